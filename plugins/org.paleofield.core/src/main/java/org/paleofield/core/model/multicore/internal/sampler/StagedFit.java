package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.CalibratedSamples;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.error.SharedError;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The cut distribution p(responses | training set) p(histories | responses, cores): the responses' uncertainty reaches the
 * histories, but the cores cannot change the responses. One draw of the responses serves all groups.
 */
public final class StagedFit implements Fitting {
    private final Group alone;
    private final double[] mode;
    /** By group with cores. */
    private final List<Starter> stages;

    private final Monitor monitor;
    private final List<Supplier<Nuts.Statistics>> firstStages = new CopyOnWriteArrayList<>();
    private final List<Supplier<Nuts.Statistics>> secondStages = new CopyOnWriteArrayList<>();

    private interface Starter {
        SecondStage start(Responses first, RandomStream random);
    }

    private StagedFit(List<Group> groups, long seed, Monitor monitor, BiFunction<Group, Responses, Starter> stage) {
        this.monitor = monitor;
        alone = groups.get(0).withoutCores();
        monitor.progress(0, "Fitting the responses");
        mode = ModeSearch.ofResponses(alone, RandomStream.of(seed).child("responses"), monitor);
        Responses typical = alone.responsePrior().responses(mode);
        stages = groups.stream()
                .filter(group -> !group.cores().isEmpty())
                .map(group -> stage.apply(group, typical))
                .toList();
    }

    /**
     * With the published likelihood. A single group without cores gives the first stage alone.
     *
     * @param held whether a fossil sample's precision is that at its core's modern value, or follows its own as published
     */
    public static StagedFit of(List<Group> groups, boolean held, long seed, Monitor monitor) {
        return new StagedFit(groups, seed, monitor, (group, typical) -> {
            Tabulation tabulation = Tabulation.accurate(group, held, typical, monitor);
            return (first, random) -> new HistoryChain(tabulation, first, random, monitor);
        });
    }

    /** With a likelihood that allows for the error which a sample's taxa share. */
    public static StagedFit of(List<Group> groups, SharedError error, long seed, Monitor monitor) {
        return new StagedFit(groups, seed, monitor, (group, typical) -> {
            List<CalibratedSamples> cores =
                    group.cores().stream().map(error::of).toList();
            Function<Responses, List<Estimate>> estimates = responses -> cores.stream()
                    .flatMap(core -> core.given(responses).stream())
                    .toList();
            return (first, random) -> new NormalHistoryChain(group, estimates, random, monitor);
        });
    }

    /** The mode of the responses of a group without cores. It does not depend on the run's seed. */
    public static Responses mode(Group alone, Monitor monitor) {
        return alone.responsePrior().responses(ModeSearch.ofResponses(alone, RandomStream.of(0), monitor));
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        var first = new ResponseChain(alone, mode, random.child("responses"), monitor);
        List<SecondStage> second = IntStream.range(0, stages.size())
                .mapToObj(g -> stages.get(g).start(responses(first), random.child(g)))
                .toList();
        firstStages.add(first::statistics);
        second.forEach(part -> secondStages.add(part::statistics));
        return new Chain() {
            @Override
            public void step() {
                first.step();
                Responses responses = responses(first);
                second.forEach(part -> part.step(responses));
            }

            @Override
            public void warmUp(int iteration, int iterations) {
                first.warmUp(iteration, iterations);
                Responses responses = responses(first);
                second.forEach(part -> part.warmUp(responses, iteration, iterations));
            }

            @Override
            public void checkpoint(ChainState saved) {
                first.checkpoint(saved);
                second.forEach(part -> part.checkpoint(saved));
            }

            @Override
            public double[] state() {
                return second.isEmpty()
                        ? first.state()
                        : Vectors.concat(second.stream()
                                .map(part -> Vectors.concat(first.state(), part.state()))
                                .toArray(double[][]::new));
            }
        };
    }

    /** The responses' alone if theirs diverged more often: they feed every history, and many histories would dilute them. */
    @Override
    public Nuts.Statistics statistics() {
        Nuts.Statistics first = total(firstStages);
        Nuts.Statistics both = first.plus(total(secondStages));
        return (double) first.divergences() * (double) both.transitions()
                        > (double) both.divergences() * (double) first.transitions()
                ? first
                : both;
    }

    private static Nuts.Statistics total(List<Supplier<Nuts.Statistics>> stages) {
        return stages.stream().map(Supplier::get).reduce(Nuts.Statistics.NONE, Nuts.Statistics::plus);
    }

    private Responses responses(ResponseChain chain) {
        return alone.responsePrior().responses(chain.state());
    }
}
