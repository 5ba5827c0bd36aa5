package org.paleofield.nodes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Step;

/** The steps that led to a result, earliest first, and what they found. */
public record History(List<Step> steps) {
    /** The columns of {@link #findings}. */
    public static final TableSpec FINDINGS = TableSpec.of(
            ColumnSpec.text("code"),
            ColumnSpec.text("severity"),
            ColumnSpec.text("node"),
            ColumnSpec.text("text"),
            ColumnSpec.text("remedy"));

    public History {
        steps = List.copyOf(steps);
    }

    /** A node that this version does not know goes by its id. */
    public static String name(Step step) {
        return Catalogue.find(step.node()).map(Node::name).orElse(step.node());
    }

    public static Category category(Step step) {
        return Catalogue.find(step.node()).map(Node::category).orElse(Category.RESULTS);
    }

    /** Every finding of every step. */
    public List<Finding> all() {
        return steps.stream().flatMap(step -> step.findings().stream()).toList();
    }

    public Verdict verdict() {
        return steps.stream().anyMatch(step -> category(step) == Category.RECONSTRUCT)
                ? Verdict.of(all())
                : Verdict.ofPreparation(all());
    }

    /** The gravest first, each once, with the first node that raised it and the file that this node read. */
    public Table findings() {
        record Row(Finding finding, Step step) {}
        List<Row> rows = new ArrayList<>();
        for (Step step : steps) {
            step.findings().stream()
                    .filter(finding -> rows.stream()
                            .noneMatch(row -> row.finding().repeats(finding)
                                    && row.step().checksums().equals(step.checksums())))
                    .forEachOrdered(finding -> rows.add(new Row(finding, step)));
        }
        rows.sort(Comparator.comparing((Row row) -> row.finding().severity())
                .reversed()
                .thenComparing(row -> category(row.step())));
        Table.Builder table = Table.builder(FINDINGS);
        for (Row row : rows) {
            var files = row.step().checksums().keySet();
            Finding finding = row.finding();
            table.add(
                    finding.code(),
                    finding.severity().key(),
                    name(row.step())
                            + (files.size() == 1 ? " (" + files.iterator().next() + ")" : ""),
                    finding.text(),
                    finding.remedy());
        }
        return table.build();
    }

    /** With one more step, such as the one that is running. */
    public History and(Step step) {
        return new History(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }
}
