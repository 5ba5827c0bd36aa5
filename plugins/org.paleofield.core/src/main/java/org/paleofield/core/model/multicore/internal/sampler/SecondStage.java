package org.paleofield.core.model.multicore.internal.sampler;

import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.data.Responses;

/** One chain of a group's levels and hyperparameters, which follows each draw of the responses in turn. */
interface SecondStage {
    void step(Responses responses);

    void warmUp(Responses responses, int iteration, int iterations);

    /** The levels, the hyperparameters and the trend. */
    double[] state();

    /** As {@link org.paleofield.core.mcmc.Chain#checkpoint}. */
    void checkpoint(ChainState saved);

    default Nuts.Statistics statistics() {
        return Nuts.Statistics.NONE;
    }
}
