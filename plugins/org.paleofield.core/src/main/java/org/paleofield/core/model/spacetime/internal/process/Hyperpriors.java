package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;

/**
 * The priors of the evolution's parameters (thesis, section 4.2.4). Gamma distributions take a shape and a rate.
 *
 * @param trendVariance of gamma_i, whose mean is 0
 * @param shiftShape with the shift scale, the inverse gamma prior of eta_i
 * @param alpha the prior of the shape of the inverse gamma distribution of sigma_t^2
 * @param beta the prior of its scale
 * @param range the prior of rho, in grid steps
 */
public record Hyperpriors(
        double trendVariance, double shiftShape, double shiftScale, Gamma alpha, Gamma beta, Gamma range) {

    /** The log of the drift's variance ratio lies within this of 0. */
    public static final double LOG_DRIFT_LIMIT = 9;

    /** The bounds of sigma_t^2, in shift scales: standard deviations of 0.0001 and 1,000 K under the published priors. */
    private static final double LEAST_VARIANCE = 0.5e-8;

    private static final double LARGEST_VARIANCE = 0.5e6;

    /** A gamma distribution. */
    public record Gamma(double shape, double rate) {

        /** The log density of log x, up to a constant. */
        public double logDensityOfLog(double x) {
            return shape * Math.log(x) - rate * x;
        }
    }

    /** Up to a constant. The drift's share of a lone record's variance, kappa / (1 + kappa), is Beta(1/2, 1/2). */
    public static double logDensityOfLogDriftRatio(double log) {
        return Math.abs(log) <= LOG_DRIFT_LIMIT ? log / 2 - Math.log1p(Math.exp(log)) : Double.NEGATIVE_INFINITY;
    }

    /** The prior of sigma_t^2 has such tails that, where no data bound it, it would leave the precision of the filter. */
    public boolean allows(double variance) {
        return variance >= LEAST_VARIANCE * shiftScale && variance <= LARGEST_VARIANCE * shiftScale;
    }

    public boolean allows(RandomWalk walk) {
        return Arrays.stream(walk.variances()).allMatch(this::allows);
    }

    /** The published values, for a variable of which {@code scale} units count as much as one kelvin. */
    public static Hyperpriors published(double scale, Gamma range) {
        double square = scale * scale;
        return new Hyperpriors(16 * square, 4, 2 * square, new Gamma(0.5, 0.5), new Gamma(0.5, 0.5 / square), range);
    }
}
