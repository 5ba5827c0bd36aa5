package org.paleofield.core.internal.mcmc;

/** A differentiable log density on all of real space, up to a constant. One chain calls it, so it may keep work space. */
@FunctionalInterface
public interface LogDensity {
    /**
     * Returns the log density and writes its gradient into an array that arrives as zeros. The position must not be
     * changed. A result that is not finite rejects the position.
     */
    double evaluate(double[] position, double[] gradient);
}
