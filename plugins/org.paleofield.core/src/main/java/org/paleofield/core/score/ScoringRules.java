package org.paleofield.core.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Forecast;

/** Scores each kind of forecast by the rule that suits its likelihood. */
final class ScoringRules {
    /** The weights of draws that count alike. */
    static final double[] EQUAL = {1};

    private ScoringRules() {}

    /**
     * Scores a forecast of the target.
     *
     * @param weights of the posterior's draws, repeated if there are more draws
     * @param presences of a sample of taxa
     */
    static Score score(Target target, Forecast forecast, double[] weights, double[] presences, RandomStream random) {
        if (forecast instanceof Forecast.Values values) {
            return Score.of(
                    target, weighted(values.posterior(), weights), Predictive.of(values.prior()), random.uniform());
        }
        if (forecast instanceof Forecast.Density density) {
            return Score.ofBrier(target, Double.NaN, Double.NaN)
                    .with(
                            Rule.LOG,
                            new Loss(
                                    logScore(density.posterior(), weights),
                                    logScore(density.prior(), EQUAL),
                                    Double.NaN));
        }
        var taxa = (Forecast.Taxa) forecast;
        return Score.ofBrier(
                        target,
                        weighted(taxa.posterior(), weights).mean(),
                        Predictive.of(taxa.prior()).mean())
                .with(
                        Rule.BRIER_WITH_ABSENCES,
                        new Loss(
                                weighted(taxa.posteriorWithAbsences(), weights).mean(),
                                Predictive.of(taxa.priorWithAbsences()).mean(),
                                Double.NaN))
                .with(
                        Rule.PROPER_BRIER,
                        new Loss(
                                brier(presences, mean(taxa.probabilities(), weights)),
                                brier(presences, mean(taxa.priorProbabilities(), EQUAL)),
                                Double.NaN));
    }

    /** The mean of (outcome - p)^2; NaN without outcomes or probabilities. */
    static double brier(double[] outcomes, double[] probabilities) {
        return outcomes.length != probabilities.length
                ? Double.NaN
                : IntStream.range(0, outcomes.length)
                        .mapToDouble(t -> Math.pow(outcomes[t] - probabilities[t], 2))
                        .average()
                        .orElse(Double.NaN);
    }

    private static double logScore(double[] logDensities, double[] weights) {
        double largest = Arrays.stream(logDensities)
                .filter(log -> !Double.isNaN(log))
                .max()
                .orElse(Double.NaN);
        double[] ratios =
                Arrays.stream(logDensities).map(log -> Math.exp(log - largest)).toArray();
        return largest == Double.NEGATIVE_INFINITY
                ? -largest
                : -largest - Math.log(weighted(ratios, weights).mean());
    }

    private static double[] mean(double[][] draws, double[] weights) {
        double[] mean = new double[draws.length == 0 ? 0 : draws[0].length];
        double total = Arrays.stream(repeated(weights, draws.length)).sum();
        for (int d = 0; d < draws.length; d++) {
            Vectors.addScaled(mean, weights[d % weights.length] / total, draws[d]);
        }
        return mean;
    }

    private static Predictive weighted(double[] draws, double[] weights) {
        return Predictive.weighted(draws, repeated(weights, draws.length));
    }

    private static double[] repeated(double[] weights, int length) {
        if (length % weights.length != 0) {
            throw new IllegalArgumentException(weights.length + " weights for " + length + " draws");
        }
        return IntStream.range(0, length)
                .mapToDouble(d -> weights[d % weights.length])
                .toArray();
    }
}
