package org.paleofield.core.score;

import java.util.List;
import java.util.function.BiFunction;
import org.paleofield.core.data.Parts;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.score.CrossValidator.Outcome;

/** A fold's outcome as a ledger keeps it: the predictions alone, without what the data and the settings say of them. */
final class StoredOutcome {
    private StoredOutcome() {}

    static Parts of(Outcome outcome) {
        return Parts.of("fold", 1)
                .with("pareto_shape", outcome.paretoShape())
                .with("refitted", outcome.refitted())
                .with("converged", outcome.converged())
                .with(
                        "predictions",
                        outcome.predictions().stream().map(StoredOutcome::of).toArray(Parts[]::new));
    }

    private static Parts of(Withheld withheld) {
        Score s = withheld.score();
        return Parts.of("withheld", 1)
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
                })
                .with("with_absences", withheld.brierWithAbsences())
                .with("prior_with_absences", withheld.priorBrierWithAbsences());
    }

    /** The function gives the target of a datum that has a weight. */
    static Outcome restore(Parts parts, Split fold, List<Datum> data, BiFunction<Datum, Double, Target> targets) {
        double shape = parts.expect("fold", 1).number("pareto_shape");
        boolean refitted = parts.flag("refitted");
        boolean converged = parts.flag("converged");
        return new Outcome(fold, shape, refitted, converged, parts.all("predictions", each -> {
            int index = each.integer("index");
            Target target = targets.apply(data.get(index), each.number("weight"));
            double[] s = each.numbers("score");
            return new Withheld(
                    index,
                    data.get(index),
                    new Score(target, s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10]),
                    each.number("with_absences"),
                    each.number("prior_with_absences"),
                    shape,
                    refitted,
                    converged);
        }));
    }
}
