package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The second stage: a group's levels and hyperparameters, given each draw of the responses in turn.
 *
 * <p>No transition leaves a cut distribution exactly invariant: a chain that lags behind the responses understates the
 * uncertainty that they add (Plummer 2015). So the levels are first carried along by the change in their conditional
 * mean, and then go through several transitions, each of which all but forgets where it began.
 */
final class HistoryChain implements SecondStage {
    /** Of NUTS and the moves of kappa, for each draw of the responses. */
    private static final int ROUNDS = 2;

    private static final int STARTING_SWEEPS = 3;
    /** In this share of warm-up the metric is learnt; the rest tunes the step size alone. */
    private static final double LEARNING = 0.75;
    /** A fall in the log density that chance would seldom cause. */
    private static final double OVERSHOOT = 5;

    private final Tabulation tabulation;
    private final RandomStream random;
    private final HyperSampler hyper;
    private final Nuts nuts;
    private final double leastPrecision;
    /** The mean of the levels in warm-up, and of the curvature of their likelihood. */
    private final double[] reference;

    private final double[] precisions;
    private double[] levels;
    private LikelihoodSplines table;
    private KalmanSmoother smoother;

    /** Starts from a draw under a loose walk, so that chains fall into different modes if there are any. */
    HistoryChain(Tabulation tabulation, Responses first, RandomStream random, Monitor monitor) {
        this.tabulation = tabulation;
        this.random = random;
        Group group = tabulation.group();
        hyper = new HyperSampler(group, group.looseLogs(), random, monitor);
        table = new LikelihoodSplines(tabulation, first);
        leastPrecision = 0.05 / Math.pow(group.modern().sd(), 2);
        levels = new double[group.chronology().levels()];
        reference = new double[levels.length];
        precisions = new double[levels.length];
        for (int i = 0; i < STARTING_SWEEPS; i++) {
            new CoreSweep(tabulation, hyper.walk(), levels, random).run(table, precisions, random);
            average(1);
        }
        smoother = new KalmanSmoother(hyper.walk(), precisions.clone());
        nuts = Nuts.of(
                        (at, gradient) -> {
                            monitor.checkCancelled();
                            return table.evaluate(at, gradient) + hyper.walk().logPrior(at, gradient);
                        },
                        levels,
                        smoother,
                        random)
                .maxDepth(JointChain.DEEPEST);
    }

    @Override
    public void step(Responses responses) {
        follow(responses);
        for (int round = 0; round < ROUNDS; round++) {
            prepare();
            nuts.step();
            moveHyperparameters(round, false);
        }
    }

    @Override
    public void warmUp(Responses responses, int iteration, int iterations) {
        follow(responses);
        for (int round = 0; round < ROUNDS; round++) {
            prepare();
            nuts.warmUp(ROUNDS * iteration + round, ROUNDS * iterations);
            moveHyperparameters(round, true);
        }
        if (iteration < LEARNING * iterations) {
            // Three times the rate of a plain average, so that the approach to the posterior is forgotten.
            average(3.0 / (iteration + 4));
            smoother = new KalmanSmoother(hyper.walk(), precisions.clone());
        }
    }

    @Override
    public double[] state() {
        return Vectors.concat(levels, hyper.state());
    }

    @Override
    public Nuts.Statistics statistics() {
        return nuts.statistics();
    }

    @Override
    public void checkpoint(ChainState saved) {
        hyper.checkpoint(saved);
        nuts.checkpoint(saved);
        saved.fill(reference);
        saved.fill(precisions);
        levels = saved.of(levels);
        table = table.checkpoint(saved);
        double[] smoothed = saved.of(smoother.precisions());
        if (saved.isRestoring()) {
            smoother = new KalmanSmoother(hyper.walk(), smoothed);
        }
    }

    private void follow(Responses responses) {
        double[] before = new double[levels.length];
        table.evaluate(levels, before);
        table = new LikelihoodSplines(tabulation, responses);
        double[] change = new double[levels.length];
        double[] unused = new double[levels.length];
        double height = table.evaluate(levels, change) + hyper.walk().logPrior(levels, unused);
        Vectors.addScaled(change, -1, before);
        double[] carried = smoother.solve(change);
        Vectors.addScaled(carried, 1, levels);
        // The linear estimate can overshoot where a likelihood is far from normal.
        if (table.evaluate(carried, unused) + hyper.walk().logPrior(carried, unused) > height - OVERSHOOT) {
            levels = carried;
        }
        new CoreSweep(tabulation, hyper.walk(), levels, random).run(table, precisions, random);
    }

    private void prepare() {
        nuts.useMetric(smoother);
        nuts.moveTo(levels);
    }

    private void moveHyperparameters(int round, boolean learning) {
        HyperMove move = hyper.begin(table, nuts.state(), reference, smoother);
        hyper.moveKappa(move, learning);
        if (round == 0) {
            hyper.moveCovariance(move, learning);
        }
        levels = move.levels();
        smoother = move.smoother();
    }

    private void average(double rate) {
        Arrays.setAll(reference, i -> reference[i] + rate * (levels[i] - reference[i]));
        Arrays.setAll(
                precisions,
                i -> precisions[i] + rate * (Math.max(leastPrecision, table.curvature(i, levels[i])) - precisions[i]));
    }
}
