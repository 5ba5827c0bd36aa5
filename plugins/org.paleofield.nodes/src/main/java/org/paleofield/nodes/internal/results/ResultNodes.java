package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class ResultNodes {
    public static final List<Node> ALL = List.of(
            DiagnoseChains.NODE,
            PlotMap.NODE,
            PlotSeries.NODE,
            PlotParameters.NODE,
            PlotResponses.NODE,
            WriteGeoTiff.NODE,
            WriteReport.NODE);

    private ResultNodes() {}
}
