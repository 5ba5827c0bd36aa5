package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/** The first stage: the responses given the training set alone, by NUTS and {@link TaxonMoves}s. */
final class ResponseChain implements Chain {
    private final JointDensity density;
    private final RandomStream random;
    private final Nuts nuts;

    /** For a group without cores. */
    ResponseChain(Group alone, double[] mode, RandomStream random, Monitor monitor) {
        this.random = random;
        density = new JointDensity(alone);
        RandomWalk none = alone.walk(new double[1]);
        Metric metric = new ResponseMetric(alone, List.of(mode));
        nuts = Nuts.of(
                        (at, gradient) -> {
                            monitor.checkCancelled();
                            return density.at(at, none, gradient);
                        },
                        ModeSearch.scatter(alone, mode, none, metric, random),
                        metric,
                        random)
                .adaptingMetric(window -> new ResponseMetric(alone, JointChain.spaced(window)))
                .maxDepth(JointChain.DEEPEST);
    }

    @Override
    public void step() {
        nuts.step();
        leap();
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        nuts.warmUp(iteration, iterations);
        leap();
    }

    @Override
    public double[] state() {
        return nuts.state();
    }

    @Override
    public void checkpoint(ChainState saved) {
        nuts.checkpoint(saved);
    }

    Nuts.Statistics statistics() {
        return nuts.statistics();
    }

    private void leap() {
        double[] position = nuts.state();
        density.leapTaxa(position, random);
        nuts.moveTo(position);
    }
}
