/** A table whose cells are still text, which every format is read into. */
@NullMarked
package org.paleofield.io.table.internal.sheet;

import org.jspecify.annotations.NullMarked;
