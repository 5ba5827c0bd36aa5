package org.paleofield.core.model.multicore;

import java.util.List;
import org.paleofield.core.Memory;
import org.paleofield.core.Text;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.internal.data.Core;

/** The memory that a fit needs, estimated from the sizes alone, before anything large is built. */
final class Footprint {
    /** A usual number of values in the spline of a likelihood. */
    private static final int KNOTS = 75;

    private Footprint() {}

    /** Refuses a problem that cannot fit. */
    static void require(MultiCoreProblem problem) {
        SamplerSettings sampler = problem.settings().sampler();
        Memory.require(
                bytes(problem),
                "Keeping up to " + sampler.chains() * sampler.mostKept() + " draws of "
                        + Text.count(problem.cores().size(), "core", "cores") + " at "
                        + Core.union(problem.cores()).length + " ages",
                "the number of cores, of distinct ages (by rounding them), of taxa or of draws");
    }

    static double bytes(MultiCoreProblem problem) {
        TrainingSet training = problem.trainingSet();
        List<Core> cores = problem.cores();
        MultiCoreSettings settings = problem.settings();
        SamplerSettings sampler = settings.sampler();
        int groups = settings.mode() == Mode.INDEPENDENT ? cores.size() : 1;
        boolean joint = settings.fit() == Fit.JOINT;
        double ages = Core.union(cores).length;
        double taxa = training.taxa().size();
        double samples = cores.stream().mapToInt(core -> core.ages().length).sum();
        double draws = (double) sampler.chains() * (double) sampler.mostKept();
        double values = cores.size() * ages + 3 * taxa * groups;
        // The lambdas, a few draws of all ages, and the gains of the present and the proposed filters.
        double chain = taxa * (training.size() * (joint ? groups : 1) + (joint ? 2 * samples : 0))
                + 4 * cores.size() * ages
                + (settings.mode() == Mode.SPATIO_TEMPORAL ? 6 * samples * cores.size() : 0);
        // The joint fit holds A, B and S, and two sets of them while it replaces its metric; the other, two tables.
        chain += joint ? 4 * 3 * taxa * (3 * taxa * groups + samples) : 4 * KNOTS * samples;
        // The last term is one core's draws, as they are summarised.
        return Float.BYTES * draws * values + Double.BYTES * (sampler.chains() * chain + draws * ages);
    }
}
