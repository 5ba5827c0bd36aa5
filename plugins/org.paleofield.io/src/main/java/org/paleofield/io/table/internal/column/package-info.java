/** From a sheet to columns with a meaning, standard names and standard units. */
@NullMarked
package org.paleofield.io.table.internal.column;

import org.jspecify.annotations.NullMarked;
