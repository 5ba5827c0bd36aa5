/** Small numerical tools that the models share. */
@NullMarked
package org.paleofield.core.internal.math;

import org.jspecify.annotations.NullMarked;
