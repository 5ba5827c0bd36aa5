package org.paleofield.core.mcmc;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Layout;

/** What the {@link Sampler} needs from a model. Its methods are called from several threads at once. */
public interface Model {
    /** The name that reports use, such as "Spatial BHM". */
    String name();

    Layout layout();

    /**
     * For a model that holds unknowns outside its draws to the same standard by itself: a sentence on those that have not
     * converged. The driver asks between rounds, and goes on while there is one.
     */
    default Optional<String> unsettled() {
        return Optional.empty();
    }

    /** A chain at a dispersed starting point. */
    Chain start(int chain, RandomStream random);

    /**
     * Turns a block of states into draws. A collapsed sampler draws what it integrated out here; for any other, the
     * state is the draw.
     */
    default List<float[]> complete(List<double[]> states, RandomStream random) {
        return states.stream().map(Vectors::toFloats).toList();
    }
}
