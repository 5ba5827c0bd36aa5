package org.paleofield.core.model.spatial.internal.sampler;

import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.ProcessState;

/** A chain for one group of variables. */
public interface GroupChain {
    void step();

    default void warmUp() {
        step();
    }

    /** As {@link org.paleofield.core.mcmc.Chain#checkpoint}. */
    void checkpoint(ChainState saved);

    ProcessState state();

    /** A draw of the whole field given the current state. */
    FieldDraw drawField();

    /** Those of the errors, the discrepancy and the response functions, as their quantities report them. */
    double[] otherParameters();
}
