package org.paleofield.nodes.internal.reduced;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class ReducedSpaceNodes {
    public static final List<Node> ALL =
            List.of(SmoothRecordsNode.NODE, RunReducedSpaceNode.NODE, ValidateReducedSpaceNode.NODE);

    private ReducedSpaceNodes() {}
}
