package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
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

    /** Such as "CRPS 0.82 °C; CRPSS 0.31; 90 % intervals cover 91 %". */
    static String of(Map<String, Double> metrics, String unit) {
        List<String> parts = new ArrayList<>();
        find(metrics, "crps")
                .ifPresent(crps -> parts.add(("CRPS " + Text.number(crps) + " " + Units.label(unit)).strip()));
        find(metrics, "crpss").ifPresent(skill -> parts.add("CRPSS against the prior " + Text.fixed(skill, 2)));
        find(metrics, "coverage_90").ifPresent(share -> parts.add("90 % intervals cover " + Text.percent(share)));
        find(metrics, "brier").ifPresent(brier -> parts.add("Brier score " + Text.number(brier)));
        find(metrics, "bss").ifPresent(skill -> parts.add("BSS against the prior " + Text.fixed(skill, 2)));
        find(metrics, "bss_median").ifPresent(skill -> parts.add("median BSS of the cells " + Text.fixed(skill, 2)));
        find(metrics, "bss_share_positive")
                .ifPresent(share -> parts.add(Text.percent(share) + " of the cells above zero"));
        return String.join("; ", parts);
    }

    private static Optional<Double> find(Map<String, Double> metrics, String name) {
        return Optional.ofNullable(metrics.get(name));
    }
}
