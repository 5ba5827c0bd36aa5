package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.internal.validation.InverseDistance;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.internal.validation.ValidationChecks.Coverage;
import org.paleofield.core.internal.validation.ValidationChecks.Skill;
import org.paleofield.core.score.Tally;

/**
 * Asks the checks of coverage and skill of one model's experiments. All errors on one truth may be correlated, so each
 * truth is a group.
 */
final class TwinChecks {
    private static final String DATA = "true values";

    private final List<Trial> trials;
    private final Splitter truths;

    /** The trials are those of one model with the whole network. */
    TwinChecks(List<Trial> trials) {
        this.trials = trials;
        truths = Splitter.by(trials.size(), i -> trials.get(i).truth());
    }

    List<Finding> findings() {
        if (truths.units() < GroupedMean.FEWEST_GROUPS) {
            return List.of(byMajority(Check.COVERAGE), byMajority(Check.SKILL));
        }
        List<Coverage> coverages = new ArrayList<>();
        List<Skill> skills = new ArrayList<>();
        for (String variable : trials.get(0).tallies().keySet()) {
            List<Map<String, Double>> metrics = trials.stream()
                    .map(trial -> trial.tallies()
                            .getOrDefault(variable, new Tally(""))
                            .metrics())
                    .toList();
            coverages.add(Coverage.of(
                    variable, mean(i -> get(metrics, i, "coverage_90")).withCountTimes(get(metrics, 0, "count"))));
            skill(variable, metrics, InverseDistance.NAME, "baseline_crps").ifPresent(skills::add);
            skill(variable, metrics, "the prior", "prior_crps").ifPresent(skills::add);
        }
        return List.of(ValidationChecks.coverage(DATA, coverages), ValidationChecks.skill(DATA, skills));
    }

    private Optional<Skill> skill(String variable, List<Map<String, Double>> metrics, String rival, String theirs) {
        double score = mean(i -> get(metrics, i, theirs)).mean();
        return Double.isNaN(score)
                ? Optional.empty()
                : Optional.of(Skill.of(
                        "CRPS of " + variable,
                        rival,
                        score,
                        mean(i -> get(metrics, i, "crps") - get(metrics, i, theirs))));
    }

    /** However they depend on each other, more than half fail by chance at most twice as often as a single one does. */
    private Finding byMajority(Check check) {
        List<Finding> answers = trials.stream()
                .flatMap(trial -> trial.findings().stream().filter(check::isAnsweredBy))
                .toList();
        List<Finding> failed = answers.stream()
                .filter(answer -> answer.code().equals(check.code()))
                .toList();
        if (answers.isEmpty()) {
            return Finding.note(
                    ValidationChecks.TOO_FEW,
                    "There are too few truths and cells for the check '" + check.label() + "'.");
        }
        String count = failed.size() + " of " + Text.count(answers.size(), "reconstruction", "reconstructions")
                + " failed the check '" + check.label() + "'.";
        return 2 * failed.size() > answers.size()
                ? check.failed(
                        count + " In the first: " + failed.get(0).text(),
                        failed.get(0).remedy())
                : check.passed(count);
    }

    private GroupedMean mean(IntToDoubleFunction value) {
        return GroupedMean.of(truths, value, any -> 1);
    }

    private static double get(List<Map<String, Double>> metrics, int trial, String name) {
        return metrics.get(trial).getOrDefault(name, Double.NaN);
    }
}
