package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.multicore.internal.process.Group;

/** A way to fit some {@link Group}s. */
public sealed interface Fitting permits JointFit, StagedFit {
    /** A chain whose state holds, group after group, the position and, if it has cores, the hyperparameters and the trend. */
    Chain start(int chain, RandomStream random);

    /** Of all the chains started so far. */
    Nuts.Statistics statistics();

    /** Raises what speaks against this way of fitting. The means of the variable are by group and level. */
    default void check(List<double[]> means) {}
}
