package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.repeat.Repeats;
import org.paleofield.core.method.Method;
import org.paleofield.core.model.Methods;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;

/** Predicts the data of each fold from the others: by reweighting the draws where that is reliable, else by a refit. */
final class CrossValidator {
    /** The share of the progress bar for reweighting, where the model offers it: few refits then follow. */
    private static final double REWEIGHTING = 0.6;

    /** Where no method says better: a refit holds its prior's draws too, and more of its own while it samples. */
    private static final double REFIT_MEMORY = 4;

    private final Posterior posterior;
    private final Problem problem;
    private final List<Datum> data;
    private final CrossValidationSettings settings;
    private final RandomStream random;
    private final Map<String, String> units;
    private final Map<Integer, Long> samplesByCell;

    /** The outcome of one fold. Without predictions, it is still to be refitted. */
    record Outcome(Split fold, double paretoShape, boolean refitted, boolean converged, List<Withheld> predictions) {}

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
                .filter(datum -> datum.variable().equals(Datum.TAXA))
                .collect(Collectors.groupingBy(Datum::cell, Collectors.counting()));
    }

    List<Outcome> run(Ledger ledger, Monitor monitor) {
        List<Split> folds = Split.of(data, settings.withholding(), random.child("folds"));
        return ledger.share(folds.size(), own -> run(folds, own, ledger, monitor));
    }

    private List<Outcome> run(List<Split> folds, List<Integer> own, Ledger ledger, Monitor monitor) {
        boolean reweighting = logLikelihood(folds.get(0)).isPresent();
        double share = reweighting ? REWEIGHTING : 0;
        List<Outcome> outcomes =
                new ArrayList<>(Parallel.map(own.size(), monitor.part(0, share), "Reweighting the draws", i -> {
                    Split fold = folds.get(own.get(i));
                    return kept(
                            reweighting ? ledger : Ledger.NONE,
                            "reweighting " + (own.get(i) + 1),
                            fold,
                            () -> reweight(fold, monitor.quiet()));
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

    private Outcome reweight(Split fold, Monitor monitor) {
        Optional<ParetoSmoothing> smoothed = logLikelihood(fold)
                .map(each -> ParetoSmoothing.of(Arrays.stream(each).map(l -> -l).toArray()));
        var open = new Outcome(
                fold,
                smoothed.map(ParetoSmoothing::shape).orElse(Double.NaN),
                false,
                posterior.convergence().converged(),
                List.of());
        return smoothed.filter(ParetoSmoothing::isReliable)
                .map(reliable -> predict(open, posterior, Optional.of(reliable.weights()), monitor))
                .orElse(open);
    }

    private Outcome refit(int index, Outcome open, Monitor monitor) {
        Split fold = open.fold();
        try {
            Posterior fit = problem.solveWithout(
                    (BitSet) fold.withheld().clone(),
                    random.child("refits").child(index).nextSeed(),
                    monitor);
            var solved = new Outcome(
                    fold, open.paretoShape(), true, fit.convergence().converged(), List.of());
            return predict(solved, fit, Optional.empty(), monitor);
        } catch (InputException e) {
            throw e.in("Without " + fold.name());
        }
    }

    private Outcome predict(Outcome how, Posterior fit, Optional<double[]> weights, Monitor monitor) {
        int[] scored = how.fold().scored();
        List<Withheld> predictions = Parallel.map(scored.length, monitor, i -> predict(how, fit, weights, scored[i]));
        return new Outcome(how.fold(), how.paretoShape(), how.refitted(), how.converged(), predictions);
    }

    private Withheld predict(Outcome how, Posterior fit, Optional<double[]> weights, int index) {
        Datum datum = data.get(index);
        RandomStream own = random.child("forecasts").child(index);
        Function<double[], Predictive> given =
                draws -> Predictive.weighted(draws, weights.orElseGet(() -> Vectors.filled(draws.length, 1)));
        Forecast forecast = problem.forecast(fit, index, own);
        Score score;
        double withAbsences = Double.NaN;
        double priorWithAbsences = Double.NaN;
        if (forecast instanceof Forecast.Taxa taxa) {
            // The samples of a cell are averaged, so that each cell counts once.
            score = Score.ofBrier(
                    target(datum, 1.0 / samplesByCell.getOrDefault(datum.cell(), 1L)),
                    given.apply(taxa.posterior()).mean(),
                    Predictive.of(taxa.prior()).mean());
            withAbsences = given.apply(taxa.posteriorWithAbsences()).mean();
            priorWithAbsences = Predictive.of(taxa.priorWithAbsences()).mean();
        } else {
            var values = (Forecast.Values) forecast;
            score = Score.ofValue(
                    target(datum, 1),
                    given.apply(values.posterior()),
                    Predictive.of(values.prior()),
                    Double.NaN,
                    own.uniform());
        }
        return new Withheld(
                index,
                datum,
                score,
                withAbsences,
                priorWithAbsences,
                how.paretoShape(),
                how.refitted(),
                how.converged());
    }

    /** The predictions of all folds, in the order of the data. */
    static List<Withheld> predictions(List<Outcome> outcomes) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.predictions().stream())
                .sorted(Comparator.comparingInt(Withheld::index))
                .toList();
    }

    private Target target(Datum datum, double weight) {
        double length = settings.periodLength().orElse(Double.NaN);
        double from = length * Math.floor(datum.age() / length);
        return new Target(
                datum.variable(),
                units.getOrDefault(datum.variable(), ""),
                datum.site(),
                datum.lat(),
                datum.lon(),
                Double.isNaN(from) ? "" : Text.fixed(from, 0) + " to " + Text.fixed(from + length, 0) + " BP",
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
