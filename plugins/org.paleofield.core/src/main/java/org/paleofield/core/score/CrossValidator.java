package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.internal.repeat.Repeats;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.score.Withheld.Route;

/** Predicts the data of each fold from the others: by conditioning or reweighting where that is reliable, else by a refit. */
final class CrossValidator {
    /** The share of the progress bar for reweighting, where the model offers it: few refits then follow. */
    private static final double REWEIGHTING = 0.6;

    /** The part of that share for exact forecasts. */
    private static final double CONDITIONING = 0.4;

    /** Where no method says better: a refit holds its prior's draws too, and more of its own while it samples. */
    private static final double REFIT_MEMORY = 4;

    private final Posterior posterior;
    private final Problem problem;
    private final List<Datum> data;
    private final CrossValidationSettings settings;
    private final RandomStream random;
    private final Map<String, String> units;
    private final Map<Integer, Long> samplesByCell;

    private interface Forecaster {
        Forecast of(int datum, RandomStream random);
    }

    /** The outcome of one fold. Without predictions, it is still to be refitted. */
    record Outcome(Split fold, double paretoShape, Route route, boolean converged, List<Withheld> predictions) {}

    CrossValidator(Posterior posterior, Problem problem, CrossValidationSettings settings) {
        this.posterior = posterior;
        this.problem = problem;
        this.settings = settings;
        data = problem.data();
        random = RandomStream.of(settings.seed()).child("cross-validation");
        units = data.stream()
                .map(Datum::variable)
                .distinct()
                .collect(Collectors.toMap(Function.identity(), this::unit));
        samplesByCell = data.stream()
                .filter(CrossValidator::isSample)
                .collect(Collectors.groupingBy(Datum::cell, Collectors.counting()));
    }

    List<Outcome> run(Ledger ledger, Monitor monitor) {
        List<Split> folds = Split.of(data, settings.withholding(), random.child("folds"));
        return ledger.share(folds.size(), own -> run(folds, own, ledger, monitor));
    }

    private List<Outcome> run(List<Split> folds, List<Integer> own, Ledger ledger, Monitor monitor) {
        Optional<List<Conditional>> conditionals = settings.alwaysRefit()
                ? Optional.empty()
                : problem.conditionals(
                        posterior,
                        own.stream()
                                .map(f -> (BitSet) folds.get(f).withheld().clone())
                                .toList(),
                        monitor.part(0, CONDITIONING));
        boolean reweighting =
                conditionals.isPresent() || logLikelihood(folds.get(0)).isPresent();
        double share = reweighting ? REWEIGHTING : 0;
        double from = conditionals.isPresent() ? CONDITIONING : 0;
        List<Outcome> outcomes =
                new ArrayList<>(Parallel.map(own.size(), monitor.part(from, share), "Reweighting the draws", i -> {
                    Split fold = folds.get(own.get(i));
                    return kept(
                            reweighting ? ledger : Ledger.NONE,
                            "reweighting " + (own.get(i) + 1),
                            fold,
                            () -> conditionals
                                    .map(all -> condition(fold, all.get(i), monitor.quiet()))
                                    .orElseGet(() -> reweight(fold, monitor.quiet())));
                }));
        int[] open = IntStream.range(0, own.size())
                .filter(i -> outcomes.get(i).predictions().isEmpty())
                .toArray();
        List<Outcome> refits = Repeats.map(
                open.length,
                Methods.of(problem)
                        .map(this::bytes)
                        .orElse(REFIT_MEMORY
                                * Float.BYTES
                                * posterior.draws().count()
                                * posterior.layout().size()),
                monitor.part(share, 1),
                "Refitting " + Text.count(open.length, "fold", "folds"),
                (i, part) -> {
                    int index = own.get(open[i]);
                    return kept(
                            ledger,
                            "refit " + (index + 1),
                            folds.get(index),
                            () -> refit(index, outcomes.get(open[i]), part));
                });
        for (int i = 0; i < open.length; i++) {
            outcomes.set(open[i], refits.get(i));
        }
        return outcomes;
    }

    private <P extends Problem> double bytes(Method<P> method) {
        return method.bytes(method.problemType().cast(problem));
    }

    private Outcome kept(Ledger ledger, String what, Split fold, Supplier<Outcome> work) {
        return StoredOutcome.restore(
                ledger.obtain(what + ", without " + fold.name(), () -> StoredOutcome.of(work.get())),
                fold,
                data,
                this::target);
    }

    private Optional<double[]> logLikelihood(Split fold) {
        return settings.alwaysRefit()
                ? Optional.empty()
                : problem.logLikelihood(posterior, (BitSet) fold.withheld().clone());
    }

    private Outcome condition(Split fold, Conditional conditional, Monitor monitor) {
        Forecaster forecaster = (datum, own) -> new Forecast.Values(
                conditional.draws(datum, own), ((Forecast.Values) problem.forecast(posterior, datum, own)).prior());
        double[] logDensities = conditional.logDensities();
        return logDensities.length == 1
                ? predict(open(fold, Double.NaN, Route.CONDITIONAL), forecaster, ScoringRules.EQUAL, monitor)
                : reweight(fold, Route.CONDITIONAL, logDensities, forecaster, monitor);
    }

    private Outcome reweight(Split fold, Monitor monitor) {
        return logLikelihood(fold)
                .map(logs -> reweight(fold, Route.REWEIGHTED, logs, forecaster(posterior), monitor))
                .orElseGet(() -> open(fold, Double.NaN, Route.REFIT));
    }

    private Outcome reweight(Split fold, Route route, double[] logDensities, Forecaster forecaster, Monitor monitor) {
        ParetoSmoothing smoothed =
                ParetoSmoothing.of(Arrays.stream(logDensities).map(log -> -log).toArray());
        Outcome open = open(fold, smoothed.shape(), route);
        return smoothed.isReliable() ? predict(open, forecaster, smoothed.weights(), monitor) : open;
    }

    private Outcome open(Split fold, double paretoShape, Route route) {
        return new Outcome(fold, paretoShape, route, posterior.convergence().converged(), List.of());
    }

    private Forecaster forecaster(Posterior fit) {
        return (datum, own) -> problem.forecast(fit, datum, own);
    }

    private Outcome refit(int index, Outcome open, Monitor monitor) {
        Split fold = open.fold();
        try {
            long seed = random.child("refits").child(index).nextSeed();
            Optional<List<Forecast>> direct =
                    problem.forecastsWithout((BitSet) fold.withheld().clone(), seed, monitor);
            if (direct.isPresent()) {
                int[] withheld = fold.withheld().stream().toArray();
                return predict(
                        new Outcome(fold, open.paretoShape(), Route.REFIT, true, List.of()),
                        (datum, own) -> direct.get().get(Arrays.binarySearch(withheld, datum)),
                        ScoringRules.EQUAL,
                        monitor);
            }
            Posterior fit = problem.solveWithout((BitSet) fold.withheld().clone(), seed, monitor);
            var solved = new Outcome(
                    fold, open.paretoShape(), Route.REFIT, fit.convergence().converged(), List.of());
            return predict(solved, forecaster(fit), ScoringRules.EQUAL, monitor);
        } catch (InputException e) {
            throw e.in("Without " + fold.name());
        }
    }

    private Outcome predict(Outcome how, Forecaster forecaster, double[] weights, Monitor monitor) {
        int[] scored = how.fold().scored();
        List<Withheld> predictions = Parallel.map(scored.length, monitor, i -> {
            Datum datum = data.get(scored[i]);
            RandomStream own = random.child("forecasts").child(scored[i]);
            // The samples of a cell are averaged, so that each cell counts once.
            Target target = target(datum, isSample(datum) ? 1.0 / samplesByCell.getOrDefault(datum.cell(), 1L) : 1);
            Score score = ScoringRules.score(
                    target, forecaster.of(scored[i], own), weights, problem.presences(scored[i]), own);
            return new Withheld(scored[i], datum, score, how.paretoShape(), how.route(), how.converged());
        });
        return new Outcome(how.fold(), how.paretoShape(), how.route(), how.converged(), predictions);
    }

    private static boolean isSample(Datum datum) {
        return datum.variable().equals(Datum.TAXA);
    }

    private Target target(Datum datum, double weight) {

        return new Target(
                datum.variable(),
                units.getOrDefault(datum.variable(), ""),
                datum.site(),
                datum.lat(),
                datum.lon(),
                Split.period(datum, settings.periodLength().orElse(Double.NaN)),
                weight,
                datum.value());
    }

    private String unit(String variable) {
        return posterior
                .layout()
                .find(variable)
                .map(Quantity::unit)
                .or(() -> ClimateVariable.find(variable).map(ClimateVariable::unit))
                .orElse("");
    }
}
