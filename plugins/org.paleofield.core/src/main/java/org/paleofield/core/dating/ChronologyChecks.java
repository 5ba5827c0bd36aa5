package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** What the analyst must be told of a set of age-depth models. */
final class ChronologyChecks {
    private ChronologyChecks() {}

    static List<Finding> findings(Chronologies fitted, Dates dates) {
        List<Finding> findings = new ArrayList<>();
        findings.add(convergence(fitted));
        findings.addAll(leftOut(fitted.refused(), fitted.samples(), dates));
        List<String> outliers = fitted.cores().stream()
                .flatMap(core -> core.outliers().stream()
                        .map(date -> date.date().name() + " (" + core.site() + ", "
                                + Text.number(date.date().depth()) + " cm)"))
                .toList();
        if (!outliers.isEmpty()) {
            findings.add(Finding.note(
                    "outlying-date",
                    "The models pass by " + Text.count(outliers.size(), "outlying date", "outlying dates") + ": "
                            + Text.list(outliers) + "."));
        }
        List<String> doubtful =
                sites(fitted, core -> 3 * core.outliers().size() >= core.dates().size());
        if (!doubtful.isEmpty()) {
            findings.add(Finding.warning(
                    "dates-disagree",
                    "A third or more of the dates are outliers at " + Text.list(doubtful) + ".",
                    "Look at these cores' figures for a hiatus, a slump or a reservoir effect."));
        }
        List<String> extrapolated =
                sites(fitted, core -> core.samples().stream().anyMatch(age -> core.isExtrapolated(age.depth())));
        if (!extrapolated.isEmpty()) {
            findings.add(Finding.warning(
                    "extrapolated-age",
                    "Some depths lie beyond the sound dates at " + Text.list(extrapolated)
                            + ". Their ages assume that the sediment accumulated there as elsewhere.",
                    "They have 1 in the column extrapolated. Add a date, or the age of the top."));
        }
        return findings;
    }

    static List<Finding> leftOut(Map<String, String> refused, Optional<Table> samples, Dates dates) {
        List<Finding> findings = new ArrayList<>();
        refused.forEach((site, fault) ->
                findings.add(Finding.warning("core-not-dated", "The site '" + site + "' has no age model.", fault)));
        List<String> unplaced = dates.rows().stream()
                .filter(row -> row.date().isPresent() && !Double.isFinite(row.depth()))
                .map(Dates.Row::name)
                .toList();
        if (!unplaced.isEmpty()) {
            findings.add(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out dates without a depth: " + Text.list(unplaced) + ".",
                    "Add their depths."));
        }
        int undated = samples.map(table ->
                        table.where(Role.DEPTH.require(table)::isMissing).rowCount())
                .orElse(0);
        if (undated > 0) {
            findings.add(Finding.warning(
                    Finding.LEFT_OUT,
                    Text.count(undated, "sample has", "samples have") + " no depth, and so no age.",
                    "Add the depths."));
        }
        return findings;
    }

    static Finding convergence(Chronologies fitted) {
        List<CoreChronology> failed = fitted.cores().stream()
                .filter(core -> !core.convergence().converged())
                .toList();
        if (failed.isEmpty()) {
            return Check.CONVERGENCE.passed(
                    fitted.cores().size() == 1
                            ? "The age-depth model converged."
                            : "All " + fitted.cores().size() + " age-depth models converged.");
        }
        return Check.CONVERGENCE.failed(
                "The age-depth model has not converged at "
                        + Text.list(failed.stream().map(CoreChronology::site).toList()) + ". At "
                        + failed.get(0).site() + ": "
                        + failed.get(0).convergence().explanation(),
                "Raise the iteration limit. If two sets of dates contradict each other, remove one or declare a hiatus.");
    }

    private static List<String> sites(Chronologies fitted, Predicate<CoreChronology> test) {
        return fitted.cores().stream().filter(test).map(CoreChronology::site).toList();
    }
}
