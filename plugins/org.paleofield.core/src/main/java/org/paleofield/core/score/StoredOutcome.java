package org.paleofield.core.score;

import java.util.List;
import java.util.function.BiFunction;
import org.paleofield.core.data.Parts;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.score.CrossValidator.Outcome;
import org.paleofield.core.score.Withheld.Route;

/** A fold's outcome as a ledger keeps it: the predictions alone, without what the data and the settings say of them. */
final class StoredOutcome {
    private static final List<Rule> FURTHER = List.of(Rule.BRIER_WITH_ABSENCES, Rule.PROPER_BRIER, Rule.LOG);

    private StoredOutcome() {}

    static Parts of(Outcome outcome) {
        return Parts.of("fold", 2)
                .with("pareto_shape", outcome.paretoShape())
                .with("route", outcome.route().name())
                .with("converged", outcome.converged())
                .with(
                        "predictions",
                        outcome.predictions().stream().map(StoredOutcome::of).toArray(Parts[]::new));
    }

    private static Parts of(Withheld withheld) {
        Score s = withheld.score();
        Parts parts = Parts.of("withheld", 2)
                .with("index", withheld.index())
                .with("weight", s.target().weight())
                .with("score", new double[] {
                    s.mean(),
                    s.sd(),
                    s.q05(),
                    s.q25(),
                    s.q75(),
                    s.q95(),
                    s.rank(),
                    s.crps(),
                    s.priorCrps(),
                    s.brier(),
                    s.priorBrier()
                });
        for (Rule rule : FURTHER) {
            parts = parts.with(
                    rule.metric(),
                    new double[] {s.loss(rule).model(), s.loss(rule).prior()});
        }
        return parts;
    }

    /** The function gives the target of a datum that has a weight. */
    static Outcome restore(Parts parts, Split fold, List<Datum> data, BiFunction<Datum, Double, Target> targets) {
        double shape = parts.expect("fold", 2).number("pareto_shape");
        Route route = parts.version() > 1
                ? parts.choice("route", Route.class)
                : parts.flag("refitted") ? Route.REFIT : Route.REWEIGHTED;
        boolean converged = parts.flag("converged");
        return new Outcome(fold, shape, route, converged, parts.all("predictions", each -> {
            int index = each.integer("index");
            Target target = targets.apply(data.get(index), each.number("weight"));
            double[] s = each.numbers("score");
            var score = new Score(target, s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10]);
            return new Withheld(index, data.get(index), withFurther(score, each), shape, route, converged);
        }));
    }

    private static Score withFurther(Score score, Parts parts) {
        if (parts.version() == 1) {
            return score.with(
                    Rule.BRIER_WITH_ABSENCES,
                    new Loss(parts.number("with_absences"), parts.number("prior_with_absences"), Double.NaN));
        }
        Score whole = score;
        for (Rule rule : FURTHER) {
            double[] loss = parts.numbers(rule.metric());
            whole = Double.isNaN(loss[0]) ? whole : whole.with(rule, new Loss(loss[0], loss[1], Double.NaN));
        }
        return whole;
    }
}
