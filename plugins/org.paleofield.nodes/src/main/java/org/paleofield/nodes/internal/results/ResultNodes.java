package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class ResultNodes {
    public static final List<Node> ALL = List.of();

    private ResultNodes() {}
}
