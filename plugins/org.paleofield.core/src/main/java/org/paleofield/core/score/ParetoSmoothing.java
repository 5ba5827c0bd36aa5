package org.paleofield.core.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * Pareto-smoothed importance weights (Vehtari et al. 2024): the largest ratios are replaced by the quantiles of a
 * generalised Pareto distribution fitted to them.
 *
 * @param weights 1 in sum
 * @param shape k of the fitted tail; infinite if none could be fitted
 */
record ParetoSmoothing(double[] weights, double shape) {
    private static final double LARGEST_SHAPE = 0.7;
    private static final int SHORTEST_TAIL = 5;

    /** A light tail alone does not make a prediction precise enough to have its 90 % interval judged. */
    private static final double FEWEST_EFFECTIVE_DRAWS = 100;

    /** Ratios that differ by less than this are equal: the data left out say nothing about the draw. */
    private static final double FLAT = 1e-9;

    static ParetoSmoothing of(double[] logRatios) {
        int n = logRatios.length;
        double largest = Arrays.stream(logRatios).max().orElse(Double.NaN);
        if (!Double.isFinite(largest)) {
            return new ParetoSmoothing(Vectors.filled(n, 1.0 / n), Double.POSITIVE_INFINITY);
        }
        double[] ratios =
                Arrays.stream(logRatios).map(r -> Math.exp(r - largest)).toArray();
        double shape = Arrays.stream(ratios).allMatch(r -> r > 1 - FLAT) ? 0 : smoothTail(ratios);
        double sum = Arrays.stream(ratios).sum();
        return new ParetoSmoothing(Arrays.stream(ratios).map(r -> r / sum).toArray(), shape);
    }

    /** Few draws lower the limit on k, to 1 - 1/log10(n). */
    boolean isReliable() {
        return shape <= Math.min(LARGEST_SHAPE, 1 - 1 / Math.log10(weights.length))
                && 1 / Vectors.dot(weights, weights) >= FEWEST_EFFECTIVE_DRAWS;
    }

    /** Smooths ratios whose largest is 1, and returns k. */
    private static double smoothTail(double[] ratios) {
        int n = ratios.length;
        int length = (int) Math.ceil(Math.min(0.2 * n, 3 * Math.sqrt(n)));
        if (length < SHORTEST_TAIL) {
            return Double.POSITIVE_INFINITY;
        }
        int[] order = Sorting.order(ratios);
        double cutoff = ratios[order[n - length - 1]];
        double[] excess = IntStream.range(n - length, n)
                .mapToDouble(i -> ratios[order[i]] - cutoff)
                .toArray();
        double theta = posteriorMeanOfTheta(excess);
        double fitted = meanLog(theta, excess);
        double scale = -fitted / theta;
        // The weak prior of Vehtari et al.: ten more observations with k = 0.5.
        double shape = (length * fitted + 5) / (length + 10);
        if (!Double.isFinite(shape + scale)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < length; i++) {
            double quantile = scale * Math.expm1(-shape * Math.log1p(-(i + 0.5) / length)) / shape;
            ratios[order[n - length + i]] = Math.min(1, cutoff + quantile);
        }
        return shape;
    }

    /** Zhang and Stephens (2009): theta = -k / scale, averaged over a grid with its profile likelihood as weight. */
    private static double posteriorMeanOfTheta(double[] excess) {
        int n = excess.length;
        int points = 30 + (int) Math.sqrt(n);
        double quartile = excess[(int) (n / 4.0 + 0.5) - 1];
        double[] thetas = new double[points];
        double[] logLikelihoods = new double[points];
        for (int j = 0; j < points; j++) {
            thetas[j] = 1 / excess[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double k = meanLog(thetas[j], excess);
            logLikelihoods[j] = n * (Math.log(-thetas[j] / k) - k - 1);
        }
        double best = Arrays.stream(logLikelihoods).max().orElseThrow();
        double[] weights =
                Arrays.stream(logLikelihoods).map(l -> Math.exp(l - best)).toArray();
        return Vectors.dot(thetas, weights) / Arrays.stream(weights).sum();
    }

    private static double meanLog(double theta, double[] excess) {
        return Arrays.stream(excess).map(x -> Math.log1p(-theta * x)).sum() / excess.length;
    }
}
