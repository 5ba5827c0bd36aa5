package org.paleofield.nodes.internal.spatial;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class SpatialNodes {
    public static final List<Node> ALL = List.of(
            FitResponseFunctions.NODE,
            ReconstructLocally.NODE,
            BuildShrinkageCovariance.NODE,
            RunSpatialBhm.NODE,
            SummarizePosterior.NODE);

    private SpatialNodes() {}
}
