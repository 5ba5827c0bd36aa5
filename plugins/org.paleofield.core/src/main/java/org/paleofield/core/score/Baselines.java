package org.paleofield.core.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.InverseDistance;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.posterior.Baseline;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.score.CrossValidator.Outcome;
import org.paleofield.core.score.Withholding.Unit;

/** A problem's baseline, with a normal error for each variable that is measured on withheld data. */
final class Baselines {
    private static final int INNER_FOLDS = 5;

    /** However well the proxies' stated errors explain the baseline's, this share of its variance is its own. */
    private static final double LEAST_OWN_SHARE = 0.1;

    private final Problem problem;
    private final List<Datum> data;
    private final InverseDistance distance;
    private final Baseline baseline;

    /** Sums over withheld values: of their squared errors, of their stated variances, and of 1. */
    private record Errors(double squares, double stated, double count) {
        static final Errors NONE = new Errors(0, 0, 0);

        Errors plus(double factor, Errors other) {
            return new Errors(
                    squares + factor * other.squares, stated + factor * other.stated, count + factor * other.count);
        }
    }

    /** The baseline's values for a fold's scored data, and their errors by variable. */
    private record Guesses(int[] scored, double[] values, Map<String, Errors> errors) {}

    Baselines(Posterior posterior, Problem problem) {
        this.problem = problem;
        data = problem.data();
        distance = new InverseDistance(problem, Coordinates.ages(posterior.layout()));
        baseline = problem.baseline().orElse(distance);
    }

    String name() {
        return baseline.name();
    }

    /** The folds' predictions with the baseline's. Its error comes from the other folds, or from within a single one. */
    List<Withheld> beside(List<Outcome> outcomes, Withholding withholding, RandomStream random, Monitor monitor) {
        List<Split> folds = outcomes.stream().map(Outcome::fold).toList();
        List<Guesses> guesses = guess(baseline, folds, monitor);
        Map<String, Errors> total =
                total(folds.size() > 1 ? guesses : guess(baseline, inner(folds.get(0), withholding, random), monitor));
        return Parallel.map(folds.size(), monitor, f -> outcomes.get(f).predictions().stream()
                        .map(each -> {
                            String variable = each.datum().variable();
                            Guesses own = guesses.get(f);
                            Errors others = total.getOrDefault(variable, Errors.NONE)
                                    .plus(folds.size() > 1 ? -1 : 0, own.errors.getOrDefault(variable, Errors.NONE));
                            return each.with(
                                    each.isValue()
                                            ? each.score()
                                                    .withBaseline(new NormalForecast(
                                                            own.values[Arrays.binarySearch(own.scored, each.index())],
                                                            Math.sqrt(Math.max(0, others.squares) / others.count)))
                                            : withPresences(each, folds.get(f)));
                        })
                        .toList())
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Withheld::index))
                .toList();
    }

    /**
     * Forecasts of the climate itself anywhere, by inverse distance from all the data. Their variance is that of
     * predicting each cell's proxies from the others, less the proxies' own.
     */
    Function<Datum, NormalForecast> ofClimate(Monitor monitor) {
        List<Split> cells = Splitter.by(data.size(), i -> data.get(i).cell()).each().stream()
                .map(fold -> Split.of("", fold, data))
                .toList();
        Map<String, Errors> total = total(guess(distance, cells, monitor));
        return at -> {
            Errors errors = total.getOrDefault(at.variable(), Errors.NONE);
            double squares = Math.max(errors.squares - errors.stated, LEAST_OWN_SHARE * errors.squares);
            return new NormalForecast(distance.value(at, new BitSet()), Math.sqrt(squares / errors.count));
        };
    }

    private Score withPresences(Withheld sample, Split fold) {
        Loss loss = sample.score().loss(Rule.PROPER_BRIER);
        double brier =
                ScoringRules.brier(problem.presences(sample.index()), distance.mean(sample.datum(), fold.withheld()));
        return sample.score().with(Rule.PROPER_BRIER, new Loss(loss.model(), loss.prior(), brier));
    }

    /** Folds of the data that a single fold keeps, made of the same units. */
    private List<Split> inner(Split outer, Withholding withholding, RandomStream random) {
        Unit unit = withholding instanceof Withholding.Once once ? once.unit() : Unit.CELL;
        return Split.units(data, unit).dealt(INNER_FOLDS, random).stream()
                .map(fold -> Split.of(
                        "",
                        new Fold(
                                Arrays.stream(fold.scored())
                                        .filter(i -> !outer.withheld().get(i))
                                        .toArray(),
                                fold.keeps().and(i -> !outer.withheld().get(i))),
                        data))
                .filter(fold -> fold.scored().length > 0 && fold.withheld().cardinality() < data.size())
                .toList();
    }

    private List<Guesses> guess(Baseline by, List<Split> folds, Monitor monitor) {
        return Parallel.map(folds.size(), monitor, f -> {
            int[] scored = folds.get(f).scored();
            double[] values = by.predict((BitSet) folds.get(f).withheld().clone(), scored.clone());
            Map<String, Errors> errors = new HashMap<>();
            for (int k = 0; k < scored.length; k++) {
                Datum datum = data.get(scored[k]);
                double error = values[k] - datum.value();
                if (Double.isFinite(error)) {
                    double stated = Double.isNaN(datum.sd()) ? 0 : datum.sd() * datum.sd();
                    errors.merge(datum.variable(), new Errors(error * error, stated, 1), (a, b) -> a.plus(1, b));
                }
            }
            return new Guesses(scored, values, errors);
        });
    }

    private static Map<String, Errors> total(List<Guesses> folds) {
        Map<String, Errors> total = new HashMap<>();
        folds.forEach(
                fold -> fold.errors.forEach((variable, own) -> total.merge(variable, own, (a, b) -> a.plus(1, b))));
        return total;
    }
}
