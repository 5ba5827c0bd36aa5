package org.paleofield.core.score;

import java.util.Arrays;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** A prediction of one value, as draws that may carry weights. Missing draws are not counted. */
public final class Predictive {
    /** Ascending. */
    private final double[] draws;

    /** Positive, and 1 in sum. */
    private final double[] weights;

    private Predictive(double[] draws, double[] weights) {
        this.draws = draws;
        this.weights = weights;
    }

    public static Predictive of(double... draws) {
        for (double draw : draws) {
            if (Double.isNaN(draw)) {
                return weighted(draws, Vectors.filled(draws.length, 1));
            }
        }
        return new Predictive(Sorting.sorted(draws), Vectors.filled(draws.length, 1.0 / draws.length));
    }

    /** The weights, one for each draw, need not sum to 1. */
    public static Predictive weighted(double[] draws, double[] weights) {
        if (draws.length != weights.length) {
            throw new IllegalArgumentException(weights.length + " weights for " + draws.length + " draws");
        }
        double[] kept = new double[draws.length];
        double[] shares = new double[draws.length];
        int count = 0;
        double total = 0;
        for (int i = 0; i < draws.length; i++) {
            if (!Double.isNaN(draws[i]) && weights[i] > 0) {
                kept[count] = draws[i];
                shares[count++] = weights[i];
                total += weights[i];
            }
        }
        for (int i = 0; i < count; i++) {
            shares[i] /= total;
        }
        int[] order = Sorting.order(Arrays.copyOf(kept, count));
        return new Predictive(Sorting.gather(kept, order), Sorting.gather(shares, order));
    }

    /** Without draws, every figure is NaN. */
    public boolean isEmpty() {
        return draws.length == 0;
    }

    public double mean() {
        return isEmpty() ? Double.NaN : Vectors.dot(draws, weights);
    }

    /** With equal weights, the divisor is n - 1. */
    public double sd() {
        double mean = mean();
        double sum = 0;
        for (int i = 0; i < draws.length; i++) {
            sum += weights[i] * (draws[i] - mean) * (draws[i] - mean);
        }
        return draws.length > 1 ? Math.sqrt(sum / distinctPairs()) : Double.NaN;
    }

    /** Interpolates between the middles of the draws' weights. With equal weights this is R's type 7. */
    public double quantile(double probability) {
        if (isEmpty()) {
            return Double.NaN;
        }
        int last = draws.length - 1;
        double remaining = probability * (1 - (weights[0] + weights[last]) / 2);
        for (int i = 0; i < last; i++) {
            double step = (weights[i] + weights[i + 1]) / 2;
            if (remaining < step) {
                return draws[i] + remaining / step * (draws[i + 1] - draws[i]);
            }
            remaining -= step;
        }
        return draws[last];
    }

    /**
     * The fair continuous ranked probability score: mean |x_i - y| minus the sum over i &lt; j of |x_i - x_j| / (n (n -
     * 1)). Its expectation does not depend on the number of draws. For one draw it is the absolute error.
     */
    public double crps(double truth) {
        double error = 0;
        double spread = 0;
        double below = 0;
        for (int i = 0; i < draws.length; i++) {
            error += weights[i] * Math.abs(draws[i] - truth);
            // The gap between two neighbours is crossed by every pair with one draw on each side.
            spread += i == 0 ? 0 : (draws[i] - draws[i - 1]) * below * (1 - below);
            below += weights[i];
        }
        double pairs = distinctPairs();
        return isEmpty() ? Double.NaN : Math.max(0, error - (pairs > 0 ? spread / pairs : 0));
    }

    public double probabilityAbove(double threshold) {
        double share = 0;
        for (int i = draws.length - 1; i >= 0 && draws[i] > threshold; i--) {
            share += weights[i];
        }
        return isEmpty() ? Double.NaN : share;
    }

    /** The Brier score of draws that are probabilities: the mean of (outcome - p)^2. */
    public double brier(double outcome) {
        double sum = 0;
        for (int i = 0; i < draws.length; i++) {
            sum += weights[i] * (outcome - draws[i]) * (outcome - draws[i]);
        }
        return isEmpty() ? Double.NaN : sum;
    }

    /**
     * The truth's rank among the draws, from 0 to 1. It is exactly uniform if the truth is one more draw, however few
     * draws or many ties there are, because a uniform number places it among its ties and within its own slot.
     */
    public double rank(double truth, double uniform) {
        double below = 0;
        double tied = 0;
        for (int i = 0; i < draws.length && draws[i] <= truth; i++) {
            if (draws[i] < truth) {
                below += weights[i];
            } else {
                tied += weights[i];
            }
        }
        double own = 1.0 / draws.length;
        return isEmpty() ? Double.NaN : (below + uniform * (tied + own)) / (1 + own);
    }

    /** The chance that two picks are different draws. */
    private double distinctPairs() {
        return 1 - Vectors.dot(weights, weights);
    }
}
