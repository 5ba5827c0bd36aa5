package org.paleofield.core.prior;

import org.paleofield.core.Monitor;

/** A way to regularise an ensemble's covariance, with its settings. */
public interface CovarianceMethod {
    SpatialPrior fit(Ensemble ensemble, Monitor monitor);
}
