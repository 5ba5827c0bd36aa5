/** The choice of the scales, and the minimum of the cost. */
@NullMarked
package org.paleofield.core.model.variational.internal.analysis;

import org.jspecify.annotations.NullMarked;
