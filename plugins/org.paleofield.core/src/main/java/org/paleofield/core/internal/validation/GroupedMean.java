package org.paleofield.core.internal.validation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A weighted mean of values that may be correlated in any way within groups, such as regions, but not between them.
 *
 * @param variance of the mean, from the scatter of the groups
 * @param count of the values
 */
public record GroupedMean(double mean, double variance, int groups, double count) {
    /** Fewer groups say too little about their own scatter. */
    public static final int FEWEST_GROUPS = 5;

    public static GroupedMean of(Splitter groups, IntToDoubleFunction value, IntToDoubleFunction weight) {
        double[] sums = new double[groups.units()];
        double[] weights = new double[groups.units()];
        for (int i = 0; i < groups.size(); i++) {
            sums[groups.unitOf(i)] += weight.applyAsDouble(i) * value.applyAsDouble(i);
            weights[groups.unitOf(i)] += weight.applyAsDouble(i);
        }
        double total = Arrays.stream(weights).sum();
        double mean = Arrays.stream(sums).sum() / total;
        double variance = 0;
        for (int g = 0; g < sums.length; g++) {
            // A heavy group pulls the mean to itself; the divisor undoes that (the correction called CR2).
            variance += Math.pow((sums[g] - mean * weights[g]) / total, 2) / (1 - weights[g] / total);
        }
        return new GroupedMean(mean, variance, sums.length, groups.size());
    }

    /** For means of this many values each. */
    public GroupedMean withCountTimes(double values) {
        return new GroupedMean(mean, variance, groups, count * values);
    }

    /** The chance of so large a mean if its expectation is zero, by Student's t; NaN if the groups are too few. */
    public double chanceAboveZero() {
        if (groups < FEWEST_GROUPS) {
            return Double.NaN;
        }
        return mean > 0 ? TDistribution.of(groups - 1).survivalProbability(mean / Math.sqrt(variance)) : 1;
    }

    /**
     * For values of 0 and 1, the chance of so small a share if its expectation is the given one; NaN if the groups are
     * too few. It is binomial, for as many independent values as would give the share its variance, and fewer again for
     * the error of that variance.
     */
    public double chanceBelow(double expected) {
        if (groups < FEWEST_GROUPS) {
            return Double.NaN;
        }
        if (!(mean < expected)) {
            return 1;
        }
        // Groups that fail whole leave no scatter to measure, and count as one value each.
        double independent = mean > 0 ? Math.min(count, mean * (1 - mean) / variance) : groups;
        double n = independent * Math.pow(quantile(count - 1) / quantile(groups - 1), 2);
        return BetaDistribution.of(n * mean + 1, n * (1 - mean)).survivalProbability(expected);
    }

    private static double quantile(double degreesOfFreedom) {
        return TDistribution.of(degreesOfFreedom).inverseSurvivalProbability(ValidationChecks.FALSE_ALARMS);
    }
}
