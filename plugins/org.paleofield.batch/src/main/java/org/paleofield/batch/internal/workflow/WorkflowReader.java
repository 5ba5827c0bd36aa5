package org.paleofield.batch.internal.workflow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.PortRow;

/** Reads workflow.knime and each node's settings.xml, and refuses what only KNIME can run. */
public final class WorkflowReader {
    private final WorkflowFolder folder;
    private final List<Node> catalogue;

    private WorkflowReader(WorkflowFolder folder, List<Node> catalogue) {
        this.folder = folder;
        this.catalogue = catalogue;
    }

    public static Workflow read(WorkflowFolder folder, List<Node> catalogue) {
        Config workflow = Config.read(folder.path().resolve(WorkflowFolder.MAIN_FILE), WorkflowFolder.MAIN_FILE);
        var reader = new WorkflowReader(folder, catalogue);
        List<WorkflowNode> nodes = workflow.child("nodes").children().values().stream()
                .map(reader::node)
                .toList();
        if (nodes.isEmpty()) {
            throw new InputException("The workflow has no nodes.", "Add Paleofield nodes to it in KNIME, and save it.");
        }
        List<Connection> connections = workflow.child("connections").children().values().stream()
                .map(wire -> new Connection(
                        wire.number("sourceID"),
                        wire.number("sourcePort"),
                        wire.number("destID"),
                        wire.number("destPort")))
                .toList();
        return new Workflow(nodes, connections);
    }

    private WorkflowNode node(Config entry) {
        int number = entry.number("id");
        String file = entry.text("node_settings_file").replace('\\', '/');
        if (!entry.text("node_type", "NativeNode").equals("NativeNode")) {
            throw needsKnime(
                    file.replaceAll("/.*", "") + " is a metanode or a component, which only KNIME can run.",
                    "Expand it in KNIME");
        }
        Path path = WorkflowFolder.inside(folder.path(), file)
                .orElseThrow(() -> entry.damaged("it points to " + file + ", outside the workflow"));
        Config settings = Config.read(path, file);
        String label = settings.child("nodeAnnotation")
                .text("text", "")
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        String factory = settings.text("factory");
        String title = WorkflowNode.title(settings.text("node-name", factory), number, label);
        Node node = catalogue.stream()
                .filter(each -> each.factoryClass().equals(factory))
                .findFirst()
                .orElseThrow(() -> unknown(title, factory));
        List<String> driven = drivenSettings("", settings.child("variables")).toList();
        if (!driven.isEmpty()) {
            throw needsKnime(
                    title + " takes " + Text.list(driven) + " from a flow variable, which only KNIME can supply.",
                    "Remove the flow variable and use --set");
        }
        return new WorkflowNode(
                number,
                withSavedPorts(node, settings.child("node_creation_config"), title),
                label,
                settings.child("model").values());
    }

    /** KNIME keeps a config for each row of ports, and in it one for each port that the user has added. */
    private static Node withSavedPorts(Node node, Config rows, String title) {
        Map<String, Integer> counts = new HashMap<>();
        rows.children().forEach((name, ports) -> {
            int count = ports.children().size();
            if (count > most(node, name)) {
                throw new InputException(
                        title + " has ports '" + name + "' that this version of Paleofield does not know.",
                        "Use the version that the workflow was made with.");
            }
            counts.put(name, count);
        });
        return counts.isEmpty() ? node : node.withPorts(counts);
    }

    private static int most(Node node, String name) {
        return Stream.concat(
                        node.rows().stream()
                                .filter(row -> !row.isFixed() && row.name().equals(name))
                                .map(PortRow::most),
                        node.outputs().stream()
                                .filter(port ->
                                        port.optional() && Node.rowOf(port).equals(name))
                                .map(port -> 1))
                .findFirst()
                .orElse(0);
    }

    private static Stream<String> drivenSettings(String key, Config variables) {
        return Stream.concat(
                variables.text("used_variable", "").isEmpty() ? Stream.empty() : Stream.of("'" + key + "'"),
                variables.children().entrySet().stream()
                        .flatMap(child -> drivenSettings(child.getKey(), child.getValue())));
    }

    private InputException unknown(String title, String factory) {
        if (factory.startsWith("org.paleofield.")) {
            return new InputException(
                    title + " is not in this version of Paleofield.",
                    "Use the version that the workflow was made with.");
        }
        return needsKnime(title + " is not a Paleofield node, so only KNIME can run it.", "Remove the node");
    }

    private InputException needsKnime(String cause, String alternative) {
        return new InputException(cause, alternative + ", or run the workflow with: " + folder.knimeCommand());
    }
}
