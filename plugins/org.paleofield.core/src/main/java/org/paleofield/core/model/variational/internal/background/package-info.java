/** The background x_b and its covariance B, from the ensemble. */
@NullMarked
package org.paleofield.core.model.variational.internal.background;

import org.jspecify.annotations.NullMarked;
