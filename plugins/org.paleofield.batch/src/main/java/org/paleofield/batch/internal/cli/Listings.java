package org.paleofield.batch.internal.cli;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.paleofield.batch.internal.run.Locations;
import org.paleofield.batch.internal.run.Overrides;
import org.paleofield.batch.internal.workflow.Connection;
import org.paleofield.batch.internal.workflow.Workflow;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;

/** Nodes and workflows as plain text for a terminal. */
final class Listings {
    private static final int WIDTH = 100;
    private static final int FILE_WIDTH = 24;

    private final StringBuilder text = new StringBuilder();

    private Listings() {}

    static String nodes(List<Node> catalogue) {
        var page = new Listings();
        int idWidth =
                catalogue.stream().mapToInt(node -> node.id().length()).max().orElse(0) + 2;
        for (Category category :
                catalogue.stream().map(Node::category).distinct().toList()) {
            page.line(category.label());
            for (Node node : catalogue.stream()
                    .filter(each -> each.category() == category)
                    .toList()) {
                page.wrapped(
                        "  " + node.id() + " ".repeat(idWidth - node.id().length()),
                        paragraphs(node).get(0));
            }
        }
        page.line("\n'paleofield nodes NODE' shows a node's ports and settings.");
        return page.text.toString();
    }

    static String node(Node node) {
        var page = new Listings();
        page.line(node.name() + " (" + node.id() + ")");
        for (String paragraph : paragraphs(node)) {
            page.line("");
            page.wrapped("", paragraph);
        }
        page.section("Inputs", node.inputs(), page::port);
        page.section("Outputs", node.outputs(), page::port);
        page.section(
                "Settings",
                node.parameters().stream().filter(each -> !each.isAdvanced()).toList(),
                page::setting);
        page.section(
                "Advanced settings",
                node.parameters().stream().filter(Parameter::isAdvanced).toList(),
                page::setting);
        page.section("Cite", node.citations(), citation -> page.wrapped("  ", reference(citation)));
        return page.text.toString();
    }

    /** Saved values are shown unchecked, so that a workflow with a bad one can still be looked at. */
    static String workflow(String name, Workflow workflow) {
        var page = new Listings();
        var overrides = new Overrides(workflow, OptionalInt.empty(), List.of());
        page.line(name + ": " + Text.count(workflow.nodes().size(), "node", "nodes")
                + ", in running order. Each NODE.KEY=VALUE can be changed with --set.");
        for (WorkflowNode node : workflow.nodes()) {
            page.line("\n" + node.title());
            List<Optional<Connection>> wires = workflow.inputsOf(node);
            for (int i = 0; i < wires.size(); i++) {
                page.line("  " + node.node().inputs().get(i).name() + " <- "
                        + wires.get(i).map(wire -> source(workflow, wire)).orElse("not connected"));
            }
            for (Parameter<?> parameter : node.node().parameters()) {
                page.line("    " + overrides.nameOf(node) + "." + parameter.key() + "="
                        + node.saved()
                                .getOrDefault(parameter.key(), parameter.whenAbsentText())
                                .replace('\n', ' '));
            }
        }
        return page.text.toString();
    }

    static String shipped(List<WorkflowFolder> folders, List<Node> catalogue) {
        var page = new Listings();
        for (WorkflowFolder folder : folders) {
            page.line(folder.name());
            page.wrapped("  ", folder.description());
            Map<String, Set<String>> readers = new LinkedHashMap<>();
            for (WorkflowNode node : WorkflowReader.read(folder, catalogue).nodes()) {
                for (Parameter<?> parameter : node.node().parameters()) {
                    if (parameter.domain() instanceof Domain.Location location
                            && !location.access().writes()) {
                        String name = Locations.shown(node.saved().getOrDefault(parameter.key(), ""));
                        readers.computeIfAbsent(
                                        Files.isDirectory(folder.path().resolve(name)) ? name + "/*" : name,
                                        file -> new LinkedHashSet<>())
                                .add(node.label().isEmpty() ? node.node().name() : node.label());
                    }
                }
            }
            readers.forEach((file, labels) -> page.wrapped(
                    "    " + file + " ".repeat(Math.max(2, FILE_WIDTH - file.length())), String.join("; ", labels)));
            page.line("");
        }
        page.line(
                "Run one on its example data with 'paleofield run NAME'. With --data DIR, your folder takes the place of data/.");
        return page.text.toString();
    }

    static List<String> paragraphs(Node node) {
        return Stream.of(node.description().split("\\n\\s*\\n", -1))
                .map(each -> each.replaceAll("\\s+", " "))
                .toList();
    }

    static String reference(Citation citation) {
        return citation.reference() + (citation.doi().isEmpty() ? "" : " doi:" + citation.doi());
    }

    /** What a setting takes, with its unit. */
    static String allowed(Parameter<?> parameter) {
        return parameter.domain().describe() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
    }

    private static String source(Workflow workflow, Connection wire) {
        WorkflowNode source = workflow.node(wire.source());
        return source.node().outputs().get(wire.sourcePort() - 1).name() + " of " + source.title();
    }

    private <T> void section(String heading, List<T> items, Consumer<T> writer) {
        if (!items.isEmpty()) {
            line("\n" + heading);
            items.forEach(writer);
        }
    }

    private void port(Port<?> port) {
        line("  " + port.name() + " (" + port.type().label() + (port.optional() ? ", optional)" : ")"));
        wrapped("      ", port.help());
    }

    private void setting(Parameter<?> parameter) {
        line("  " + parameter.key() + "=" + parameter.defaultText());
        wrapped("      ", parameter.label() + ": " + allowed(parameter) + ". " + parameter.help());
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    /** Lines after the first are indented as far as the lead is long. */
    private void wrapped(String lead, String words) {
        var line = new StringBuilder(lead);
        for (String word : words.strip().split("\\s+", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                line(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        line(line.toString().stripTrailing());
    }
}
