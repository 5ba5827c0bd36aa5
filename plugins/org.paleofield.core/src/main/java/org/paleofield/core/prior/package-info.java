/** Spatial priors: an ensemble of simulations and the covariances made from it. */
@NullMarked
package org.paleofield.core.prior;

import org.jspecify.annotations.NullMarked;
