package org.paleofield.knime.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.knime.internal.view.Page.Passage;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.view.View;
import org.paleofield.nodes.view.Views;
import org.paleofield.plot.explorer.Explorer;

/**
 * What the view of a node or of a port holds.
 *
 * @param verdict on everything that led here; empty if there is nothing to judge
 * @param explorer makes the interactive page of a reconstruction, which only a web view can show
 * @param list the pictures, the tables, and then the words
 */
public record Pages(Optional<Verdict> verdict, Optional<Supplier<String>> explorer, List<Page> list) {
    public static final Pages NONE = new Pages(Optional.empty(), Optional.empty(), List.of());

    public static Pages ofNode(Node node, Step step, List<Traced> inputs, List<Traced> outputs) {
        View view = Views.ofNode(inputs, outputs);
        var history = new History(Stream.concat(
                        Stream.concat(inputs.stream(), outputs.stream()).flatMap(value -> value.history().stream()),
                        Stream.of(step))
                .distinct()
                .toList());
        var summary = new Page.Words(
                "Summary",
                List.of(
                        new Passage("Warnings", step.warnings()),
                        new Passage(
                                "Result",
                                step.summary().isEmpty() ? List.of(node.name() + " has run.") : step.summary()),
                        new Passage("Written to", written(node, step)),
                        new Passage("Contents", List.of(view.summary())),
                        new Passage("Notes", step.notes()),
                        new Passage("Method", step.methods()),
                        new Passage(
                                "To cite",
                                node.citations().stream()
                                        .map(Citation::reference)
                                        .toList())));
        List<String> names = new ArrayList<>();
        for (Table table : view.tables()) {
            int index = outputs.stream().map(Traced::value).toList().indexOf(table);
            names.add(
                    index < 0 ? "Table" : "Table: " + node.outputs().get(index).name());
        }
        boolean writes = node.id().equals("write-explorer") || node.id().equals("write-results");
        Pages pages = of(history, view, names, List.of(summary));
        return writes
                ? pages.exploring(node.name(), inputs, first(Fields.class, inputs))
                : pages.exploring(node.name(), outputs, Optional.empty());
    }

    public static Pages ofPort(Traced traced) {
        View view = Views.of(traced.value());
        List<String> warnings = traced.history().stream()
                .flatMap(step -> step.warnings().stream().map(warning -> History.name(step) + ": " + warning))
                .toList();
        return of(
                        new History(traced.history()),
                        view,
                        view.tables().stream().map(table -> "Table").toList(),
                        List.of(
                                new Page.Words(
                                        "Summary",
                                        List.of(
                                                new Passage("Warnings", warnings),
                                                new Passage("Contents", List.of(view.summary())))),
                                new Page.Words(
                                        "History",
                                        traced.history().stream()
                                                .map(Pages::describe)
                                                .toList())))
                .exploring("Posterior", List.of(traced), Optional.empty());
    }

    /** A port that has no value yet. */
    public static Pages ofVariables(Optional<List<String>> variables) {
        var passage = new Passage("Variables", variables.orElse(List.of("They are known once the node has run.")));
        return new Pages(Optional.empty(), Optional.empty(), List.of(new Page.Words("Variables", List.of(passage))));
    }

    /** One for each page, and no two the same. */
    public List<String> titles() {
        List<String> plain = list.stream().map(Page::title).toList();
        List<String> titles = new ArrayList<>();
        for (String title : plain) {
            long earlier =
                    plain.stream().limit(titles.size()).filter(title::equals).count();
            titles.add(earlier == 0 ? title : title + " (" + (earlier + 1) + ")");
        }
        return titles;
    }

    private static Pages of(History history, View view, List<String> tableNames, List<Page> words) {
        List<Page> pages = new ArrayList<>();
        view.pictures().forEach(picture -> pages.add(new Page.Drawing(picture)));
        for (int i = 0; i < tableNames.size(); i++) {
            pages.add(new Page.Rows(tableNames.get(i), view.tables().get(i)));
        }
        pages.addAll(words);
        return new Pages(
                Optional.of(history.verdict()).filter(verdict -> verdict.grade() != Verdict.Grade.NOTHING_TO_JUDGE),
                Optional.empty(),
                List.copyOf(pages));
    }

    private Pages exploring(String title, List<Traced> values, Optional<Fields> reference) {
        return new Pages(
                verdict,
                first(Posterior.class, values)
                        .filter(Explorer::suits)
                        .map(posterior -> () -> Explorer.html(
                                title,
                                posterior,
                                reference,
                                verdict.orElseGet(() -> Verdict.of(posterior.findings())),
                                Monitor.silent())),
                list);
    }

    private static <T> Optional<T> first(Class<T> type, List<Traced> values) {
        return values.stream()
                .map(Traced::value)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    private static List<String> written(Node node, Step step) {
        return node.parameters().stream()
                .filter(each -> each.domain() instanceof Domain.Location location
                        && location.access().writes())
                .map(each -> step.settings().getOrDefault(each.key(), ""))
                .map(location -> location.startsWith(WorkflowFolder.PREFIX)
                        ? location.substring(WorkflowFolder.PREFIX.length()) + " in the workflow's folder"
                        : location)
                .toList();
    }

    private static Passage describe(Step step) {
        String settings = step.settings().entrySet().stream()
                .filter(setting -> !setting.getValue().isEmpty())
                .map(setting -> setting.getKey() + " = " + setting.getValue())
                .collect(Collectors.joining("; "));
        return new Passage(
                History.name(step),
                Stream.concat(step.summary().stream(), Stream.of(settings.isEmpty() ? "No settings." : settings))
                        .toList());
    }
}
