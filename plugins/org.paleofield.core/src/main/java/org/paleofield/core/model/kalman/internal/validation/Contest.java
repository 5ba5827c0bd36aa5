package org.paleofield.core.model.kalman.internal.validation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.validation.ValidationChecks;

/**
 * The filter beside its prior, on one kind of target.
 *
 * @param target such as "cells" or "Global mean"
 * @param coverage the case for the check of coverage, as the skill is for its check
 */
public record Contest(
        String variable,
        String target,
        Skill filter,
        Skill prior,
        ValidationChecks.Coverage coverage,
        ValidationChecks.Skill skill) {
    /** Series side by side, each with a weight. Series of different groups are taken to err independently. */
    static Contest of(
            String variable,
            String target,
            List<Skill> filter,
            List<Skill> prior,
            IntToDoubleFunction weight,
            Splitter groups) {
        Skill ours = Skill.pooled(filter, weight);
        Skill theirs = Skill.pooled(prior, weight);
        String subject = variable + ", " + target;
        return new Contest(
                variable,
                target,
                ours,
                theirs,
                ValidationChecks.Coverage.of(
                        subject,
                        GroupedMean.of(groups, i -> filter.get(i).coverage(), weight)
                                .withCountTimes((double) ours.count() / filter.size())),
                ValidationChecks.Skill.of(
                        "CRPS of " + subject,
                        "the prior",
                        theirs.crps(),
                        GroupedMean.of(
                                groups, i -> filter.get(i).crps() - prior.get(i).crps(), weight)));
    }

    /** With other figures, and the same cases for the checks. */
    Contest with(Skill ours, Skill theirs) {
        return new Contest(variable, target, ours, theirs, coverage, skill);
    }
}
