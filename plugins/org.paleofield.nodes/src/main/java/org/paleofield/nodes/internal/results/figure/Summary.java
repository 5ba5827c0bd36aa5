package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;

/** The mean and a central 90 % interval of some draws. */
record Summary(double mean, double low, double high) {
    static Summary of(double[] draws) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        int tail = (int) Math.round(0.05 * (sorted.length - 1));
        return new Summary(
                Arrays.stream(draws).average().orElse(Double.NaN), sorted[tail], sorted[sorted.length - 1 - tail]);
    }
}
