package org.paleofield.core.model.multicore.internal.error;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Exponentials;
import org.paleofield.core.model.multicore.internal.data.GridLikelihood;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

/**
 * What given responses make of single assemblages: the mean and variance of the likelihood over the variable. A very wide
 * normal prior keeps both finite for an assemblage that only says "colder than this".
 */
final class SampleEstimator {
    /** In sds of the training values: the sd of that prior, and how far beyond their range the values reach. */
    private static final double REACH = 3;

    /** How far the log weight has fallen at the ends of a {@link Window}, and must still fall there under other responses. */
    private static final double WINDOW_DEPTH = 22;

    private static final double LEAST_DEPTH = 14;

    /** Positions on the grid, from the first up to but without the last. */
    record Window(int first, int last) {}

    private final double[] values;
    private final double[] logPrior;
    private final double spacing;
    private final GridLikelihood likelihood;

    /** The samples' precision is that at {@code heldAt}. The spacing should not exceed the sd of an estimate. */
    SampleEstimator(Responses responses, int[] counted, TrainingSet training, double heldAt, double spacing) {
        this.spacing = spacing;
        double mean = training.mean();
        double reach = REACH * training.sd();
        double low = training.min() - reach;
        values = new double[1 + (int) ((training.max() + reach - low) / spacing)];
        Arrays.setAll(values, g -> low + g * spacing);
        logPrior = Arrays.stream(values)
                .map(x -> -Math.pow((x - mean) / reach, 2) / 2)
                .toArray();
        likelihood = new GridLikelihood(responses, counted, values, OptionalDouble.of(heldAt));
    }

    Estimate of(Sample sample) {
        return of(sample, new Window(0, values.length));
    }

    /** The part of the grid that holds the sample's weight. Most values are far too unlikely to be worth computing again. */
    Window window(Sample sample) {
        double[] weights = Vectors.plus(likelihood.logLikelihoods(sample), 1, logPrior);
        double floor = weights[Vectors.argMax(weights)] - WINDOW_DEPTH;
        int[] held = IntStream.range(0, weights.length)
                .filter(g -> !(weights[g] < floor))
                .toArray();
        return new Window(Math.max(0, held[0] - 1), Math.min(values.length, held[held.length - 1] + 2));
    }

    /** The window is from similar responses. If the weight has moved to its edge, the whole grid is used. */
    Estimate of(Sample sample, Window window) {
        double[] weights = Vectors.plus(
                Arrays.copyOfRange(logPrior, window.first, window.last),
                1,
                likelihood.logLikelihoods(sample, window.first, window.last));
        int top = Vectors.argMax(weights);
        double highest = weights[top];
        if ((window.first > 0 && weights[0] > highest - LEAST_DEPTH)
                || (window.last < values.length && weights[weights.length - 1] > highest - LEAST_DEPTH)) {
            return of(sample);
        }
        Arrays.setAll(weights, g -> weights[g] - highest);
        Exponentials.apply(weights, weights.length);
        double total = 0;
        double first = 0;
        double second = 0;
        for (int g = 0; g < weights.length; g++) {
            double offset = (g - top) * spacing;
            total += weights[g];
            first += weights[g] * offset;
            second += weights[g] * offset * offset;
        }
        double shift = first / total;
        return new Estimate(
                values[window.first + top] + shift, Math.max(second / total - shift * shift, spacing * spacing / 12));
    }

    /** By taxon, the square root of its share less that of the share which is expected at this value. */
    static double[] residual(double[] amounts, Responses responses, double value) {
        double sum = Math.max(Arrays.stream(amounts).sum(), Double.MIN_NORMAL);
        double logTotal = responses.logTotal(IntStream.range(0, amounts.length).toArray(), value);
        double[] residual = new double[amounts.length];
        Arrays.setAll(
                residual, j -> Math.sqrt(amounts[j] / sum) - Math.exp((responses.logLambda(j, value) - logTotal) / 2));
        return residual;
    }
}
