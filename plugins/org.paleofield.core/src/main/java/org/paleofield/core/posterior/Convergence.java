package org.paleofield.core.posterior;

import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * Whether a run can be trusted to describe its posterior.
 *
 * @param explanation whole sentences with the figures behind the verdict
 * @param applies false for a method that does not iterate, which counts as converged
 */
public record Convergence(boolean converged, String explanation, boolean applies) implements Storable {
    public Convergence(boolean converged, String explanation) {
        this(converged, explanation, true);
    }

    public static Convergence doesNotApply(String explanation) {
        return new Convergence(true, explanation, false);
    }

    /** The answer to {@link Check#CONVERGENCE}. */
    public Finding finding() {
        if (!applies) {
            return Check.CONVERGENCE.doesNotApply(explanation);
        }
        return converged
                ? Check.CONVERGENCE.passed(explanation)
                : Check.CONVERGENCE.failed(explanation, "Raise the iteration limit, and run again.");
    }

    @Override
    public Parts toParts() {
        return (applies
                        ? Parts.of("convergence", 1)
                        : Parts.of("convergence", 2).with("applies", false))
                .with("converged", converged)
                .with("explanation", explanation);
    }

    public static Convergence fromParts(Parts parts) {
        return new Convergence(
                parts.expect("convergence", 2).flag("converged"),
                parts.text("explanation"),
                parts.version() == 1 || parts.flag("applies"));
    }
}
