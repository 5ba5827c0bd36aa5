package org.paleofield.core.model.spatial.internal.sampler;

import org.paleofield.core.model.spatial.internal.process.ProcessState;

/** A chain for one group of variables. */
public interface GroupChain {
    void step();

    default void warmUp() {
        step();
    }

    ProcessState choice();

    /** A draw of the whole field given the current state. */
    double[] drawField();

    /** The data stages' parameters, as their quantities report them. */
    double[] dataParameters();
}
