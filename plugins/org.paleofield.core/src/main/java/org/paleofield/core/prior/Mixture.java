package org.paleofield.core.prior;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * How well s (alpha R + (1 - alpha) Phi) fits a {@link HeldOutMember}.
 *
 * @param deviance minus twice the log likelihood, without log det Phi
 */
record Mixture(double deviance, double scale) {
    private static final double LARGEST_LOGIT = 7;

    /**
     * By Woodbury's identity. With the deviation last, the last pivot of I + odds * gram is one plus the odds times the
     * quadratic form, and the other pivots give the determinant.
     *
     * @param gram of the member's columns at n values, under the inverse of Phi
     * @param logit of alpha
     * @param given s; empty for the likeliest
     */
    static Mixture of(DMatrixRMaj gram, double logit, int n, OptionalDouble given) {
        double odds = Math.exp(logit);
        int last = gram.numRows - 1;
        Cholesky factor =
                Cholesky.of(Matrices.of(last + 1, last + 1, (i, j) -> odds * gram.get(i, j) + (i == j ? 1 : 0)));
        double pivot = Math.pow(factor.lower().get(last, last), 2);
        double quadratic = Math.max((pivot - 1) / odds * (1 + odds), 1e-9 * n);
        double scale = given.orElse(quadratic / n);
        return new Mixture(
                n * Math.log(scale / (1 + odds)) + factor.logDeterminant() - Math.log(pivot) + quadratic / scale,
                scale);
    }

    /** The logit of alpha with the least deviance. */
    static double bestLogit(DoubleUnaryOperator deviance) {
        return new BrentOptimizer(1e-8, 1e-5)
                .optimize(
                        new MaxEval(500),
                        GoalType.MINIMIZE,
                        new UnivariateObjectiveFunction(deviance::applyAsDouble),
                        new SearchInterval(-LARGEST_LOGIT, LARGEST_LOGIT))
                .getPoint();
    }
}
