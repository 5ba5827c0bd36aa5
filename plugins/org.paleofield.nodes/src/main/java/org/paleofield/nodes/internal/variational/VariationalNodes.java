package org.paleofield.nodes.internal.variational;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class VariationalNodes {
    public static final List<Node> ALL = List.of(ScanLengthScales.NODE, Run3dVar.NODE);

    private VariationalNodes() {}
}
