package org.paleofield.core.posterior;

import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * Whether a run can be trusted to describe its posterior.
 *
 * @param explanation whole sentences with the figures behind the verdict
 */
public record Convergence(boolean converged, String explanation) implements Storable {
    /** The answer to {@link Check#CONVERGENCE}. */
    public Finding finding() {
        return converged
                ? Check.CONVERGENCE.passed(explanation)
                : Check.CONVERGENCE.failed(explanation, "Raise the iteration limit, and run again.");
    }

    @Override
    public Parts toParts() {
        return Parts.of("convergence", 1).with("converged", converged).with("explanation", explanation);
    }

    public static Convergence fromParts(Parts parts) {
        return new Convergence(parts.expect("convergence", 1).flag("converged"), parts.text("explanation"));
    }
}
