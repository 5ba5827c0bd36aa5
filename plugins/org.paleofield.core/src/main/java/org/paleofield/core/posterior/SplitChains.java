package org.paleofield.core.posterior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** Computes {@link ChainStatistics} for many values that share the number and length of their chains. */
final class SplitChains {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final int chains;
    private final int length;
    private final int half;
    private final double[] ones;
    /** The normal score of each average rank, at twice that rank counted from 0. */
    private final double[] scores;

    SplitChains(int chains, int length) {
        this.chains = chains;
        this.length = length;
        half = length / 2;
        ones = Vectors.filled(half, 1);
        int count = 2 * chains * half;
        scores = new double[Math.max(0, 2 * count - 1)];
        Arrays.setAll(scores, i -> NORMAL.inverseCumulativeProbability((i / 2.0 + 1 - 0.375) / (count + 0.25)));
    }

    ChainStatistics statistics(double[] draws) {
        double mean = Moments.mean(draws);
        double sd = Math.sqrt(Moments.variance(draws));
        var undefined = new ChainStatistics(mean, sd, Double.NaN, Double.NaN, Double.NaN);
        if (half < 3 || !Double.isFinite(mean)) {
            return undefined;
        }
        double[] split = split(draws);
        int[] order = Sorting.order(split);
        if (split[order[0]] == split[order[order.length - 1]]) {
            return undefined;
        }
        double[] sorted = length % 2 == 0 ? Sorting.gather(split, order) : Sorting.sorted(draws);
        double median = Sorting.quantile(sorted, 0.5);
        double[] folded = new double[split.length];
        for (int i = 0; i < folded.length; i++) {
            folded[i] = Math.abs(split[i] - median);
        }
        Centred bulk = centre(normalScores(split, order));
        double rhatBulk = rhat(bulk);
        double rhatTail = rhat(centre(normalScores(folded, foldedOrder(split, folded, order, median))));
        // Folding makes an evenly split binary value constant, which says nothing against the chains.
        double rhat = Double.isNaN(rhatTail) ? rhatBulk : Math.max(rhatBulk, rhatTail);
        double essTail = Math.min(
                ess(centre(below(split, Sorting.quantile(sorted, 0.05)))),
                ess(centre(below(split, Sorting.quantile(sorted, 0.95)))));
        return new ChainStatistics(mean, sd, rhat, ess(bulk), essTail);
    }

    /** Both halves of each chain, without the middle draw of an odd one. */
    private double[] split(double[] draws) {
        double[] split = new double[2 * chains * half];
        for (int c = 0; c < chains; c++) {
            System.arraycopy(draws, c * length, split, 2 * c * half, half);
            System.arraycopy(draws, (c + 1) * length - half, split, (2 * c + 1) * half, half);
        }
        return split;
    }

    /** The distances from the median fall and then rise along the sorted draws, so a merge sorts them. */
    private static int[] foldedOrder(double[] values, double[] folded, int[] order, double median) {
        int above = 0;
        while (above < order.length && values[order[above]] < median) {
            above++;
        }
        int below = above - 1;
        int[] merged = new int[order.length];
        for (int i = 0; i < merged.length; i++) {
            boolean down = above == order.length || (below >= 0 && folded[order[below]] <= folded[order[above]]);
            merged[i] = down ? order[below--] : order[above++];
        }
        return merged;
    }

    private double[] normalScores(double[] values, int[] order) {
        double[] normal = new double[values.length];
        int first = 0;
        while (first < order.length) {
            int last = first;
            while (last + 1 < order.length && values[order[last + 1]] == values[order[first]]) {
                last++;
            }
            for (int i = first; i <= last; i++) {
                normal[order[i]] = scores[first + last];
            }
            first = last + 1;
        }
        return normal;
    }

    private static double[] below(double[] values, double limit) {
        double[] indicator = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            indicator[i] = values[i] <= limit ? 1 : 0;
        }
        return indicator;
    }

    private double rhat(Centred centred) {
        double within = centred.variance * half / (half - 1);
        return centred.constant ? Double.NaN : Math.sqrt(centred.between / within + (half - 1.0) / half);
    }

    /** Geyer's initial monotone sequence. Lags are summed as needed: a well-mixed chain needs too few for an FFT. */
    private double ess(Centred centred) {
        if (centred.constant) {
            return Double.NaN;
        }
        double[] values = centred.values;
        double within = centred.variance * half / (half - 1);
        IntToDoubleFunction correlation =
                lag -> 1 - (within - autocovariance(values, lag)) / (centred.variance + centred.between);
        double even = 1;
        double pair = 1 + correlation.applyAsDouble(1);
        double ceiling = Double.POSITIVE_INFINITY;
        double sum = 0;
        int lag = 0;
        while (lag < half - 5 && pair > 0) {
            ceiling = Math.min(ceiling, pair);
            sum += ceiling;
            lag += 2;
            even = correlation.applyAsDouble(lag);
            pair = even + correlation.applyAsDouble(lag + 1);
        }
        double time = -1 + 2 * (lag == 0 ? 1 : sum) + (even > 0 || pair >= 0 ? even : 0);
        return values.length / Math.max(time, 1 / Math.log10(values.length));
    }

    /** Values less the means of their half chains, with their variance and that of the means. */
    private record Centred(double[] values, double variance, double between, boolean constant) {}

    /** Overwrites the values. */
    private Centred centre(double[] values) {
        boolean constant = isConstant(values);
        double[] means = new double[2 * chains];
        for (int c = 0; c < means.length; c++) {
            double mean = Vectors.dot(values, c * half, ones, 0, half) / half;
            for (int i = c * half; i < (c + 1) * half; i++) {
                values[i] -= mean;
            }
            means[c] = mean;
        }
        return new Centred(values, autocovariance(values, 0), Moments.variance(means), constant);
    }

    private double autocovariance(double[] centred, int lag) {
        double sum = 0;
        for (int c = 0; c < 2 * chains; c++) {
            sum += Vectors.dot(centred, c * half, centred, c * half + lag, half - lag);
        }
        return sum / centred.length;
    }

    private static boolean isConstant(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return false;
            }
        }
        return true;
    }
}
