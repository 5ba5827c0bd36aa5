package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The joint fit's transition of a {@link Group}: a NUTS step of the responses and the levels together, then
 * {@link TaxonMoves}s and {@link HyperMove}s. The state is the position, the hyperparameters and the trend.
 */
final class JointChain implements Chain {
    static final int DEEPEST = 8;
    /** How many positions of a window of warm-up the curvature is averaged over. */
    private static final int AVERAGED = 12;

    private final Group group;
    private final JointDensity density;
    private final RandomStream random;
    private final Nuts nuts;
    private final HyperSampler hyper;
    private JointMetric metric;
    private double[] reference;

    /** The hyperparameters at which the metric was learnt. */
    private double[] learntAt;

    JointChain(Group group, PosteriorMode peak, RandomStream random, Monitor monitor) {
        this.group = group;
        this.random = random;
        density = new JointDensity(group);
        hyper = new HyperSampler(group, peak.logs(), random, monitor);
        double[] mode = peak.position();
        metric = JointMetric.of(JointCurvature.at(group, List.of(mode)), hyper.walk());
        reference = group.levels(mode);
        learntAt = hyper.logs();
        double[] position = ModeSearch.scatter(group, mode, hyper.walk(), metric, random);
        nuts = Nuts.of(
                        (at, gradient) -> {
                            monitor.checkCancelled();
                            return density.at(at, hyper.walk(), gradient);
                        },
                        position,
                        metric,
                        random)
                .adaptingMetric(this::learnCurvature)
                .maxDepth(DEEPEST);
    }

    /** A few evenly spaced positions of a window. */
    static List<double[]> spaced(List<double[]> window) {
        int count = Math.min(AVERAGED, window.size());
        return IntStream.range(0, count)
                .mapToObj(k -> window.get(window.size() - 1 - k * window.size() / count))
                .toList();
    }

    @Override
    public void step() {
        nuts.step();
        moveTheRest(false);
    }

    @Override
    public void warmUp(int iteration, int iterations) {
        nuts.warmUp(iteration, iterations);
        moveTheRest(true);
    }

    @Override
    public double[] state() {
        return Vectors.concat(nuts.state(), hyper.state());
    }

    @Override
    public void checkpoint(ChainState saved) {
        hyper.checkpoint(saved);
        double[] logs = saved.of(learntAt);
        // Restoring it learns the curvature again, though under the present walk.
        nuts.checkpoint(saved);
        if (saved.isRestoring()) {
            learntAt = logs;
            metric = JointMetric.of(metric.information(), group.walk(logs))
                    .following(new KalmanSmoother(
                            hyper.walk(), metric.information().levels()));
            nuts.useMetric(metric);
        }
    }

    Nuts.Statistics statistics() {
        return nuts.statistics();
    }

    private Metric learnCurvature(List<double[]> window) {
        metric = JointMetric.of(JointCurvature.at(group, spaced(window)), hyper.walk());
        learntAt = hyper.logs();
        reference = new double[reference.length];
        window.forEach(position -> Vectors.addScaled(reference, 1.0 / window.size(), group.levels(position)));
        return metric;
    }

    private void moveTheRest(boolean learning) {
        double[] position = nuts.state();
        density.leapTaxa(position, random);
        HyperMove move = hyper.begin(density.ofLevels(position), group.levels(position), reference, metric.smoother());
        hyper.moveCovariance(move, learning);
        hyper.moveKappa(move, learning);
        metric = metric.following(move.smoother());
        System.arraycopy(move.levels(), 0, position, group.responsePrior().coordinates(), reference.length);
        nuts.useMetric(metric);
        nuts.moveTo(position);
    }
}
