package org.paleofield.core.score;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** A prediction of one value as a normal distribution, whose scores have closed forms. */
public record NormalForecast(double mean, double sd) {
    /** Every figure of it is NaN. */
    public static final NormalForecast NONE = new NormalForecast(Double.NaN, Double.NaN);

    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /** sd (z (2 Phi(z) - 1) + 2 phi(z) - 1 / sqrt(pi)), for z = (truth - mean) / sd. */
    public double crps(double truth) {
        double z = (truth - mean) / sd;
        return sd == 0
                ? Math.abs(truth - mean)
                : sd
                        * (z * (2 * STANDARD.cumulativeProbability(z) - 1)
                                + 2 * STANDARD.density(z)
                                - 1 / Math.sqrt(Math.PI));
    }

    public double quantile(double probability) {
        return mean + sd * STANDARD.inverseCumulativeProbability(probability);
    }

    /** The probability below the truth. */
    public double rank(double truth) {
        return sd == 0 && truth == mean ? 0.5 : STANDARD.cumulativeProbability((truth - mean) / sd);
    }
}
