package org.paleofield.batch.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Workload;

/** What {@code paleofield check} prints: each node as it is reached, and then what is left out and the size of the job. */
final class Account {
    /** A longer cell, such as a list of taxa, does not widen its column. */
    private static final int WIDEST = 28;

    /** The codes of the notes that tell of data which are not used. Every warning is listed too. */
    private static final Set<String> UNUSED = Set.of(
            Finding.LEFT_OUT,
            "filter",
            "unmatched-taxa",
            "rare-taxa",
            "absent-taxa",
            "outside-upland-sum",
            "other-variables",
            "unused-input",
            "reference-unused",
            "age-errors-unused",
            "thinned");

    private final Invocation invocation;
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> jobs = new ArrayList<>();
    private final List<String> waiting = new ArrayList<>();

    Account(Invocation invocation) {
        this.invocation = invocation;
    }

    void node(WorkflowNode node, List<Finding> raised, Map<String, Table> details) {
        if (raised.isEmpty() && details.isEmpty()) {
            return;
        }
        line(node.title());
        details.forEach((title, table) -> {
            line("  " + title + ":");
            table(table);
        });
        for (Finding finding : raised) {
            boolean grave = finding.severity() != Finding.Severity.NOTE;
            line("  " + (grave ? "Warning: " : "") + finding.message());
            if ((grave || UNUSED.contains(finding.code())) && findings.stream().noneMatch(finding::repeats)) {
                warnings.add(node.title() + ": " + finding.text());
            }
            findings.add(finding);
        }
        line("");
    }

    void job(WorkflowNode node, Workload work) {
        String memory = work.bytes().isEmpty()
                ? ""
                : " It needs about " + Text.number(work.bytes().getAsDouble() / 1e6) + " MB of the "
                        + Text.number((double) Runtime.getRuntime().maxMemory() / 1e6) + " MB that Java has.";
        jobs.add(node.title() + ": " + work.sentence() + memory);
    }

    void waits(WorkflowNode node) {
        waiting.add(node.title());
    }

    Verdict close(String workflow) {
        section("Left out, changed or in doubt", warnings.isEmpty() ? List.of("Nothing.") : warnings);
        section("The size of the job", jobs.isEmpty() ? List.of("No sampler or experiment is left to run.") : jobs);
        if (!waiting.isEmpty()) {
            section("Not checked, as they need the results of these", waiting);
        }
        line(workflow + " can be run"
                + (warnings.isEmpty()
                        ? ""
                        : ", with " + Text.count(warnings.size(), "remark", "remarks") + " on its data")
                + ". Nothing was written.");
        return Verdict.ofPreparation(findings);
    }

    private void section(String heading, List<String> lines) {
        line(heading + ":");
        lines.forEach(text -> line("  " + text));
    }

    private void table(Table table) {
        List<List<String>> columns = table.columns().stream()
                .map(column -> Stream.concat(Stream.of(column.name()), column.texts().stream())
                        .map(text -> text.replaceAll("\\s+", " "))
                        .toList())
                .toList();
        int[] widths = columns.stream()
                .mapToInt(cells -> cells.stream()
                        .mapToInt(String::length)
                        .filter(length -> length <= WIDEST)
                        .max()
                        .orElse(0))
                .toArray();
        for (int row = 0; row <= table.rowCount(); row++) {
            var text = new StringBuilder("    ");
            for (int c = 0; c < widths.length; c++) {
                String cell = columns.get(c).get(row);
                text.append(cell).append(" ".repeat(2 + Math.max(0, widths[c] - cell.length())));
            }
            line(text.toString().stripTrailing());
        }
    }

    private void line(String text) {
        invocation.out().println(Invocation.printable(text));
    }
}
