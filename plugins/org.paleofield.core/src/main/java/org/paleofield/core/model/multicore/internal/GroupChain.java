package org.paleofield.core.model.multicore.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;

/**
 * The transition of a {@link Group}: a NUTS step of the responses and the levels together, then a few {@link HyperMove}s.
 * The state is the position, the hyperparameters and the trend.
 */
final class GroupChain implements Chain {
    /** How many positions of a window of warm-up the curvature is averaged over. */
    private static final int AVERAGED = 12;
    /** Of the logarithms of the hyperparameters, about those of the mode. */
    private static final double START_SD = 0.4;

    private final Group group;
    private final RandomStream random;
    private final Nuts nuts;
    private final HyperProposal proposal;
    private Group.Hyper hyper;
    private CurvatureMetric metric;
    private double[] reference;

    GroupChain(Group group, Peak peak, RandomStream random, Monitor monitor) {
        this.group = group;
        this.random = random;
        double[] logs = peak.logs().clone();
        Vectors.addScaled(logs, START_SD, random.normals(logs.length));
        hyper = group.hyper(logs, null);
        proposal = new HyperProposal(hyper.logs());
        double[] mode = peak.position();
        metric = CurvatureMetric.of(Information.at(group, List.of(mode)), hyper.walk());
        reference = group.levels(mode);
        double[] position = Start.scatter(group, mode, hyper.walk(), metric, random);
        nuts = Nuts.of(
                        (at, gradient) -> {
                            monitor.checkCancelled();
                            return group.logDensity(at, hyper.walk(), gradient);
                        },
                        position,
                        metric,
                        random)
                .adaptingMetric(this::learnCurvature)
                .maxDepth(8);
    }

    @Override
    public void step() {
        nuts.step();
        moveHyperparameters(false);
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        nuts.warmUp(iteration, iterations);
        moveHyperparameters(true);
    }

    @Override
    public double[] state() {
        return Vectors.concat(
                nuts.state(), hyper.logs(), hyper.evidence().trend().apply(random));
    }

    Nuts.Statistics statistics() {
        return nuts.statistics();
    }

    private Metric learnCurvature(List<double[]> window) {
        int count = Math.min(AVERAGED, window.size());
        List<double[]> positions = IntStream.range(0, count)
                .mapToObj(k -> window.get(window.size() - 1 - k * window.size() / count))
                .toList();
        metric = CurvatureMetric.of(Information.at(group, positions), hyper.walk());
        reference = new double[reference.length];
        window.forEach(position -> Vectors.addScaled(reference, 1.0 / window.size(), group.levels(position)));
        return metric;
    }

    private void moveHyperparameters(boolean learning) {
        if (group.cores().isEmpty()) {
            return;
        }
        double[] position = nuts.state();
        var move = new HyperMove(group, position, hyper, reference, metric.levelPrecisions(), random);
        int size = hyper.logs().length;
        for (int i = 0; i < Math.max(2, size); i++) {
            double acceptance = move.attempt(proposal.step(move.hyper().logs(), random), random);
            if (learning) {
                proposal.learn(move.hyper().logs(), acceptance);
            }
        }
        if (size > 1) {
            move.attempt(HyperProposal.leap(move.hyper().logs(), random), random);
        }
        hyper = move.hyper();
        metric = metric.following(hyper.walk());
        System.arraycopy(move.levels(), 0, position, group.responsePrior().coordinates(), reference.length);
        nuts.useMetric(metric);
        nuts.moveTo(position);
    }
}
