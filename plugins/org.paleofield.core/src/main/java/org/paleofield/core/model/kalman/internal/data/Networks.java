package org.paleofield.core.model.kalman.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups the steps that have the same prior and the same observations, and so the same gain and the same deviations. */
public final class Networks {
    /**
     * One such group.
     *
     * @param window which of the simulations' windows is its prior
     * @param items in the order of their sources
     * @param values by step and then item
     */
    public record Network(int window, List<Item> items, int[] steps, double[][] values) {
        /** The row of a step in this network's results. Without observations all steps are alike, and share one. */
        public int row(int step) {
            return items.isEmpty() ? 0 : Arrays.binarySearch(steps, step);
        }

        public int rows() {
            return items.isEmpty() ? 1 : steps.length;
        }
    }

    private record Key(int window, List<Item> items) {}

    private Networks() {}

    /** In the order of their first steps. Every wanted step is in one, with or without proxies. */
    public static List<Network> of(Proxies proxies, Steps steps, Simulations simulations, IntPredicate wanted) {
        // For each step, the sum and the number of the values of each source and width.
        List<SortedMap<Long, double[]>> sums = Stream.<SortedMap<Long, double[]>>generate(TreeMap::new)
                .limit(steps.count())
                .toList();
        for (int i = 0; i < proxies.size(); i++) {
            long key = ((long) proxies.sourceOf()[i] << Integer.SIZE) | steps.width(proxies.spans()[i]);
            double value = proxies.values()[i];
            steps.of(proxies.years()[i], proxies.spans()[i]).filter(wanted).forEach(step -> {
                double[] own = sums.get(step).computeIfAbsent(key, any -> new double[2]);
                own[0] += value;
                own[1]++;
            });
        }
        Map<Key, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, steps.count()).filter(wanted).forEach(step -> {
            List<Item> items = sums.get(step).entrySet().stream()
                    .map(own -> new Item(
                            (int) (own.getKey() >> Integer.SIZE), own.getKey().intValue(), (int) own.getValue()[1]))
                    .toList();
            groups.computeIfAbsent(new Key(simulations.window(steps.year(step)), items), any -> new ArrayList<>())
                    .add(step);
        });
        return groups.entrySet().stream()
                .map(group -> new Network(
                        group.getKey().window,
                        group.getKey().items,
                        group.getValue().stream().mapToInt(step -> step).toArray(),
                        group.getValue().stream()
                                .map(step -> sums.get(step).values().stream()
                                        .mapToDouble(own -> own[0] / own[1])
                                        .toArray())
                                .toArray(double[][]::new)))
                .toList();
    }
}
