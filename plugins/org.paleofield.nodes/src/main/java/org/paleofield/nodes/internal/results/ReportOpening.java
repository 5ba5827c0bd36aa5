package org.paleofield.nodes.internal.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Finding.Severity;
import org.paleofield.core.Text;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Category;
import org.paleofield.plot.Document;
import org.paleofield.plot.Document.Tone;

/** The opening of a report: the verdict, the result, and the checks and findings behind the verdict. */
final class ReportOpening {
    private static final int MOST_OPEN = 10;
    private static final TableSpec CHECKS =
            TableSpec.of(ColumnSpec.text("Check"), ColumnSpec.text("Outcome"), ColumnSpec.text("Found"));

    private ReportOpening() {}

    static void write(Document document, History history, Verdict verdict) {
        document.verdict(tone(verdict.grade()), verdict.headline(), verdict.reasons());
        List<String> results = summaries(history, verdict, Category.RECONSTRUCT, Category.RESULTS);
        if (!results.isEmpty()) {
            list(document.section("Result"), results);
        }

        document.section("Can it be trusted?");
        if (!verdict.checks().isEmpty()) {
            document.table(checks(verdict));
        }
        List<String> skill = summaries(history, verdict, Category.EVALUATE);
        if (!skill.isEmpty()) {
            list(document.heading("Skill"), skill);
        }
        List<String> warnings = attributed(history, Severity.WARNING);
        if (!warnings.isEmpty()) {
            document.verdict(Tone.CAUTION, "Warnings, and what was left out", warnings);
        }
        List<String> data =
                summaries(history, verdict, Category.READ, Category.PREPARE, Category.CALIBRATE, Category.PRIOR);
        if (!data.isEmpty()) {
            list(document.heading("Data, calibration and prior"), data);
        }
        history.steps().forEach(step -> step.details()
                .forEach((title, table) -> document.folded(title, inside -> inside.table(table))));
        List<String> notes = attributed(history, Severity.NOTE);
        if (!notes.isEmpty()) {
            document.folded(
                    Text.count(notes.size(), "note", "notes") + " on what the nodes read and chose",
                    inside -> inside.list(notes));
        }
    }

    private static Tone tone(Verdict.Grade grade) {
        return switch (grade) {
            case NOTHING_TO_JUDGE -> Tone.NEUTRAL;
            case PASSED -> Tone.GOOD;
            case UNCHECKED, LIMITED -> Tone.CAUTION;
            case FAILED -> Tone.BAD;
        };
    }

    private static Table checks(Verdict verdict) {
        Table.Builder table = Table.builder(CHECKS);
        for (Check check : verdict.checks()) {
            List<Finding> answers = verdict.answers(check);
            List<Finding> faults = answers.stream()
                    .filter(answer -> answer.code().equals(check.code()))
                    .toList();
            table.add(
                    check.label(),
                    verdict.outcome(check).label(),
                    (faults.isEmpty() ? answers : faults)
                            .stream().map(Finding::text).collect(Collectors.joining(" ")));
        }
        return table.build();
    }

    /** Each after the name of its node. Passed checks have their own table. */
    private static List<String> attributed(History history, Severity severity) {
        Table all = history.findings();
        return IntStream.range(0, all.rowCount())
                .filter(row -> all.column("severity").text(row).equals(severity.key()))
                .filter(row -> severity != Severity.NOTE
                        || Arrays.stream(Check.values())
                                .noneMatch(check -> check.isAnsweredBy(
                                        Finding.note(all.column("code").text(row), ""))))
                .mapToObj(row -> (all.column("node").text(row) + ": "
                                + all.column("text").text(row) + " "
                                + all.column("remedy").text(row))
                        .strip())
                .toList();
    }

    /** Without the sentences that the table of checks holds. */
    private static List<String> summaries(History history, Verdict verdict, Category... categories) {
        List<String> checked = verdict.checks().stream()
                .flatMap(check -> verdict.answers(check).stream())
                .map(Finding::text)
                .toList();
        return Arrays.stream(categories)
                .flatMap(category -> history.steps().stream().filter(step -> History.category(step) == category))
                .flatMap(step -> step.summary().stream())
                .filter(sentence -> !checked.contains(sentence))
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
