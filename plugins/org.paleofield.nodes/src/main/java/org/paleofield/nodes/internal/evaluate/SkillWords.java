package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.score.Rule;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Tally;

/** Metrics as a summary states them. */
final class SkillWords {
    private SkillWords() {}

    /** The variables' common unit; empty if they have none. */
    static String unit(Scorecard scorecard) {
        List<String> units = scorecard.byVariable().values().stream()
                .map(Tally::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        return units.size() == 1 ? units.get(0) : "";
    }

    /** Such as "CRPS 0.82 °C (inverse distance 0.98); CRPSS 0.31; 90 % intervals cover 91 %". */
    static String of(Map<String, Double> metrics, String unit, String baseline) {
        List<String> parts = new ArrayList<>();
        for (Rule rule : List.of(Rule.CRPS, Rule.PROPER_BRIER, Rule.LOG)) {
            find(metrics, rule.metric())
                    .ifPresent(score -> parts.add((rule.label() + " " + Text.number(score) + " "
                                            + (rule == Rule.CRPS ? Units.label(unit) : ""))
                                    .strip()
                            + find(metrics, "baseline_" + rule.metric())
                                    .map(theirs -> " (" + baseline + " " + Text.number(theirs) + ")")
                                    .orElse("")));
        }
        if (!metrics.containsKey("crps")) {
            find(metrics, "crpss_baseline")
                    .ifPresent(skill -> parts.add("CRPSS against " + baseline + " " + Text.fixed(skill, 2)));
        }
        find(metrics, "proper_bss")
                .ifPresent(skill -> parts.add("proper BSS against the prior " + Text.fixed(skill, 2)));
        String improper = metrics.containsKey("proper_brier") || metrics.containsKey("bss_median") ? "improper " : "";
        find(metrics, "crpss").ifPresent(skill -> parts.add("CRPSS against the prior " + Text.fixed(skill, 2)));
        find(metrics, "coverage_90").ifPresent(share -> parts.add("90 % intervals cover " + Text.percent(share)));
        find(metrics, "brier").ifPresent(brier -> parts.add(improper + "Brier score " + Text.number(brier)));
        find(metrics, "bss").ifPresent(skill -> parts.add(improper + "BSS against the prior " + Text.fixed(skill, 2)));
        find(metrics, "bss_median").ifPresent(skill -> parts.add("its median over the cells " + Text.fixed(skill, 2)));
        find(metrics, "bss_share_positive")
                .ifPresent(share -> parts.add(Text.percent(share) + " of the cells above zero"));
        return String.join("; ", parts);
    }

    private static Optional<Double> find(Map<String, Double> metrics, String name) {
        return Optional.ofNullable(metrics.get(name));
    }
}
