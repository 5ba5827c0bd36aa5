package org.paleofield.batch.internal.workflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Port;

/** A graph of catalogue nodes without cycles, in which every wire joins ports of one type. */
public final class Workflow {
    private final Map<Integer, WorkflowNode> byNumber = new TreeMap<>();
    private final List<Connection> connections;
    private final List<WorkflowNode> order;

    Workflow(List<WorkflowNode> nodes, List<Connection> connections) {
        for (WorkflowNode node : nodes) {
            if (byNumber.put(node.number(), node) != null) {
                throw miswired("Two nodes have the number " + node.number() + ".");
            }
        }
        this.connections = connections.stream().map(this::fromDeclaredOutput).toList();
        this.connections.forEach(this::check);
        order = sorted();
    }

    /** In the order in which they run. */
    public List<WorkflowNode> nodes() {
        return order;
    }

    /** For each input port of a node, the wire that feeds it. */
    public List<Optional<Connection>> inputsOf(WorkflowNode node) {
        return IntStream.rangeClosed(1, node.node().inputs().size())
                .mapToObj(port -> into(node.number(), port).findFirst())
                .toList();
    }

    public WorkflowNode node(int number) {
        WorkflowNode node = byNumber.get(number);
        if (node == null) {
            throw miswired("A connection leads to node #" + number + ", which is not in the workflow.");
        }
        return node;
    }

    private Stream<Connection> into(int number, int port) {
        return connections.stream().filter(wire -> wire.target() == number && wire.targetPort() == port);
    }

    /** A workflow counts only the outputs that its node has, and a run all that are declared. */
    private Connection fromDeclaredOutput(Connection wire) {
        if (wire.sourcePort() == 0) {
            return wire;
        }
        WorkflowNode source = node(wire.source());
        Port<?> from = port(source, source.node().shownOutputs(), wire.sourcePort(), "output");
        return new Connection(
                wire.source(), source.node().outputs().indexOf(from) + 1, wire.target(), wire.targetPort());
    }

    private void check(Connection wire) {
        WorkflowNode source = node(wire.source());
        WorkflowNode target = node(wire.target());
        if (wire.sourcePort() == 0 && wire.targetPort() == 0) {
            return;
        }
        Port<?> from = port(source, source.node().outputs(), wire.sourcePort(), "output");
        Port<?> to = port(target, target.node().inputs(), wire.targetPort(), "input");
        if (!from.type().equals(to.type())) {
            throw miswired("The input '" + to.name() + "' of " + target.title() + " takes a " + to.type()
                    + " port, but is connected to a " + from.type() + " port of " + source.title() + ".");
        }
        if (into(wire.target(), wire.targetPort()).count() > 1) {
            throw miswired("The input '" + to.name() + "' of " + target.title() + " has more than one connection.");
        }
    }

    private static Port<?> port(WorkflowNode node, List<Port<?>> ports, int number, String side) {
        if (number < 1 || number > ports.size()) {
            throw miswired(
                    "A connection uses " + side + " " + number + " of " + node.title() + ", which has no such port.");
        }
        return ports.get(number - 1);
    }

    /** Of the nodes that are ready, readers go first, so that a bad file is found before any long computation. */
    private List<WorkflowNode> sorted() {
        Map<Integer, WorkflowNode> waiting = new TreeMap<>(byNumber);
        List<WorkflowNode> sorted = new ArrayList<>();
        while (!waiting.isEmpty()) {
            WorkflowNode next = waiting.values().stream()
                    .filter(node -> connections.stream()
                            .noneMatch(wire -> wire.target() == node.number() && waiting.containsKey(wire.source())))
                    .min(Comparator.comparing((WorkflowNode node) -> node.node().category() != Category.READ)
                            .thenComparing(WorkflowNode::number))
                    .orElseThrow(() -> miswired("The connections form a circle among "
                            + Text.list(waiting.values().stream()
                                    .map(WorkflowNode::title)
                                    .toList()) + "."));
            waiting.remove(next.number());
            sorted.add(next);
        }
        return List.copyOf(sorted);
    }

    private static InputException miswired(String cause) {
        return new InputException(cause, "Open the workflow in KNIME, connect its nodes again, and save it.");
    }
}
