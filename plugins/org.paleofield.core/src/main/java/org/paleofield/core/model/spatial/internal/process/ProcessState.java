package org.paleofield.core.model.spatial.internal.process;

import org.paleofield.core.mcmc.ChainState;

/**
 * The process stage's parameters.
 *
 * @param set tau, the index of the covariance
 * @param weights w, on the members
 */
public record ProcessState(int set, double[] weights) {
    /** This state, or the restored one. */
    public ProcessState checkpoint(ChainState saved) {
        return new ProcessState(saved.of(set), saved.of(weights));
    }
}
