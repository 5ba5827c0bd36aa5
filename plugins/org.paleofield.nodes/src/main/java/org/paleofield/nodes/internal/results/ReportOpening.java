package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.internal.evaluate.DiagnoseChains;
import org.paleofield.plot.Document;
import org.paleofield.plot.Document.Tone;

/** The opening of a report: the result, and whether it can be trusted. */
final class ReportOpening {
    private static final int MOST_OPEN = 10;

    private ReportOpening() {}

    static void write(Document document, Steps steps, Optional<Posterior> posterior) {
        List<String> verdicts = Stream.concat(
                        posterior.stream().map(known -> known.convergence().explanation()),
                        steps.all().stream()
                                .filter(ReportOpening::isDiagnosis)
                                .flatMap(step -> step.summary().stream()))
                .distinct()
                .toList();
        List<String> results = summaries(steps.in(Category.RECONSTRUCT, Category.RESULTS), verdicts);
        List<String> skill = summaries(steps.in(Category.EVALUATE), verdicts);
        boolean converged = steps.all().stream().allMatch(Step::converged)
                && verdicts.stream().noneMatch(verdict -> verdict.startsWith("Not converged"))
                && posterior.map(known -> known.convergence().converged()).orElse(true);
        if (!converged) {
            document.verdict(Tone.BAD, "A run has not converged: do not rely on these results yet", List.of());
        }
        if (!results.isEmpty()) {
            list(document.section("Result"), results);
        }
        document.section("Can it be trusted?");
        convergence(document, steps, converged, verdicts);
        if (!skill.isEmpty()) {
            document.verdict(Tone.NEUTRAL, "Skill", skill);
        } else if (posterior.isPresent() || !steps.in(Category.RECONSTRUCT).isEmpty()) {
            document.verdict(
                    Tone.CAUTION,
                    "Skill was not measured",
                    List.of("No scores reach this report. Connect those of Cross-Validate or Score CRPS/BSS."));
        }
        List<String> warnings = Stream.concat(
                        posterior.stream()
                                .flatMap(known -> known.caveats().stream())
                                .filter(caveat -> !caveat.equals("Not converged.")),
                        steps.attributed(Step::warnings).stream())
                .toList();
        document.verdict(
                warnings.isEmpty() ? Tone.GOOD : Tone.CAUTION,
                warnings.isEmpty() ? "No warnings" : "Warnings, and what was left out",
                warnings);
        List<String> data =
                summaries(steps.in(Category.READ, Category.PREPARE, Category.CALIBRATE, Category.PRIOR), verdicts);
        if (!data.isEmpty()) {
            list(document.heading("Data, calibration and prior"), data);
        }
        List<String> notes = steps.attributed(Step::notes);
        if (!notes.isEmpty()) {
            document.folded(
                    Text.count(notes.size(), "note", "notes") + " on what the nodes read and chose",
                    inside -> inside.list(notes));
        }
    }

    private static void convergence(Document document, Steps steps, boolean converged, List<String> verdicts) {
        List<String> failed = steps.ordered().stream()
                .filter(step -> !step.converged())
                .map(Steps::name)
                .distinct()
                .toList();
        if (converged && (!verdicts.isEmpty() || !steps.in(Category.RECONSTRUCT).isEmpty())) {
            document.verdict(
                    Tone.GOOD,
                    "Converged",
                    verdicts.stream()
                            .map(verdict -> verdict.replaceFirst("^Converged\\. ", ""))
                            .toList());
        } else if (!converged) {
            document.verdict(
                    Tone.BAD, "Not converged" + (failed.isEmpty() ? "" : " in " + Text.list(failed)), verdicts);
        }
    }

    private static boolean isDiagnosis(Step step) {
        return step.node().equals(DiagnoseChains.NODE.id());
    }

    /** Without the verdicts on convergence, which have a place of their own. */
    private static List<String> summaries(List<Step> steps, List<String> verdicts) {
        return steps.stream()
                .flatMap(step -> step.summary().stream())
                .filter(sentence -> !verdicts.contains(sentence))
                .distinct()
                .toList();
    }

    private static void list(Document document, List<String> items) {
        if (items.size() <= MOST_OPEN + 2) {
            document.list(items);
        } else {
            document.list(items.subList(0, MOST_OPEN))
                    .folded(
                            (items.size() - MOST_OPEN) + " more",
                            rest -> rest.list(items.subList(MOST_OPEN, items.size())));
        }
    }
}
