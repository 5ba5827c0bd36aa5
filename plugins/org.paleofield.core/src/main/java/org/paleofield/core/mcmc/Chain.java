package org.paleofield.core.mcmc;

/** One Markov chain, with its own state and random stream. A transition should take well under a second. */
public interface Chain {
    /** One transition that leaves the posterior invariant. */
    void step();

    /** One transition that may also tune the sampler. Nothing is tuned after the last. */
    default void warmUp(int iteration, int iterations) {
        step();
    }

    /** A copy of what {@link Model#complete} needs to make a draw. */
    double[] state();
}
