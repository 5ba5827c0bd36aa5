package org.paleofield.nodes.internal.input;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class InputNodes {
    public static final List<Node> ALL = List.of(
            LoadProxies.NODE,
            LoadClimateFields.NODE,
            HarmonizeTaxa.NODE,
            RegridFields.NODE,
            DeriveClimateVariables.NODE,
            ComputeAnomalies.NODE,
            FieldsToTable.NODE,
            WriteNetcdf.NODE,
            WriteTable.NODE);

    private InputNodes() {}
}
