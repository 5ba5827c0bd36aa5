/** The grammar of units. A unit is understood whole, or its unknown words are named. */
@NullMarked
package org.paleofield.io.table.internal.unit;

import org.jspecify.annotations.NullMarked;
