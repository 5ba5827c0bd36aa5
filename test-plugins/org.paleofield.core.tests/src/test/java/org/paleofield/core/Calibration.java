package org.paleofield.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Simulation-based calibration (Talts et al. 2018): if the truth comes from the prior and the data from the truth, the
 * truth's rank among independent posterior draws is uniform.
 */
public final class Calibration {
    /** The chance that one statistic of a correct sampler fails. */
    public static final double FALSE_ALARM = 1e-4;

    private static final int BINS = 10;

    private final Map<String, int[]> counts = new TreeMap<>();
    private final RandomStream ties = RandomStream.of(0);

    /** Adds one replicate of a statistic. The draws must be thinned until they are close to independent. */
    public void add(String statistic, double truth, double[] draws) {
        long below = Arrays.stream(draws).filter(x -> x < truth).count();
        long equal = Arrays.stream(draws).filter(x -> x == truth).count();
        double rank = ((double) below + (double) (equal + 1) * ties.uniform()) / (draws.length + 1);
        counts.computeIfAbsent(statistic, name -> new int[BINS])[(int) (rank * BINS)]++;
    }

    /** The statistics whose ranks fail a chi-squared test of uniformity, with their histograms. */
    public List<String> failures() {
        assertThat(counts).isNotEmpty();
        double limit = ChiSquaredDistribution.of(BINS - 1).inverseSurvivalProbability(FALSE_ALARM);
        return counts.entrySet().stream()
                .filter(entry -> chiSquared(entry.getValue()) > limit)
                .map(entry -> entry.getKey() + " " + Arrays.toString(entry.getValue()))
                .toList();
    }

    private static double chiSquared(int[] histogram) {
        double expected = Arrays.stream(histogram).average().orElseThrow();
        return Arrays.stream(histogram)
                .mapToDouble(n -> (n - expected) * (n - expected) / expected)
                .sum();
    }
}
