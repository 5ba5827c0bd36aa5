package org.paleofield.core.model.reduced.internal.process;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Cholesky;

/** The correlation P = exp(-distance / range) of the residuals (equation 10) at one range. */
public final class ResidualCorrelation {
    private final double logRange;
    private final Cholesky factor;
    private @Nullable DMatrixRMaj inverse;

    public ResidualCorrelation(Geometry geometry, double logRange) {
        this.logRange = logRange;
        factor = Cholesky.overwriting(geometry.correlation(Math.exp(logRange)))
                .orElseThrow(() -> new ArithmeticException("A correlation matrix is not positive definite."));
    }

    public double logRange() {
        return logRange;
    }

    public Cholesky factor() {
        return factor;
    }

    public synchronized DMatrixRMaj inverse() {
        if (inverse == null) {
            inverse = factor.inverse();
        }
        return inverse;
    }
}
