package org.paleofield.core.prior;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Storable;

/** An ensemble and one or more covariances, among which a model infers an index that is uniform a priori. */
public interface SpatialPrior extends Storable {
    Ensemble ensemble();

    List<Covariance> covariances();

    /** Builds the same kind of prior from another ensemble. */
    CovarianceMethod method();

    /** The prior with the empirical covariance multiplied by a factor before it is regularised. */
    SpatialPrior scaled(double factor, Monitor monitor);

    /** A few words for views, such as "Shrinkage covariance, 7 parameter sets". */
    String description();
}
