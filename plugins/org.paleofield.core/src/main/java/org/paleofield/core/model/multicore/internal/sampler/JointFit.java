package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.process.Group;

/** The published fit, in which the cores help to shape the responses. Groups are independent of each other. */
public final class JointFit implements Fitting {
    private final List<Group> groups;
    private final List<TrainingOnlyEstimate> calibrations;
    private final List<List<PosteriorMode>> starts;
    private final Monitor monitor;
    private final List<JointChain> started = new CopyOnWriteArrayList<>();

    /** Searches for the modes. */
    public JointFit(List<Group> groups, long seed, Monitor monitor) {
        this.groups = groups;
        this.monitor = monitor;
        monitor.progress(0, "Searching for the posterior's modes");
        RandomStream random = RandomStream.of(seed).child("modes");
        double[] responses = ModeSearch.ofResponses(groups.get(0).withoutCores(), random.child("responses"), monitor);
        calibrations = groups.stream()
                .map(group -> new TrainingOnlyEstimate(group, responses, monitor))
                .toList();
        starts = IntStream.range(0, groups.size())
                .mapToObj(g -> ModeSearch.starts(
                        groups.get(g),
                        ModeSearch.climb(groups.get(g), calibrations.get(g), random.child(g), monitor),
                        monitor))
                .toList();
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        List<JointChain> parts = IntStream.range(0, groups.size())
                .mapToObj(g -> new JointChain(
                        groups.get(g), starts.get(g).get(chain % starts.get(g).size()), random.child(g), monitor))
                .toList();
        started.addAll(parts);
        return new Chain() {
            @Override
            public void step() {
                parts.forEach(Chain::step);
            }

            @Override
            public void warmUp(int iteration, int iterations) {
                parts.forEach(part -> part.warmUp(iteration, iterations));
            }

            @Override
            public void checkpoint(ChainState saved) {
                parts.forEach(part -> part.checkpoint(saved));
            }

            @Override
            public double[] state() {
                return Vectors.concat(parts.stream().map(Chain::state).toArray(double[][]::new));
            }
        };
    }

    @Override
    public Nuts.Statistics statistics() {
        return started.stream().map(JointChain::statistics).reduce(Nuts.Statistics.NONE, Nuts.Statistics::plus);
    }

    @Override
    public void check(List<double[]> means) {
        IntStream.range(0, groups.size()).forEach(g -> calibrations.get(g).compare(means.get(g), monitor));
    }
}
