package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.nodes.api.Execution;

/** Hands a result's findings to the node that made it. */
final class Reporting {
    private Reporting() {}

    /** A failure to converge also marks the node's step, which is what --strict reads. */
    static void findings(Execution execution, List<Finding> findings) {
        for (Finding finding : findings) {
            execution.monitor().raise(finding);
            if (finding.code().equals(Check.CONVERGENCE.code())) {
                execution.notConverged(finding.text());
            }
        }
    }
}
