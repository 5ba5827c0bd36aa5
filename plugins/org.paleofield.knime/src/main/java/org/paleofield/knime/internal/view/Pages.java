package org.paleofield.knime.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.core.data.Storable;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.view.View;
import org.paleofield.nodes.view.Views;

/** What the view of a node or of a port holds: the words, and then the pictures. */
public final class Pages {
    private Pages() {}

    public static List<Page> ofNode(Node node, Step step, List<Storable> inputs, List<Storable> outputs) {
        View view = Views.ofNode(inputs, outputs);
        String text = join(
                section("Warnings", step.warnings()),
                section("Result", step.summary()),
                section("Written to", written(node, step)),
                section("Contents", List.of(view.summary())),
                section("Notes", step.notes()),
                section("Method", step.methods()),
                section(
                        "To cite",
                        node.citations().stream().map(Citation::reference).toList()));
        return pages(view, new Page.Words("Summary", text.isEmpty() ? node.name() + " has run." : text));
    }

    public static List<Page> ofPort(Traced traced) {
        View view = Views.of(traced.value());
        List<String> warnings = traced.history().stream()
                .flatMap(step -> step.warnings().stream().map(warning -> name(step) + ": " + warning))
                .toList();
        return pages(
                view,
                new Page.Words(
                        "Summary", join(section("Warnings", warnings), section("Contents", List.of(view.summary())))),
                new Page.Words(
                        "History",
                        join(traced.history().stream().map(Pages::describe).toArray(String[]::new))));
    }

    private static List<Page> pages(View view, Page... words) {
        List<Page> pages = new ArrayList<>(List.of(words));
        view.pictures().forEach(picture -> pages.add(new Page.Drawing(picture)));
        return pages;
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

    private static String describe(Step step) {
        String settings = step.settings().entrySet().stream()
                .filter(setting -> !setting.getValue().isEmpty())
                .map(setting -> setting.getKey() + " = " + setting.getValue())
                .collect(Collectors.joining("; "));
        return name(step) + "\n"
                + Stream.concat(step.summary().stream(), Stream.of(settings))
                        .filter(line -> !line.isEmpty())
                        .map(line -> "• " + line)
                        .collect(Collectors.joining("\n"));
    }

    private static String name(Step step) {
        return Catalogue.find(step.node()).map(Node::name).orElse(step.node());
    }

    private static String section(String heading, List<String> lines) {
        String body = lines.stream()
                .flatMap(String::lines)
                .filter(line -> !line.isBlank())
                .map(line -> "• " + line)
                .collect(Collectors.joining("\n"));
        return body.isEmpty() ? "" : heading + "\n" + body;
    }

    private static String join(String... sections) {
        return Stream.of(sections).filter(section -> !section.isEmpty()).collect(Collectors.joining("\n\n"));
    }
}
