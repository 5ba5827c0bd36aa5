package org.paleofield.generator;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** A node's description, in the schema that every KNIME 5 reads. */
final class Help {
    private Help() {}

    static String of(Node node) {
        List<String> paragraphs = Stream.of(node.description().split("\n\\s*\n", -1))
                .map(paragraph -> paragraph.replaceAll("\\s+", " "))
                .toList();
        Xml root = Xml.root("http://knime.org/node/v4.1", "knimeNode")
                .with("icon", "./" + Glyph.of(node).file())
                .with("type", colour(node));
        root.child("name").text(node.name());
        root.child("shortDescription").text(paragraphs.get(0));
        Xml full = root.child("fullDescription");
        Xml intro = full.child("intro");
        paragraphs.forEach(paragraph -> intro.child("p").text(paragraph));
        references(intro, node.citations());
        tab(
                full,
                "Settings",
                node.parameters().stream().filter(each -> !each.isAdvanced()).toList());
        tab(
                full,
                "Advanced",
                node.parameters().stream().filter(Parameter::isAdvanced).toList());
        Xml ports = root.child("ports");
        ports(ports, "inPort", node.inputs());
        ports(ports, "outPort", node.outputs());
        root.child("views")
                .child("view")
                .with("index", 0)
                .with("name", "Results")
                .text("Pictures of the results, and what the node found, assumed and warned of.");
        root.child("keywords").child("keyword").text("Paleofield");
        return root.document();
    }

    /** KNIME's node type, which decides only the colour. */
    private static String colour(Node node) {
        return switch (node.category()) {
            case READ -> "Source";
            case PREPARE -> "Manipulator";
            case CALIBRATE, PRIOR -> "Learner";
            case RECONSTRUCT -> "Predictor";
            case EVALUATE -> "Other";
            case RESULTS -> {
                if (node.outputs().isEmpty()) {
                    yield "Sink";
                }
                yield node.outputs().get(0).type() == PortType.IMAGE ? "Visualizer" : "Manipulator";
            }
        };
    }

    private static void references(Xml intro, List<Citation> citations) {
        if (!citations.isEmpty()) {
            intro.child("h3").text("References");
        }
        for (Citation citation : citations) {
            Xml paragraph = intro.child("p").text(citation.reference() + " ");
            if (!citation.doi().isEmpty()) {
                paragraph
                        .child("a")
                        .with("href", "https://doi.org/" + citation.doi())
                        .text("doi:" + citation.doi());
            }
        }
    }

    private static void tab(Xml full, String title, List<Parameter<?>> parameters) {
        if (parameters.isEmpty()) {
            return;
        }
        Xml tab = full.child("tab").with("name", title);
        for (Parameter<?> parameter : parameters) {
            String unit = parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")";
            Xml option =
                    tab.child("option").with("name", parameter.label() + unit).text(parameter.help() + " ");
            option.child("br");
            option.text("Key ").child("tt").text(parameter.key());
            option.text(": " + allowed(parameter.domain()) + "; by default "
                    + (parameter.defaultText().isEmpty() ? "empty" : parameter.defaultText()) + ".");
        }
    }

    /** Gives a choice's labels beside its keys, since the dialog shows the former and flow variables take the latter. */
    private static String allowed(Domain<?> domain) {
        if (domain instanceof Domain.Choice<?> choice) {
            return choice.options().stream().map(Help::describe).collect(Collectors.joining(", ", "one of ", ""));
        }
        return domain instanceof Domain.Choices<?> choices
                ? "at least " + allowed(choices.each()) + ", with commas between"
                : domain.describe();
    }

    private static String describe(Option<?> option) {
        return option.key().equalsIgnoreCase(option.label())
                ? option.key()
                : option.key() + " (" + option.label() + ")";
    }

    private static void ports(Xml parent, String element, List<Port<?>> ports) {
        for (int i = 0; i < ports.size(); i++) {
            Port<?> port = ports.get(i);
            parent.child(element)
                    .with("index", i)
                    .with("name", port.name())
                    .text((port.optional() ? "Optional. " : "") + port.help());
        }
    }
}
