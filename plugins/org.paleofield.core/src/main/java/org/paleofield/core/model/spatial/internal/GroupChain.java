package org.paleofield.core.model.spatial.internal;

/** A chain for one group of variables. */
interface GroupChain {
    void step();

    default void warmUp() {
        step();
    }

    Choice choice();

    /** A draw of the whole field given the current state. */
    double[] drawField();

    /** The data stages' parameters, as their quantities report them. */
    double[] dataParameters();
}
