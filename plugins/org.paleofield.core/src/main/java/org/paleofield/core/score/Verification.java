package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.InverseDistance;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;

/** Scores a posterior, or a table of draws, against a true field or a table of true values. A map that holds its proxies is scored beside inverse distance from them. The scorecard's findings are raised too. */
public final class Verification {
    /** The name of the baseline. */
    public static final String BASELINE = InverseDistance.NAME;

    /** Values scored in one task; neighbours share the cache lines of a draw. */
    private static final int BLOCK = 64;

    private static final double KELVIN_OFFSET = 273.15;
    private static final double KELVIN_MARGIN = 40;

    /** A median error of this many standard deviations is more likely a mix-up than a poor prediction. */
    private static final double HOPELESS = 10;

    private Verification() {}

    /** Scores the variables, cells and times that both have. Skill is measured against the posterior's prior. */
    public static Scorecard of(Posterior posterior, Fields truth, ScoreSettings settings, Monitor monitor) {
        return score(
                PosteriorPairings.of(posterior, truth, settings, monitor),
                baseline(posterior, monitor),
                settings,
                monitor);
    }

    /** The table has a column value, and lat and lon or a column for each axis, such as site and age_bp. */
    public static Scorecard of(Posterior posterior, Table truth, ScoreSettings settings, Monitor monitor) {
        return score(PosteriorPairings.of(posterior, truth, monitor), baseline(posterior, monitor), settings, monitor);
    }

    /**
     * The draws have a row each, with the columns value and optionally prior, or a column each, named draw_1, draw_2 and
     * so on. They are matched with the truth by the other columns that both tables have.
     */
    public static Scorecard of(Table draws, Table truth, ScoreSettings settings, Monitor monitor) {
        return score(TablePairings.of(draws, truth, monitor), any -> NormalForecast.NONE, settings, monitor);
    }

    /** The draws are placed by lat, lon and a column for each of the truth's axes. */
    public static Scorecard of(Table draws, Fields truth, ScoreSettings settings, Monitor monitor) {
        return score(TablePairings.of(draws, truth, settings, monitor), any -> NormalForecast.NONE, settings, monitor);
    }

    private static Function<Datum, NormalForecast> baseline(Posterior posterior, Monitor monitor) {
        return posterior
                .problem()
                .filter(any -> posterior.layout().grid().isPresent())
                .map(problem -> new Baselines(posterior, problem).ofClimate(monitor))
                .orElse(any -> NormalForecast.NONE);
    }

    private static Scorecard score(
            List<Pairing> given, Function<Datum, NormalForecast> baseline, ScoreSettings settings, Monitor monitor) {
        List<Pairing> pairings = settings.addError() && !settings.probabilities()
                ? given
                : given.stream().map(Pairing::withoutError).toList();
        RandomStream random = RandomStream.of(settings.seed()).child("scores");
        List<Optional<Score>> scored = Parallel.map(
                        (pairings.size() + BLOCK - 1) / BLOCK, monitor, "Scoring", block -> IntStream.range(
                                        block * BLOCK, Math.min(pairings.size(), (block + 1) * BLOCK))
                                .mapToObj(i -> score(pairings.get(i), baseline, settings, random.child(i)))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        List<Score> scores = scored.stream().flatMap(Optional::stream).toList();
        if (scores.isEmpty()) {
            throw new InputException(
                    "No true value has a prediction.",
                    "Check that both cover the same variables, places and times, and that the draws are not missing.");
        }
        if (scores.size() < pairings.size()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(pairings.size() - scores.size(), "true value", "true values")
                            + " for which every draw is missing, as in a masked cell.",
                    "Remove them from the truth."));
        }
        scores.stream()
                .map(score -> score.target().variable())
                .distinct()
                .forEach(variable -> checkScale(variable, scores, monitor));
        var sources = new IdentityHashMap<Score, Pairing>();
        IntStream.range(0, scored.size())
                .forEach(i -> scored.get(i).ifPresent(score -> sources.put(score, pairings.get(i))));
        List<Finding> findings = new ArrayList<>(
                ScoreChecks.of(scores).with(new JointDraws(sources, random)).findings("true values", BASELINE));
        if (settings.probabilities()) {
            findings.add(Rule.IMPROPER);
        }
        findings.forEach(monitor::raise);
        return new Scorecard(scores, findings);
    }

    private static Optional<Score> score(
            Pairing pairing, Function<Datum, NormalForecast> baseline, ScoreSettings settings, RandomStream random) {
        Target target = pairing.target();
        double error = pairing.error();
        double[] draws = pairing.posterior().get();
        double[] priorDraws = pairing.prior().get();
        if (settings.probabilities()) {
            requireProbabilities(target, draws, priorDraws);
        }
        Predictive posterior = Predictive.of(withError(draws, error, random));
        Predictive prior = Predictive.of(withError(priorDraws, error, random));
        if (posterior.isEmpty()) {
            return Optional.empty();
        }
        double truth = target.value();
        if (settings.probabilities()) {
            return Optional.of(Score.ofBrier(target, posterior.brier(truth), prior.brier(truth))
                    .with(
                            Rule.PROPER_BRIER,
                            new Loss(
                                    Math.pow(truth - posterior.mean(), 2),
                                    Math.pow(truth - prior.mean(), 2),
                                    Double.NaN)));
        }
        NormalForecast simple = pairing.onMap().map(baseline).orElse(NormalForecast.NONE);
        return Optional.of(
                Score.ofValue(target, posterior, prior, settings.threshold().orElse(Double.NaN), random.uniform())
                        .withBaseline(new NormalForecast(simple.mean(), Math.hypot(simple.sd(), error))));
    }

    private static double[] withError(double[] draws, double error, RandomStream random) {
        return error > 0
                ? Arrays.stream(draws).map(x -> x + error * random.normal()).toArray()
                : draws;
    }

    private static void requireProbabilities(Target target, double[] draws, double[] priorDraws) {
        if ((target.value() != 0 && target.value() != 1)
                || Arrays.stream(draws).anyMatch(p -> p < 0 || p > 1)
                || Arrays.stream(priorDraws).anyMatch(p -> p < 0 || p > 1)) {
            throw new InputException(
                    "The draws of " + target.variable() + " are to be scored as probabilities, but one lies outside"
                            + " 0 to 1, or a true value is neither 0 nor 1.",
                    "Give probabilities and outcomes, or score them as values.");
        }
    }

    private static void checkScale(String variable, List<Score> all, Monitor monitor) {
        List<Score> scores = all.stream()
                .filter(score -> Objects.equals(score.target().variable(), variable) && score.sd() > 0)
                .toList();
        if (scores.isEmpty()) {
            return;
        }
        double[] errors = scores.stream()
                .mapToDouble(score -> score.mean() - score.target().value())
                .toArray();
        double misfit = Sorting.median(IntStream.range(0, errors.length)
                .mapToDouble(i -> Math.abs(errors[i]) / scores.get(i).sd())
                .toArray());
        if (misfit > HOPELESS) {
            double offset = Math.abs(Sorting.median(errors));
            if (Math.abs(offset - KELVIN_OFFSET) < KELVIN_MARGIN) {
                throw new InputException(
                        "The predictions of " + variable + " lie about " + Text.number(offset)
                                + " from the truth: probably one is in kelvin and the other in degrees Celsius.",
                        "State the units of both, or convert one.");
            }
            monitor.raise(Finding.warning(
                    "other-scale",
                    "The predictions of " + variable + " typically miss the truth by " + Text.number(misfit)
                            + " standard deviations.",
                    "Check the units, and that both are anomalies or both absolute values."));
        }
    }
}
