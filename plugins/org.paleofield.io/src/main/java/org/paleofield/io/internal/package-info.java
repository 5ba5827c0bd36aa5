/** What the readers of tables and of fields share. */
@NullMarked
package org.paleofield.io.internal;

import org.jspecify.annotations.NullMarked;
