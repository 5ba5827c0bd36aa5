package org.paleofield.core.proxy;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Finds columns that were read as taxa, but whose numbers look like measurements of something else. */
record StrayColumns(Assemblages samples) {
    void report(Monitor monitor) {
        List<Integer> fractional = amongCounts();
        List<Integer> stray = fractional.isEmpty() ? beyondTheTotal() : fractional;
        if (!stray.isEmpty()) {
            monitor.warn("Read as taxa, although "
                    + (fractional.isEmpty()
                            ? "the other columns already sum to the whole: "
                            : "they hold fractions among counts: ")
                    + Text.list(stray.stream().map(samples.taxa()::get).toList())
                    + ". Remove any that is not a taxon: it distorts every share, and can flatter the validation.");
        }
    }

    /** The few columns that are mostly neither whole nor halves, as broken grains are counted. */
    private List<Integer> amongCounts() {
        List<Integer> present = columns(amount -> amount > 0);
        List<Integer> fractional = present.stream()
                .filter(t ->
                        2 * count(t, amount -> 2 * amount != Math.rint(2 * amount)) > count(t, amount -> amount > 0))
                .toList();
        return 4 * fractional.size() <= present.size() ? fractional : List.of();
    }

    /** The one column, or all those too large to be shares, without which the rows are percentages or proportions. */
    private List<Integer> beyondTheTotal() {
        double[] sums =
                IntStream.range(0, samples.size()).mapToDouble(samples::sum).toArray();
        for (double total : new double[] {100, 1}) {
            if (shareSummingTo(total, sums, List.of()) > 0.5) {
                return List.of();
            }
            Optional<List<Integer>> stray = Stream.concat(
                            IntStream.range(0, samples.taxa().size()).mapToObj(List::of),
                            Stream.of(columns(amount -> amount > total)))
                    .filter(columns -> samples.taxa().size() - columns.size() > 2)
                    .filter(columns -> shareSummingTo(total, sums, columns) > 0.9)
                    .findFirst();
            if (stray.isPresent()) {
                return stray.get();
            }
        }
        return List.of();
    }

    private double shareSummingTo(double total, double[] sums, List<Integer> without) {
        int count = 0;
        for (int s = 0; s < sums.length; s++) {
            double sum = sums[s];
            for (int t : without) {
                sum -= samples.amount(s, t);
            }
            count += Math.abs(sum - total) <= 0.005 * total ? 1 : 0;
        }
        return (double) count / sums.length;
    }

    private List<Integer> columns(DoublePredicate some) {
        return IntStream.range(0, samples.taxa().size())
                .filter(t -> count(t, some) > 0)
                .boxed()
                .toList();
    }

    private long count(int taxon, DoublePredicate test) {
        return IntStream.range(0, samples.size())
                .filter(s -> test.test(samples.amount(s, taxon)))
                .count();
    }
}
