package org.paleofield.core.model.kalman.internal.validation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.score.NormalForecast;

/**
 * How well forecasts follow a series of true values.
 *
 * @param correlation NaN if either side is constant, as a fixed prior is
 * @param variance of the true values, about their own mean
 * @param coverage of the 90 % intervals
 */
public record Skill(
        int count,
        double correlation,
        double squaredError,
        double variance,
        double bias,
        double crps,
        double coverage) {
    public static final Skill NONE =
            new Skill(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final double Z90 = 1.6448536269514722;

    /** Of the pairs in which both are known. */
    static Skill of(double[] truth, List<NormalForecast> forecasts) {
        int[] known = IntStream.range(0, truth.length)
                .filter(i -> Double.isFinite(truth[i] + forecasts.get(i).mean()))
                .toArray();
        int n = known.length;
        if (n == 0) {
            return NONE;
        }
        double trueMean = Moments.mean(Sorting.gather(truth, known));
        double mean = Moments.mean(
                Arrays.stream(known).mapToDouble(i -> forecasts.get(i).mean()).toArray());
        double trueSquares = 0;
        double squares = 0;
        double products = 0;
        double errors = 0;
        double crps = 0;
        double covered = 0;
        for (int i : known) {
            NormalForecast forecast = forecasts.get(i);
            trueSquares += Math.pow(truth[i] - trueMean, 2);
            squares += Math.pow(forecast.mean() - mean, 2);
            products += (truth[i] - trueMean) * (forecast.mean() - mean);
            errors += Math.pow(forecast.mean() - truth[i], 2);
            crps += forecast.crps(truth[i]);
            covered += Math.abs(forecast.mean() - truth[i]) <= Z90 * forecast.sd() ? 1 : 0;
        }
        return new Skill(
                n,
                products / Math.sqrt(trueSquares * squares),
                errors / n,
                trueSquares / n,
                mean - trueMean,
                crps / n,
                covered / n);
    }

    /** The weighted mean of several series' figures. Its efficiency is then that of their errors and variances together. */
    static Skill pooled(List<Skill> all, IntToDoubleFunction weight) {
        ToDoubleFunction<ToDoubleFunction<Skill>> mean = figure -> {
            int[] known = IntStream.range(0, all.size())
                    .filter(i -> Double.isFinite(figure.applyAsDouble(all.get(i))))
                    .toArray();
            return Arrays.stream(known)
                            .mapToDouble(i -> weight.applyAsDouble(i) * figure.applyAsDouble(all.get(i)))
                            .sum()
                    / Arrays.stream(known).mapToDouble(weight).sum();
        };
        return new Skill(
                all.stream().mapToInt(Skill::count).sum(),
                mean.applyAsDouble(Skill::correlation),
                mean.applyAsDouble(Skill::squaredError),
                mean.applyAsDouble(Skill::variance),
                mean.applyAsDouble(Skill::bias),
                mean.applyAsDouble(Skill::crps),
                mean.applyAsDouble(Skill::coverage));
    }

    /** CE, the coefficient of efficiency: 1 is perfect, and 0 as good as knowing the true values' mean. */
    public double efficiency() {
        return variance > 0 ? 1 - squaredError / variance : Double.NaN;
    }

    public double rmse() {
        return Math.sqrt(squaredError);
    }

    /** Those that are defined, by their names in a table of scores. */
    public Map<String, Double> metrics() {
        Map<String, Double> metrics = new LinkedHashMap<>();
        metrics.put("correlation", correlation);
        metrics.put("ce", efficiency());
        metrics.put("rmse", rmse());
        metrics.put("bias", bias);
        metrics.put("crps", crps);
        metrics.put("coverage_90", coverage);
        metrics.values().removeIf(value -> !Double.isFinite(value));
        return metrics;
    }
}
