/** The checks that every method makes of its data and its result. */
@NullMarked
package org.paleofield.core.internal.check;

import org.jspecify.annotations.NullMarked;
