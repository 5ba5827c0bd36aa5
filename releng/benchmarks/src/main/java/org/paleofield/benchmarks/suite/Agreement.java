package org.paleofield.benchmarks.suite;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.posterior.ChainStatistics;

/**
 * Compares two samples of a posterior by their shares of draws below each quantity's pooled 10, 50 and 90 % quantiles,
 * whose Monte Carlo error is known however skewed the posterior is.
 *
 * @param z the largest difference, in standard errors
 * @param limit what z exceeds once in a thousand runs if the posteriors are the same (Bonferroni)
 * @param shift the largest difference of means, in standard deviations
 */
record Agreement(double z, String where, double limit, double shift) {
    private static final double[] PROBABILITIES = {0.1, 0.5, 0.9};
    private static final double FALSE_ALARMS = 0.001;

    /** Both have this many chains. */
    static Agreement of(Map<String, double[]> first, Map<String, double[]> second, int chains) {
        double largest = 0;
        double shift = 0;
        String where = "";
        for (var entry : first.entrySet()) {
            double[] a = entry.getValue();
            double[] b = Objects.requireNonNull(second.get(entry.getKey()));
            double[] pooled = Sorting.sorted(
                    DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray());
            shift = Math.max(shift, Math.abs(Moments.mean(a) - Moments.mean(b)) / Math.sqrt(Moments.variance(pooled)));
            for (double probability : PROBABILITIES) {
                double z = z(a, b, Sorting.quantile(pooled, probability), chains);
                // Double.compare puts NaN above every number, so that draws which cannot be judged do not agree.
                if (Double.compare(z, largest) > 0) {
                    largest = z;
                    where = entry.getKey();
                }
            }
        }
        double tests = (double) PROBABILITIES.length * first.size();
        double limit = NormalDistribution.of(0, 1).inverseSurvivalProbability(FALSE_ALARMS / 2 / tests);
        return new Agreement(largest, where, limit, shift);
    }

    private static double z(double[] a, double[] b, double quantile, int chains) {
        double[] belowA = below(a, quantile);
        double[] belowB = below(b, quantile);
        double shareA = Moments.mean(belowA);
        double shareB = Moments.mean(belowB);
        if (shareA == shareB) {
            return 0;
        }
        double share = (shareA * a.length + shareB * b.length) / (a.length + b.length);
        return Math.abs(shareA - shareB)
                / Math.sqrt(share * (1 - share) * (1 / ess(belowA, a, chains) + 1 / ess(belowB, b, chains)));
    }

    private static double[] below(double[] draws, double quantile) {
        return Arrays.stream(draws).map(x -> x <= quantile ? 1 : 0).toArray();
    }

    /** An indicator that never changes has no ESS of its own. */
    private static double ess(double[] indicator, double[] draws, int chains) {
        double ess = ChainStatistics.of(indicator, chains).essBulk();
        return Double.isNaN(ess) ? ChainStatistics.of(draws, chains).essBulk() : ess;
    }

    boolean holds() {
        return z <= limit;
    }

    String describe() {
        return (holds() ? "Yes" : "NO") + ": largest z " + Text.fixed(z, 1) + " at " + where + " (limit "
                + Text.fixed(limit, 1) + "); means within " + Text.fixed(shift, 2) + " sd";
    }
}
