package org.paleofield.nodes.internal.evaluation;

import java.util.List;
import org.paleofield.nodes.api.Node;

/** Registers this package's nodes. */
public final class EvaluationNodes {
    public static final List<Node> ALL = List.of(
            BuildGlassoCovariance.NODE,
            CrossValidate.NODE,
            SimulatePseudoProxies.NODE,
            RunTwinExperiments.NODE,
            ScoreCrpsBss.NODE);

    private EvaluationNodes() {}
}
