package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Quantity;

/**
 * A parameter, as the quantile of its prior that belongs to a standard normal score. Samplers move the score: its posterior has
 * no long tail where the data cannot tell a small value from zero, so a Gaussian approximation proposes it well.
 *
 * @param value in the parameter's own unit, from all scores and the position of its own
 */
public record Unknown(Quantity quantity, ToDoubleBiFunction<double[], Integer> value) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Beyond this score the normal's tail underflows. */
    private static final double LARGEST = 30;

    public static Unknown ofScore(Quantity quantity, DoubleUnaryOperator value) {
        return new Unknown(quantity, (scores, own) -> value.applyAsDouble(scores[own]));
    }

    /**
     * An extra error and a factor on a stated one. The data fix their total far better than its split, so one score sets each: the
     * extra error and the stated one are in the ratio of a half-normal variable to the stated, and the total is log-normal about
     * what it is at that variable's median.
     */
    public static List<Unknown> extraAndFactor(
            Quantity extra, Quantity factor, double scale, double stated, double spread) {
        double usual = Math.hypot(stated, scale * halfNormal(0));
        DoubleBinaryOperator factorOf =
                (split, total) -> Math.exp(spread * total) * usual / Math.hypot(stated, scale * halfNormal(split));
        return List.of(
                new Unknown(
                        extra,
                        (scores, own) ->
                                scale * halfNormal(scores[own]) * factorOf.applyAsDouble(scores[own], scores[own + 1])),
                new Unknown(factor, (scores, own) -> factorOf.applyAsDouble(scores[own - 1], scores[own])));
    }

    private static double halfNormal(double score) {
        return NORMAL.inverseSurvivalProbability(NORMAL.survivalProbability(score) / 2);
    }

    public static Unknown halfNormal(Quantity quantity, double scale) {
        return ofScore(quantity, score -> scale * halfNormal(score));
    }

    /** The spread is the standard deviation of the logarithm. */
    public static Unknown logNormal(Quantity quantity, double median, double spread) {
        return ofScore(quantity, score -> median * Math.exp(spread * score));
    }

    /** With the quantile function of its prior. */
    public static Unknown ofQuantiles(Quantity quantity, DoubleUnaryOperator quantile) {
        return ofScore(quantity, score -> quantile.applyAsDouble(NORMAL.cumulativeProbability(score)));
    }

    public static double logPrior(double[] scores) {
        return Arrays.stream(scores).allMatch(score -> Math.abs(score) < LARGEST)
                ? -Vectors.dot(scores, scores) / 2
                : Double.NEGATIVE_INFINITY;
    }

    /** In their own units, from the first entries of a point. */
    public static double[] report(List<Unknown> unknowns, double[] point) {
        return IntStream.range(0, unknowns.size())
                .mapToDouble(i -> unknowns.get(i).value.applyAsDouble(point, i))
                .toArray();
    }

    /** By the quantities' names, in their order. */
    public static Map<String, Double> values(List<Unknown> unknowns, double[] point) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            values.put(unknowns.get(i).quantity.name(), unknowns.get(i).value.applyAsDouble(point, i));
        }
        return values;
    }
}
