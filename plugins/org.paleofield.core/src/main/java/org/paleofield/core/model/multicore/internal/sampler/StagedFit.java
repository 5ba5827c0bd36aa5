package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.output.GoodnessOfFit;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The cut distribution p(responses | training set) p(histories | responses, cores): the responses' uncertainty reaches the
 * histories, but the cores cannot change the responses. One draw of the responses serves all groups.
 */
public final class StagedFit implements Fitting {
    private final Group alone;
    private final double[] mode;
    private final List<Tabulation> tabulations;
    private final Monitor monitor;
    private final List<Supplier<Nuts.Statistics>> firstStages = new CopyOnWriteArrayList<>();
    private final List<Supplier<Nuts.Statistics>> secondStages = new CopyOnWriteArrayList<>();

    /**
     * Finds the responses' mode. A single group without cores gives the first stage alone.
     *
     * @param held whether a fossil sample's precision is that at its core's modern value, or follows its own as published
     */
    public StagedFit(List<Group> groups, boolean held, long seed, Monitor monitor) {
        this.monitor = monitor;
        alone = groups.get(0).withoutCores();
        monitor.progress(0, "Fitting the responses");
        mode = ModeSearch.ofResponses(alone, RandomStream.of(seed).child("responses"), monitor);
        Responses typical = alone.responsePrior().responses(mode);
        tabulations = groups.stream()
                .filter(group -> !group.cores().isEmpty())
                .map(group -> Tabulation.accurate(group, held, typical, monitor))
                .toList();
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        var first = new ResponseChain(alone, mode, random.child("responses"), monitor);
        List<HistoryChain> second = IntStream.range(0, tabulations.size())
                .mapToObj(g -> new HistoryChain(tabulations.get(g), responses(first), random.child(g), monitor))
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

    @Override
    public void check(List<double[]> means) {
        Responses typical = alone.responsePrior().responses(mode);
        var fit = new GoodnessOfFit(alone, typical);
        IntStream.range(0, tabulations.size())
                .forEach(g -> fit.add(tabulations.get(g).group(), means.get(g)));
        fit.report(monitor);
        List<String> loose = tabulations.stream()
                .flatMap(each -> each.heldLoosely(typical).stream())
                .toList();
        if (!loose.isEmpty()) {
            monitor.raise(Finding.caveat(
                    "missing-taxa",
                    "Most of the taxa expected at today's value are missing from " + Text.list(loose)
                            + ", so the abundances there carry little weight.",
                    "That can bias a history: check the modern value, and compare with fit=cut."));
        }
    }

    private Responses responses(ResponseChain chain) {
        return alone.responsePrior().responses(chain.state());
    }
}
