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

    /**
     * Lists all that transitions and {@link #state} have changed since the start, random streams included, so that a stopped run
     * can go on. The one list serves to save and to restore. A chain that does not give it starts again from its first iteration.
     */
    default void checkpoint(ChainState saved) {
        saved.refuse();
    }
}
