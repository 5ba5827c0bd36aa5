package org.paleofield.core.model.multicore.internal;

import java.util.List;
import org.paleofield.core.Memory;
import org.paleofield.core.Text;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.mcmc.SamplerSettings;

/** The memory that a fit needs, estimated from the sizes alone, before anything large is built. */
public final class Footprint {
    /** A usual number of values in a {@link LevelTable}. */
    private static final int KNOTS = 75;

    private Footprint() {}

    /**
     * Refuses a problem that cannot fit.
     *
     * @param groups one, or as many as there are cores
     * @param related whether C_S is dense
     */
    public static void require(
            TrainingSet training,
            List<Core> cores,
            int groups,
            boolean related,
            boolean joint,
            SamplerSettings sampler) {
        double ages = Core.union(cores).length;
        double taxa = training.taxa().size();
        double samples = cores.stream().mapToInt(core -> core.ages().length).sum();
        double draws = (double) sampler.chains() * (double) sampler.mostKept();
        double values = cores.size() * ages + 3 * taxa * groups;
        // The lambdas, a few draws of all ages, and the gains of the present and the proposed filters.
        double chain = taxa * (training.size() * (joint ? groups : 1) + (joint ? 2 * samples : 0))
                + 4 * cores.size() * ages
                + (related ? 6 * samples * cores.size() : 0);
        // The joint fit holds A, B and S, and two sets of them while it replaces its metric; the other, two tables.
        chain += joint ? 4 * 3 * taxa * (3 * taxa * groups + samples) : 4 * KNOTS * samples;
        // The last term is one core's draws, as they are summarised.
        Memory.require(
                Float.BYTES * draws * values + Double.BYTES * (sampler.chains() * chain + draws * ages),
                "Keeping up to " + Text.number(draws) + " draws of " + Text.count(cores.size(), "core", "cores")
                        + " at " + Text.number(ages) + " ages, with " + Text.number(taxa) + " taxa,",
                "the number of cores, of distinct ages (by rounding them), of taxa or of draws");
    }
}
