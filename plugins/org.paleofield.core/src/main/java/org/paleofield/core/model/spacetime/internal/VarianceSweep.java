package org.paleofield.core.model.spacetime.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;

/**
 * Updates each sigma_t^2 with the field between its two ends integrated out, by one filter from each end (Gerlach, Carter
 * and Kohn 2000). The two estimates on either side of a change differ by that change and by their own errors.
 */
final class VarianceSweep {

    private static final double TARGET_ACCEPTANCE = 0.55;

    /** Between these rates of acceptance, a draw from the prior and a step of the walk are both worth their cost. */
    private static final double PRIOR_USELESS = 0.2;

    private static final double PRIOR_ENOUGH = 0.45;

    private final Design design;
    private final Monitor monitor;

    /** On log sigma_t^2. Each keeps its sign until it is refused (Gustafson 1998), which avoids doubling back. */
    private final double[] strides;

    private final double[] priorAcceptance;

    VarianceSweep(Design design, Monitor monitor) {
        this.design = design;
        this.monitor = monitor;
        strides = Vectors.filled(design.steps - 1, 0.7);
        priorAcceptance = Vectors.filled(design.steps - 1, (PRIOR_USELESS + PRIOR_ENOUGH) / 2);
    }

    /**
     * Returns the finished filter from the near end, for the new variances.
     *
     * @param tuning how fast the proposals adapt; 0 after the warm-up
     */
    Filter run(State state, Bins bins, double[][] data, Direction direction, double tuning, RandomStream random) {
        Walk walk = state.walk;
        int steps = design.steps;
        double[] near = state.field[direction.step(0, steps)];
        double[] far = state.field[direction.step(steps - 1, steps)];
        var returning = new Filter(walk, bins, data, direction.opposite(), far);
        double[][] means = new double[steps][];
        DMatrixRMaj[] covariances = new DMatrixRMaj[steps];
        for (int position = steps - 1; position > 0; position--) {
            monitor.checkCancelled();
            means[position] = returning.mean.clone();
            covariances[position] = returning.covariance.copy();
            if (position > 1) {
                returning.advance();
            }
        }
        double[] whole = far.clone();
        Vectors.addScaled(whole, -1, near);
        double unexplained = walk.innovations().unexplained(whole);
        var filter = new Filter(walk, bins, data, direction, near);
        for (int position = 1; position < steps; position++) {
            monitor.checkCancelled();
            double[] gap = filter.mean.clone();
            walk.addDrift(gap, direction);
            Vectors.addScaled(gap, -1, means[position]);
            CommonOps_DDRM.addEquals(covariances[position], filter.covariance);
            int change = direction.change(position, steps);
            update(state, change, likelihood(walk, change, gap, covariances[position], unexplained), tuning, random);
            filter.advance();
        }
        return filter;
    }

    /** The log-likelihood of one variance. The cells without data see it only through the sum V of all variances. */
    private DoubleUnaryOperator likelihood(
            Walk walk, int change, double[] gap, DMatrixRMaj errors, double unexplained) {
        double others = IntStream.range(0, design.steps - 1)
                .filter(t -> t != change)
                .mapToDouble(t -> walk.variances()[t])
                .sum();
        int unfiltered = design.space.size - design.space.filtered;
        return variance -> {
            DMatrixRMaj covariance = errors.copy();
            walk.addCovariance(covariance, variance);
            double total = others + variance;
            return Cholesky.overwriting(covariance)
                    .map(factor -> {
                        double[] white = factor.solveLower(gap);
                        return -0.5
                                * (Vectors.dot(white, white)
                                        + factor.logDeterminant()
                                        + unfiltered * Math.log(total)
                                        + unexplained / total);
                    })
                    .orElse(Double.NEGATIVE_INFINITY);
        };
    }

    private void update(State state, int t, DoubleUnaryOperator likelihood, double tuning, RandomStream random) {
        double[] variances = state.walk.variances();
        double current = likelihood.applyAsDouble(variances[t]);
        if (tuning > 0 || priorAcceptance[t] > PRIOR_USELESS) {
            double candidate = state.beta / random.gamma(state.alpha);
            double proposed = likelihood.applyAsDouble(candidate);
            priorAcceptance[t] += 0.3 * tuning * (chance(proposed - current) - priorAcceptance[t]);
            if (random.accepts(proposed - current)) {
                variances[t] = candidate;
                current = proposed;
            }
        }
        if (tuning > 0 || priorAcceptance[t] < PRIOR_ENOUGH) {
            double stride = strides[t] * (0.5 + random.uniform());
            double candidate = variances[t] * Math.exp(stride);
            double ratio = likelihood.applyAsDouble(candidate)
                    - current
                    - state.alpha * stride
                    - state.beta * (1 / candidate - 1 / variances[t]);
            strides[t] *= Math.exp(tuning * (chance(ratio) - TARGET_ACCEPTANCE));
            if (random.accepts(ratio)) {
                variances[t] = candidate;
            } else {
                strides[t] = -strides[t];
            }
        }
    }

    private static double chance(double logRatio) {
        return Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
    }
}
