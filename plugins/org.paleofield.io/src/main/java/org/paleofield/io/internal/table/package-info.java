/** From cells of text to a table with standard columns. */
@NullMarked
package org.paleofield.io.internal.table;

import org.jspecify.annotations.NullMarked;
