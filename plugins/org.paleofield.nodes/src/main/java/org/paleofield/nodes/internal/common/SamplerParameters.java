package org.paleofield.nodes.internal.common;

import java.util.List;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;

/** The advanced settings of every node that samples. */
public final class SamplerParameters {
    private static final Parameter<Integer> CHAINS = Parameter.whole("chains", "Chains", 4, 1, 64)
            .help("Chains that start apart and run side by side. Convergence is defined for four.")
            .advanced();
    private static final Parameter<Boolean> UNTIL_CONVERGED = Parameter.flag(
                    "until_converged", "Run until converged", true)
            .help(
                    "Go on, thinning as needed, until the chains have converged or reached the limit. Off: a fixed length.")
            .advanced();

    private final Parameter<Integer> warmUp;
    private final Parameter<Integer> draws;
    private final Parameter<Integer> maxIterations;

    /** The defaults are the lengths that suit the model. */
    public SamplerParameters(SamplerSettings defaults) {
        warmUp = Parameter.whole("warm_up", "Warm-up", defaults.warmUp(), 0, 10_000_000)
                .unit("iterations per chain")
                .help("Iterations that tune the sampler and are discarded.")
                .advanced();
        draws = Parameter.whole("draws", "Draws", defaults.draws(), 10, 10_000_000)
                .unit("per chain")
                .help("Draws kept before convergence is first checked.")
                .advanced();
        maxIterations = Parameter.whole(
                        "max_iterations", "Iteration limit", defaults.maxIterations(), 10, 1_000_000_000)
                .unit("per chain")
                .help("Where a run that has not converged stops, with a warning.")
                .advanced();
    }

    public List<Parameter<?>> all() {
        return List.of(CHAINS, warmUp, draws, UNTIL_CONVERGED, maxIterations, Parameter.SEED);
    }

    public SamplerSettings read(Execution execution) {
        return new SamplerSettings(
                execution.get(CHAINS),
                execution.get(warmUp),
                execution.get(draws),
                execution.get(UNTIL_CONVERGED),
                execution.get(maxIterations),
                execution.get(Parameter.SEED));
    }
}
