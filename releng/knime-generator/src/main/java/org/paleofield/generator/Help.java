package org.paleofield.generator;

import java.util.List;
import java.util.Locale;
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
    /** The group is empty for a port that is always there. */
    private record Socket(Port<?> port, String group) {}

    private Help() {}

    static String of(Node node) {
        List<String> paragraphs = Stream.of(node.description().split("\n\\s*\n", -1))
                .map(paragraph -> paragraph.replaceAll("\\s+", " "))
                .toList();
        Xml root = Xml.root("http://knime.org/node/v4.1", "knimeNode")
                .with("icon", "./" + Icon.of(node).file())
                .with("type", colour(node));
        root.child("name").text(node.name());
        root.child("shortDescription").text(paragraphs.get(0));
        Xml full = root.child("fullDescription");
        Xml intro = full.child("intro");
        paragraphs.forEach(paragraph -> intro.child("p").text(paragraph));
        references(intro, node.citations());
        node.sections().forEach(section -> tab(full, section.title(), section.parameters()));
        Xml ports = root.child("ports");
        ports(
                ports,
                "In",
                node.rows().stream()
                        .map(row -> new Socket(row.port(0), row.isFixed() ? "" : row.name()))
                        .toList());
        ports(
                ports,
                "Out",
                node.outputs().stream()
                        .map(port -> new Socket(port, port.optional() ? Node.rowOf(port) : ""))
                        .toList());
        root.child("views")
                .child("view")
                .with("index", 0)
                .with("name", "Results")
                .text("Pictures of the results, and what the node found, assumed and warned of.");
        Xml keywords = root.child("keywords");
        Listing.keywords(node).forEach(keyword -> keywords.child("keyword").text(keyword));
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

    /** KNIME lists the fixed ports first, and places each group before one of them. */
    private static void ports(Xml parent, String side, List<Socket> sockets) {
        List<Socket> fixed =
                sockets.stream().filter(socket -> socket.group().isEmpty()).toList();
        for (int i = 0; i < fixed.size(); i++) {
            Port<?> port = fixed.get(i).port();
            parent.child(side.toLowerCase(Locale.ROOT) + "Port")
                    .with("index", i)
                    .with("name", port.name())
                    .text((port.optional() ? "Optional. " : "") + port.help());
        }
        int before = 0;
        for (Socket socket : sockets) {
            if (socket.group().isEmpty()) {
                before++;
            } else {
                parent.child("dyn" + side + "Port")
                        .with("insert-before", before)
                        .with("group-identifier", socket.group())
                        .with(
                                "name",
                                side.equals("In")
                                        ? socket.group()
                                        : socket.port().name())
                        .text(socket.port().help());
            }
        }
    }
}
