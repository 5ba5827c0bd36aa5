package org.paleofield.core.model.reduced.internal;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Cholesky;

/** The correlation P = exp(-distance / range) of the residuals (equation 10) at one range. */
final class Dependence {
    private final double logRange;
    private final DMatrixRMaj lower;
    private final Cholesky factor;
    private @Nullable DMatrixRMaj inverse;

    Dependence(Geometry geometry, double logRange) {
        this.logRange = logRange;
        lower = new DMatrixRMaj(geometry.size(), geometry.size());
        geometry.addExponential(lower, 1, Math.exp(logRange));
        factor = Cholesky.of(lower);
    }

    double logRange() {
        return logRange;
    }

    /** The lower triangle of P, which must not be changed. */
    DMatrixRMaj lower() {
        return lower;
    }

    Cholesky factor() {
        return factor;
    }

    synchronized DMatrixRMaj inverse() {
        if (inverse == null) {
            inverse = factor.inverse();
        }
        return inverse;
    }

    /** P x. */
    double[] times(double[] x) {
        return Symmetric.times(lower, x);
    }
}
