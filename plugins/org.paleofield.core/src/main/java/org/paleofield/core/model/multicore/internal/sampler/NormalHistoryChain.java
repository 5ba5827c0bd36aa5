package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The second stage where each sample has a normal likelihood. The Kalman smoother then draws the levels exactly, so they
 * never lag behind the responses, and the hyperparameters take {@link MarginalMove}s.
 */
final class NormalHistoryChain implements SecondStage {
    private final Group group;
    private final Function<Responses, List<Estimate>> estimates;
    private final RandomStream random;
    private final HyperSampler hyper;
    private double[] levels = new double[0];

    /** The function gives an estimate for each of the group's fossil samples. */
    NormalHistoryChain(
            Group group, Function<Responses, List<Estimate>> estimates, RandomStream random, Monitor monitor) {
        this.group = group;
        this.estimates = estimates;
        this.random = random;
        hyper = new HyperSampler(group, group.looseLogs(), random, monitor);
    }

    @Override
    public void step(Responses responses) {
        move(estimates.apply(responses), false);
    }

    @Override
    public void warmUp(Responses responses, int iteration, int iterations) {
        move(estimates.apply(responses), true);
    }

    @Override
    public double[] state() {
        return Vectors.concat(levels, hyper.state());
    }

    @Override
    public void checkpoint(ChainState saved) {
        hyper.checkpoint(saved);
        levels = saved.of(levels);
    }

    private void move(List<Estimate> samples, boolean learning) {
        double[] precisions = new double[group.chronology().levels()];
        double[] measured = new double[precisions.length];
        List<Group.Observation> fossil = group.fossil();
        for (int i = 0; i < samples.size(); i++) {
            int level = fossil.get(i).level();
            double weight = 1 / samples.get(i).variance();
            precisions[level] += weight;
            measured[level] += weight
                    / precisions[level]
                    * (samples.get(i).value() - fossil.get(i).base() - measured[level]);
        }
        MarginalMove move = hyper.begin(measured, precisions);
        hyper.moveKappa(move, learning);
        hyper.moveCovariance(move, learning);
        hyper.moveKappa(move, learning);
        levels = move.drawLevels(random);
    }
}
