package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Diagnostics;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** R-hat and effective sample size of all values, then the traces and rank plots of the worst (Vehtari et al. 2021). */
public final class ChainFigure {
    private static final int RANK_BINS = 20;
    private static final int MOST_TRACE_POINTS = 500;

    private ChainFigure() {}

    /** Shows so many values, from the named quantities or else from all. */
    public static Figure of(Posterior posterior, List<String> quantities, int count) {
        Figure figure = Figure.of("Convergence of the " + posterior.model())
                .caption(
                        "The top row covers all reconstructed values. Beneath it are the values with the largest R-hat, each quantity's"
                                + " worst first. Chains that have mixed overlap in the traces, and are level in the rank plots.")
                .caveats(posterior.caveats())
                .columns(2);
        List<ChainStatistics> all = IntStream.range(0, posterior.layout().size())
                .filter(value -> isField(posterior, value))
                .mapToObj(posterior.diagnostics()::at)
                .flatMap(Optional::stream)
                .toList();
        figure.add(
                overview("R-hat", all, ChainStatistics::rhat, Diagnostics.FIELD_RHAT),
                overview("Bulk effective sample size", all, ChainStatistics::essBulk, Diagnostics.FIELD_ESS));
        for (int value : worst(posterior, quantities, count)) {
            figure.add(trace(posterior, value), ranks(posterior, value));
        }
        return figure;
    }

    /**
     * The worst value, the worst reconstructed value, and then every quantity's worst before any quantity's second worst.
     * Values that cannot vary are left out.
     */
    static List<Integer> worst(Posterior posterior, List<String> names, int count) {
        Layout layout = posterior.layout();
        Comparator<Integer> worstFirst = Comparator.comparingDouble(value -> -badness(posterior, value));
        List<List<Integer>> ranked = (names.isEmpty()
                        ? layout.quantities().stream()
                        : names.stream().map(layout::get))
                .map(quantity -> IntStream.range(0, layout.size(quantity))
                        .mapToObj(element -> layout.offset(quantity.name()) + element)
                        .filter(value -> posterior
                                .diagnostics()
                                .at(value)
                                .filter(s -> s.sd() != 0 || !quantity.pointMass())
                                .isPresent())
                        .sorted(worstFirst)
                        .limit(count)
                        .toList())
                .toList();
        List<Integer> order = IntStream.range(0, count)
                .boxed()
                .flatMap(place -> ranked.stream()
                        .filter(values -> place < values.size())
                        .map(values -> values.get(place))
                        .sorted(worstFirst))
                .toList();
        Optional<Integer> field =
                order.stream().filter(value -> isField(posterior, value)).findFirst();
        return Stream.of(order.stream().limit(1), field.stream(), order.stream())
                .flatMap(values -> values)
                .distinct()
                .limit(count)
                .toList();
    }

    private static boolean isField(Posterior posterior, int value) {
        return posterior.layout().quantityAt(value).kind() == Quantity.Kind.FIELD;
    }

    private static double badness(Posterior posterior, int value) {
        double rhat = posterior.diagnostics().at(value).orElseThrow().rhat();
        return Double.isNaN(rhat) ? Double.POSITIVE_INFINITY : rhat;
    }

    private static Chart overview(
            String label, List<ChainStatistics> all, ToDoubleFunction<ChainStatistics> statistic, double limit) {
        Histogram histogram = Histogram.of(all.stream().mapToDouble(statistic).toArray(), 30);
        return Chart.of(label)
                .x(label)
                .y("Count")
                .aspect(0.3)
                .histogram("", histogram.edges(), histogram.counts())
                .vertical("Limit for reconstructed values", limit);
    }

    private static Chart trace(Posterior posterior, int value) {
        Draws draws = posterior.draws();
        int stride = Math.max(1, draws.perChain() / MOST_TRACE_POINTS);
        int[] kept =
                IntStream.iterate(0, i -> i < draws.perChain(), i -> i + stride).toArray();
        Chart chart = Chart.of(posterior.layout().label(value))
                .x("Draw")
                .y(Labels.withUnit("Value", posterior.layout().quantityAt(value).unit()))
                .aspect(0.3);
        for (int chain = 0; chain < draws.chains(); chain++) {
            int start = chain * draws.perChain();
            chart.thin(
                    "Chain " + (chain + 1),
                    Arrays.stream(kept).mapToDouble(i -> i + 1).toArray(),
                    Arrays.stream(kept)
                            .mapToDouble(i -> draws.get(start + i, value))
                            .toArray());
        }
        return chart;
    }

    private static Chart ranks(Posterior posterior, int value) {
        Draws draws = posterior.draws();
        ChainStatistics statistics = posterior.diagnostics().at(value).orElseThrow();
        String heading = Double.isNaN(statistics.rhat())
                ? "Stuck, or too few draws"
                : "R-hat " + Text.fixed(statistics.rhat(), 3) + ", bulk ESS " + Text.fixed(statistics.essBulk(), 0);
        Chart chart = Chart.of(heading)
                .x("Rank among all draws")
                .y("Draws")
                .aspect(0.3)
                .yRange(0, Double.NaN);
        double[] ranks = ranks(draws.of(value));
        for (int chain = 0; chain < draws.chains(); chain++) {
            Histogram histogram = Histogram.of(
                    Arrays.copyOfRange(ranks, chain * draws.perChain(), (chain + 1) * draws.perChain()),
                    0,
                    ranks.length,
                    RANK_BINS);
            chart.comparison("Chain " + (chain + 1), histogram.stepEdges(), histogram.stepHeights());
        }
        return chart.horizontal("", (double) draws.perChain() / RANK_BINS);
    }

    /** From 0. Ties are broken at random, so that chains that agree on a discrete value are level too. */
    static double[] ranks(double[] draws) {
        int[] order = Arrays.stream(RandomStream.of(1).permutation(draws.length))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> draws[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] ranks = new double[draws.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }
}
