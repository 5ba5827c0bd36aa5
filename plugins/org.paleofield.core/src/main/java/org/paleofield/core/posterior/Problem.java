package org.paleofield.core.posterior;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Storable;

/** A model with its data and settings: all that cross-validation needs to know about any model. */
public interface Problem extends Storable {
    /** The data that the model uses. Everything else here refers to them by their position in this list. */
    List<Datum> data();

    /**
     * Runs the model, as configured, as if the withheld data had never been given: nothing about them, not even a
     * prior's scale or a starting value, may reach the result.
     */
    Posterior solveWithout(BitSet withheld, long seed, Monitor monitor);

    /** What a posterior of this problem, solved with or without the datum, predicts for it, and what its prior does. */
    Forecast forecast(Posterior fit, int datum, RandomStream random);

    /**
     * For each draw of the posterior given all the data, the log density of the withheld data given the draw and the
     * other data, up to a constant. Empty if the model cannot give it, and must be solved again instead.
     */
    default Optional<double[]> logLikelihood(Posterior fit, BitSet withheld) {
        return Optional.empty();
    }
}
