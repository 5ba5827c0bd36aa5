package org.paleofield.nodes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.internal.evaluation.EvaluationNodes;
import org.paleofield.nodes.internal.input.InputNodes;
import org.paleofield.nodes.internal.multicore.MultiCoreNodes;
import org.paleofield.nodes.internal.reduced.ReducedSpaceNodes;
import org.paleofield.nodes.internal.results.ResultNodes;
import org.paleofield.nodes.internal.spacetime.SpaceTimeNodes;
import org.paleofield.nodes.internal.spatial.SpatialNodes;
import org.paleofield.nodes.internal.variational.VariationalNodes;

/** Every node. */
public final class Catalogue {
    private static final List<Node> NODES = Stream.of(
                    InputNodes.ALL,
                    SpatialNodes.ALL,
                    SpaceTimeNodes.ALL,
                    MultiCoreNodes.ALL,
                    ReducedSpaceNodes.ALL,
                    VariationalNodes.ALL,
                    EvaluationNodes.ALL,
                    ResultNodes.ALL)
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Node::category))
            .toList();

    private Catalogue() {}

    /** By category. */
    public static List<Node> nodes() {
        return NODES;
    }

    public static Optional<Node> find(String id) {
        return NODES.stream().filter(node -> node.id().equals(id)).findFirst();
    }

    /** The node that a KNIME workflow names. */
    public static Optional<Node> findByFactory(String factoryClass) {
        return NODES.stream()
                .filter(node -> node.factoryClass().equals(factoryClass))
                .findFirst();
    }
}
