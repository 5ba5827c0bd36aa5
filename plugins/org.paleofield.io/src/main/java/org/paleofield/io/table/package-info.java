/** Proxy tables from the files that analysts have, and tables to CSV. */
@NullMarked
package org.paleofield.io.table;

import org.jspecify.annotations.NullMarked;
