package org.paleofield.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.paleofield.batch.Main;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.testing.Printed;

/** What saved workflows and command lines rely on, as facts that stay true under a compatible change. */
final class NodeInterface {
    private static final Pattern FLAG = Pattern.compile("--[a-z][a-z-]+");

    private NodeInterface() {}

    static List<String> facts(Path temp) throws IOException {
        List<String> facts = new ArrayList<>();
        Catalogue.nodes().forEach(node -> facts(node).forEach(fact -> facts.add("node " + node.id() + " " + fact)));
        for (String name : Workflows.names()) {
            List<WorkflowNode> nodes = WorkflowReader.read(
                            WorkflowFolder.open(Workflows.folder(name), () -> temp), Catalogue.nodes())
                    .nodes();
            for (WorkflowNode node : nodes) {
                // The three ways in which --set names a node.
                String fact = "workflow " + name + " #" + node.number() + " ";
                facts.add(fact + "is " + node.node().id());
                if (nodes.stream()
                                .filter(other -> other.label().equalsIgnoreCase(node.label()))
                                .count()
                        == 1) {
                    facts.add(fact + "alone is labelled " + node.label());
                }
                if (nodes.stream()
                                .filter(other ->
                                        other.node().id().equals(node.node().id()))
                                .count()
                        == 1) {
                    facts.add(fact + "alone is " + node.node().id());
                }
            }
        }
        for (String command : List.of("run", "submit", "retry", "show", "nodes")) {
            FLAG.matcher(Printed.by((out, err) -> Main.run(out, err, command, "--help"))
                            .output())
                    .results()
                    .forEach(flag -> facts.add("command " + command + " takes " + flag.group()));
        }
        return facts.stream().distinct().sorted().toList();
    }

    private static List<String> facts(Node node) {
        List<String> facts = new ArrayList<>(List.of("has the factory " + node.factoryClass()));
        for (int i = 0; i < node.inputs().size(); i++) {
            facts.add("input " + (i + 1) + " is " + describe(node.inputs().get(i)));
            if (node.inputs().get(i).optional()) {
                facts.add("input " + (i + 1) + " is optional");
            }
        }
        for (int i = 0; i < node.outputs().size(); i++) {
            facts.add("output " + (i + 1) + " is " + describe(node.outputs().get(i)));
        }
        facts.add("needs no input after the first " + node.inputs().size());
        for (int given = node.inputs().size() - 1;
                given >= 0 && node.inputs().get(given).optional();
                given--) {
            facts.add("needs no input after the first " + given);
        }
        for (Parameter<?> parameter : node.parameters()) {
            String setting = "setting " + parameter.key();
            facts.add(setting + " is stored as " + stored(parameter.domain()));
            facts.add(setting + " when absent is '" + parameter.whenAbsentText() + "'");
            Domain<?> domain =
                    parameter.domain() instanceof Domain.Choices<?> several ? several.each() : parameter.domain();
            if (domain instanceof Domain.Choice<?> choice) {
                choice.options().forEach(option -> facts.add(setting + " offers " + option.key()));
            }
        }
        return facts;
    }

    private static String describe(Port<?> port) {
        return port.type().label() + " '" + port.name() + "'";
    }

    private static String stored(Domain<?> domain) {
        return domain instanceof Domain.Flag || domain instanceof Domain.Whole || domain instanceof Domain.Real
                ? domain.getClass().getSimpleName()
                : "Text";
    }
}
