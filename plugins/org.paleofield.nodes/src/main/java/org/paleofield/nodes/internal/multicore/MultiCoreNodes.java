package org.paleofield.nodes.internal.multicore;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class MultiCoreNodes {
    public static final List<Node> ALL = List.of(
            FitWaPls.NODE,
            FitModernAnalogues.NODE,
            ElicitSmoothingPrior.NODE,
            RunMultiCoreBhm.NODE,
            TestReconstruction.NODE);

    private MultiCoreNodes() {}
}
