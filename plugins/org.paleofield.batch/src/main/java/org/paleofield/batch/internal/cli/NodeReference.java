package org.paleofield.batch.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;

/** The catalogue as Markdown: docs/nodes.md. */
final class NodeReference {
    private final List<String> lines = new ArrayList<>();

    private NodeReference() {}

    static String of(List<Node> nodes) {
        var page = new NodeReference();
        page.add(
                "# Nodes",
                "",
                "Generated from the catalogue by `./paleofield nodes --markdown > docs/nodes.md`.",
                "A setting's key is what `--set NODE.KEY=VALUE` and flow variables use.",
                "",
                "| Category | Nodes |",
                "|---|---|");
        for (Category category : nodes.stream().map(Node::category).distinct().toList()) {
            page.row(
                    category.label(),
                    nodes.stream()
                            .filter(node -> node.category() == category)
                            .map(node -> "[" + node.name() + "](#" + anchor(node.name()) + ")")
                            .collect(joining(", ")));
        }
        nodes.forEach(page::node);
        return String.join("\n", page.lines) + "\n";
    }

    private void node(Node node) {
        add(
                "",
                "## " + node.name(),
                "",
                "`" + node.id() + "`, under " + node.category().label() + ".");
        Listings.paragraphs(node).forEach(paragraph -> add("", plain(paragraph)));
        add("", "| Port | Name | Type | Holds |", "|---|---|---|---|");
        for (PortRow<?> row : node.rows()) {
            String added = row.most() > 1 ? "In, as many as you add" : "In, if you add it";
            String always = row.port(0).optional() ? "In, optional" : "In";
            port(row.isFixed() ? always : added, row.port(0));
        }
        node.outputs().forEach(port -> port("Out", port));
        if (!node.parameters().isEmpty()) {
            add("", "| Setting | Key | Default | Takes | Meaning |", "|---|---|---|---|---|");
            node.parameters().forEach(this::setting);
        }
        node.citations().forEach(citation -> add("", "Cite: " + plain(Listings.reference(citation))));
    }

    private void port(String side, Port<?> port) {
        row(side, plain(port.name()), port.type().label(), plain(port.help()));
    }

    private void setting(Parameter<?> parameter) {
        String byDefault = parameter.defaultText();
        row(
                plain(parameter.label()) + (parameter.isAdvanced() ? " (advanced)" : ""),
                "`" + parameter.key() + "`",
                byDefault.isEmpty() ? "empty" : "`" + byDefault.replace("|", "\\|") + "`",
                plain(Listings.allowed(parameter)),
                plain(parameter.help()));
    }

    private void row(String... cells) {
        add("| " + String.join(" | ", cells) + " |");
    }

    private void add(String... more) {
        lines.addAll(List.of(more));
    }

    private static String plain(String text) {
        return text.strip().replaceAll("\\s+", " ").replaceAll("[\\\\|*<`~]", "\\\\$0");
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9 -]", "").replace(' ', '-');
    }
}
