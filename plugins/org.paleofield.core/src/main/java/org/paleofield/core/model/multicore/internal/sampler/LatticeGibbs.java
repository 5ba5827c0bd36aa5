package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Exponentials;

/**
 * A Gibbs step of a whole random walk with any likelihood at each point, among the paths that differ from the present one
 * by whole multiples of a spacing. These form a hidden Markov chain, which is filtered forwards and drawn backwards. The
 * step is exact whatever the spacing, and crosses between modes, as gradients cannot.
 *
 * @param low with high, the bounds of the values tried; a point outside them stays where it is
 */
record LatticeGibbs(double spacing, double low, double high) {
    /** Steps are tried up to this many sds. One that is longer already keeps its length. */
    private static final double REACH = 9;
    /** Of the filter's largest weight. */
    private static final double NEGLIGIBLE = 1e-60;

    /** The log likelihood of one point of the path. */
    interface Heights {
        double at(int point, double value);
    }

    /** Weights of consecutive multiples of the spacing. */
    private record Weights(int first, double[] values) {
        int last() {
            return first + values.length - 1;
        }
    }

    /**
     * How far each point moves.
     *
     * @param misfits by how much each present step exceeds its mean; the first starts from a fixed value
     * @param variances of the steps
     */
    double[] shifts(double[] path, double[] misfits, double[] variances, Heights heights, RandomStream random) {
        Weights[] filtered = new Weights[path.length];
        Weights[] steps = new Weights[path.length];
        double[] shifts = new double[path.length];
        var previous = new Weights(0, new double[] {1});
        for (int i = 0; i < path.length; i++) {
            boolean free = path[i] >= low && path[i] <= high;
            int first = free ? (int) Math.ceil((low - path[i]) / spacing) : 0;
            int last = free ? (int) Math.floor((high - path[i]) / spacing) : 0;
            steps[i] = backSteps(misfits[i], variances[i], previous.first - last, previous.last() - first);
            filtered[i] = weigh(predict(previous, steps[i], first, last), i, path[i], heights);
            if (filtered[i].values.length == 0) {
                return shifts;
            }
            previous = filtered[i];
        }
        int multiple = previous.first + choose(previous.values, random);
        for (int i = path.length - 1; i > 0; i--) {
            shifts[i] = multiple * spacing;
            Weights before = filtered[i - 1];
            int from = Math.max(before.first, multiple + steps[i].first);
            double[] weights = new double[Math.min(before.last(), multiple + steps[i].last()) - from + 1];
            for (int k = 0; k < weights.length; k++) {
                weights[k] =
                        before.values[from + k - before.first] * steps[i].values[from + k - multiple - steps[i].first];
            }
            multiple = from + choose(weights, random);
        }
        shifts[0] = multiple * spacing;
        return shifts;
    }

    /** The prior's weights for the earlier point's multiple less the later one's, within these limits. */
    private Weights backSteps(double misfit, double variance, int least, int most) {
        double reach = REACH * Math.sqrt(variance);
        if (!(Math.abs(misfit) <= reach)) {
            return new Weights(0, new double[] {1});
        }
        int first = Math.max(least, (int) Math.ceil((misfit - reach) / spacing));
        int last = Math.min(most, (int) Math.floor((misfit + reach) / spacing));
        double[] weights = new double[Math.max(0, last - first + 1)];
        for (int k = 0; k < weights.length; k++) {
            double left = misfit - (first + k) * spacing;
            weights[k] = -left * left / (2 * variance);
        }
        Exponentials.apply(weights, weights.length);
        return new Weights(first, weights);
    }

    private static Weights predict(Weights before, Weights steps, int least, int most) {
        int first = Math.max(least, before.first - steps.last());
        double[] weights = new double[Math.max(0, Math.min(most, before.last() - steps.first) - first + 1)];
        for (int k = 0; k < weights.length; k++) {
            int lowest = first + k + steps.first;
            int from = Math.max(before.first, lowest);
            int to = Math.min(before.last(), first + k + steps.last());
            weights[k] = Vectors.dot(before.values, from - before.first, steps.values, from - lowest, to - from + 1);
        }
        return new Weights(first, weights);
    }

    /** Multiplies by the likelihood, scales the largest weight to 1, and drops the negligible ends. */
    private Weights weigh(Weights predicted, int point, double present, Heights heights) {
        double[] weights = predicted.values;
        double[] factors = new double[weights.length];
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < weights.length; k++) {
            factors[k] = weights[k] > 0
                    ? heights.at(point, present + (predicted.first + k) * spacing)
                    : Double.NEGATIVE_INFINITY;
            highest = factors[k] > highest ? factors[k] : highest;
        }
        for (int k = 0; k < weights.length; k++) {
            factors[k] -= highest;
        }
        Exponentials.apply(factors, factors.length);
        double largest = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= factors[k];
            largest = weights[k] > largest ? weights[k] : largest;
        }
        int from = 0;
        int to = 0;
        double scale = 1 / largest;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = weights[k] > NEGLIGIBLE * largest ? weights[k] * scale : 0;
            if (weights[k] > 0) {
                from = to == 0 ? k : from;
                to = k + 1;
            }
        }
        return new Weights(predicted.first + from, Arrays.copyOfRange(weights, from, to));
    }

    private static int choose(double[] weights, RandomStream random) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double target = random.uniform() * total;
        int k = 0;
        for (double sum = weights[0]; sum < target; sum += weights[k]) {
            k++;
        }
        return k;
    }
}
