package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts in bins of one width. */
record Histogram(double[] edges, double[] counts) {
    /** Over the range of the finite values. A few whole numbers get a bin each. */
    static Histogram of(double[] values, int bins) {
        double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
        double low = Arrays.stream(finite).min().orElse(0);
        double high = Arrays.stream(finite).max().orElse(0);
        if (high == low) {
            double half = low == 0 ? 0.5 : 0.001 * Math.abs(low);
            return of(finite, low - half, low + half, 1);
        }
        boolean whole = high - low < 2 * bins && Arrays.stream(finite).allMatch(value -> value == Math.rint(value));
        return whole ? of(finite, low - 0.5, high + 0.5, (int) (high - low) + 1) : of(finite, low, high, bins);
    }

    static Histogram of(double[] values, double low, double high, int bins) {
        double[] counts = new double[bins];
        for (double value : values) {
            counts[Math.min(bins - 1, (int) (bins * (value - low) / (high - low)))]++;
        }
        return new Histogram(
                IntStream.rangeClosed(0, bins)
                        .mapToDouble(i -> low + i * (high - low) / bins)
                        .toArray(),
                counts);
    }

    /** Each inner edge twice, for an outline with {@link #stepHeights}. */
    double[] stepEdges() {
        return IntStream.range(0, 2 * counts.length)
                .mapToDouble(i -> edges[(i + 1) / 2])
                .toArray();
    }

    double[] stepHeights() {
        return IntStream.range(0, 2 * counts.length)
                .mapToDouble(i -> counts[i / 2])
                .toArray();
    }
}
