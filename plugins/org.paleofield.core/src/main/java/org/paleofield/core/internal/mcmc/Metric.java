package org.paleofield.core.internal.mcmc;

import org.paleofield.core.RandomStream;

/** The mass matrix M of Hamiltonian dynamics. The nearer it is to the target's precision, the longer a step can be. */
public interface Metric {
    /** A draw from N(0, M). */
    double[] momentum(RandomStream random);

    /** M^-1 x, in a new array. It is called once for each gradient. */
    double[] solve(double[] x);
}
