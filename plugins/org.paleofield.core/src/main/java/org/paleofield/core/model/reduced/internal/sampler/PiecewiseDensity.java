package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;

/** A density of one variable whose logarithm is linear between the points at which a costly one was evaluated. */
final class PiecewiseDensity {
    private static final int FIRST_INTERVALS = 4;
    private static final int MOST_POINTS = 40;

    private final double[] points;
    /** Log densities, the largest of which is 0. */
    private final double[] heights;

    private final double[] cumulative;

    private PiecewiseDensity(double[] points, double[] logDensities) {
        this.points = points;
        double top = Arrays.stream(logDensities).max().orElseThrow();
        heights = Hierarchy.shifted(logDensities, -top);
        cumulative = new double[points.length];
        for (int i = 1; i < points.length; i++) {
            double drop = Math.abs(heights[i] - heights[i - 1]);
            double mean = drop < 1e-9 ? 1 : -Math.expm1(-drop) / drop;
            cumulative[i] = cumulative[i - 1] + width(i) * Math.exp(higher(i)) * mean;
        }
    }

    /**
     * Halves the intervals that could hide the most probability.
     *
     * @param logDensity finite from low to high
     * @param guess a point that is evaluated in any case
     * @param tolerance roughly the share of the probability that one interval may hold
     */
    static PiecewiseDensity trace(
            DoubleUnaryOperator logDensity, double low, double high, double guess, double tolerance) {
        SortedMap<Double, Double> known = new TreeMap<>();
        Consumer<Double> evaluate =
                x -> known.computeIfAbsent(Math.max(low, Math.min(high, x)), logDensity::applyAsDouble);
        evaluate.accept(guess);
        for (int i = 0; i <= FIRST_INTERVALS; i++) {
            evaluate.accept(low + (high - low) * i / FIRST_INTERVALS);
        }
        PiecewiseDensity profile = of(known);
        for (int count = known.size(); count < MOST_POINTS; count++) {
            int worst = profile.leastKnown();
            if (profile.doubt(worst) <= tolerance * profile.mass()) {
                break;
            }
            evaluate.accept(profile.points[worst] - profile.width(worst) / 2);
            profile = of(known);
        }
        return profile;
    }

    /** The density to a power; under 1, that widens it. */
    PiecewiseDensity tempered(double power) {
        return new PiecewiseDensity(
                points, Arrays.stream(heights).map(height -> power * height).toArray());
    }

    double quantile(double probability) {
        double target = probability * mass();
        int i = 1;
        while (i < points.length - 1 && cumulative[i] < target) {
            i++;
        }
        double share = (target - cumulative[i - 1]) / (cumulative[i] - cumulative[i - 1]);
        double rise = heights[i] - heights[i - 1];
        if (Math.abs(rise) < 1e-9) {
            return points[i - 1] + share * width(i);
        }
        // Measured from the higher end, where the exponential cannot overflow.
        return rise < 0
                ? points[i - 1] + width(i) * Math.log1p(share * Math.expm1(rise)) / rise
                : points[i] + width(i) * Math.log1p((1 - share) * Math.expm1(-rise)) / rise;
    }

    /** Up to a constant. */
    double logDensity(double x) {
        for (int i = 1; i < points.length; i++) {
            if (x >= points[i - 1] && x <= points[i]) {
                return heights[i - 1] + (heights[i] - heights[i - 1]) * (x - points[i - 1]) / width(i);
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** The sd of a normal density with the same central 68 %. */
    double spread() {
        return (quantile(0.84) - quantile(0.16)) / 2;
    }

    private static PiecewiseDensity of(SortedMap<Double, Double> known) {
        return new PiecewiseDensity(
                known.keySet().stream().mapToDouble(x -> x).toArray(),
                known.values().stream().mapToDouble(x -> x).toArray());
    }

    private int leastKnown() {
        return IntStream.range(1, points.length)
                .boxed()
                .max(Comparator.comparingDouble(this::doubt))
                .orElseThrow();
    }

    /** The root of the density weighs the tails up, since a proposal that is too thin there holds a chain fast. */
    private double doubt(int interval) {
        return width(interval) * Math.exp(higher(interval) / 2);
    }

    private double mass() {
        return cumulative[points.length - 1];
    }

    private double width(int interval) {
        return points[interval] - points[interval - 1];
    }

    private double higher(int interval) {
        return Math.max(heights[interval], heights[interval - 1]);
    }
}
