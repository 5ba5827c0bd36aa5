package org.paleofield.knime.internal.adapter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeModel;
import org.knime.core.node.workflow.LoopEndNode;
import org.knime.core.node.workflow.LoopStartNode;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.node.workflow.SubNodeContainer;
import org.paleofield.core.Finding;
import org.paleofield.core.Verdict;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/**
 * Recovers the history of a value that has passed through KNIME's own nodes, which keep that of one input at most. It
 * follows the wires back, through components and metanodes, to the nearest Paleofield nodes.
 */
final class Upstream {
    private record Visit(NodeOutPort port, int loops) {}

    private final Set<Visit> visited = new HashSet<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Step> gaps = new ArrayList<>();

    private Upstream() {}

    static Traced complete(Traced value, Wiring wiring, int input) {
        var upstream = new Upstream();
        upstream.follow(wiring, input, 0);
        return new Traced(
                value.value(),
                Stream.of(upstream.steps, value.history(), upstream.gaps)
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
    }

    /** {@code loops} counts the loops that were entered from their ends. */
    private void follow(Wiring wiring, int input, int loops) {
        wiring.source(input).filter(port -> visited.add(new Visit(port, loops))).ifPresent(port -> {
            NodeContainer owner = port.getConnectedNodeContainer();
            if (owner instanceof SubNodeContainer component) {
                NodeContainer exit = component.getWorkflowManager().getNodeContainer(component.getVirtualOutNodeID());
                index(owner, port).ifPresent(index -> follow(new Wiring(exit), index, loops));
            } else if (owner instanceof NativeNodeContainer node) {
                visit(node, port, loops);
            }
        });
    }

    private void visit(NativeNodeContainer node, NodeOutPort port, int loops) {
        NodeModel model = node.getNodeModel();
        if (node.getParent().getDirectNCParent() instanceof SubNodeContainer component
                && component.getVirtualInNodeID().equals(node.getID())) {
            index(node, port).ifPresent(index -> follow(new Wiring(component), index, loops));
            return;
        }
        var wiring = new Wiring(node);
        int inputs = node.getNrInPorts() - 1;
        if (model instanceof CatalogueModel || inputs == 0) {
            steps.addAll(Ports.history(port.getPortObject()));
            if (model instanceof CatalogueModel && loops > 0) {
                gap(
                        "These rows were collected by a loop, and only the findings of its last pass are known.",
                        "Put Write Report inside the loop to see those of every pass.");
            } else if (port.getPortObject() instanceof BufferedDataTable table && Tables.hasGrown(table)) {
                gap(
                        "A table that was stored outside this workflow has more rows than its history accounts for.",
                        "Read the report of the workflow that made it.");
            }
            return;
        }
        int within =
                loops + (model instanceof LoopEndNode ? 1 : 0) - (model instanceof LoopStartNode && loops > 0 ? 1 : 0);
        for (int input = 0; input < inputs; input++) {
            follow(wiring, input, within);
        }
    }

    /** Counts from 0, after the flow-variable port. A metanode's port wraps its source's, so they are matched by value. */
    private static Optional<Integer> index(NodeContainer owner, NodeOutPort port) {
        return Stream.iterate(1, i -> i < owner.getNrOutPorts(), i -> i + 1)
                .filter(i -> port.getPortObject() != null
                        && port.getPortObject().equals(owner.getOutPort(i).getPortObject()))
                .map(i -> i - 1)
                .findFirst();
    }

    private void gap(String text, String remedy) {
        gaps.add(new Step(
                "KNIME",
                Map.of(),
                Map.of(),
                List.of(Finding.warning(Verdict.INCOMPLETE_HISTORY, text, remedy)),
                List.of(),
                List.of(),
                Map.of(),
                true));
    }
}
