package org.paleofield.core.transfer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;

/** Pollen tables from known response functions. */
public final class Pollen {
    private Pollen() {}

    /** Rows of lat, lon, the variables, and taxa t0, t1, ... at 10 grains if present, beside two fillers that never count. */
    public static Table table(
            List<double[]> places, List<String> variables, List<double[]> climates, List<BitSet> present, int taxa) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofNumbers(
                        "lat", places.stream().mapToDouble(place -> place[0]).toArray()),
                Column.ofNumbers(
                        "lon", places.stream().mapToDouble(place -> place[1]).toArray()),
                Column.ofNumbers("t98", Vectors.filled(places.size(), 1)),
                Column.ofNumbers("t99", Vectors.filled(places.size(), 1))));
        IntStream.range(0, variables.size())
                .forEach(v -> columns.add(Column.ofNumbers(
                        variables.get(v),
                        climates.stream().mapToDouble(c -> c[v]).toArray())));
        IntStream.range(0, taxa)
                .forEach(t -> columns.add(Column.ofNumbers(
                        "t" + t,
                        present.stream().mapToDouble(p -> p.get(t) ? 10 : 0).toArray())));
        return new Table(columns);
    }

    public static ResponseSettings settings(boolean absences, OptionalDouble power) {
        return new ResponseSettings(
                List.of(), 0.005, Map.of("t98", 0.6, "t99", 0.6), 1, absences, 0, power, 2, 2, 0.1, 1);
    }

    /** Modern samples around a climate of 10, of taxa with bell-shaped niches; every taxon is listed so many times. */
    public static Table modern(List<String> variables, int samples, int taxa, int copies, long seed) {
        RandomStream random = RandomStream.of(seed);
        List<double[]> optima = Stream.generate(() -> climate(variables.size(), random))
                .limit(taxa)
                .toList();
        List<double[]> climates = Stream.generate(() -> climate(variables.size(), random))
                .limit(samples)
                .toList();
        List<BitSet> present = climates.stream()
                .map(climate -> {
                    var found = new BitSet();
                    for (int t = 0; t < taxa; t++) {
                        double[] offset = climate.clone();
                        Vectors.addScaled(offset, -1, optima.get(t));
                        found.set(
                                t * copies,
                                (t + 1) * copies,
                                random.uniform() < Logistic.probability(1.5 - Vectors.dot(offset, offset) / 10));
                    }
                    return found;
                })
                .toList();
        return table(
                Stream.generate(() -> new double[] {40 + 20 * random.uniform(), 20 * random.uniform()})
                        .limit(samples)
                        .toList(),
                variables,
                climates,
                present,
                taxa * copies);
    }

    private static double[] climate(int variables, RandomStream random) {
        return DoubleStream.generate(() -> 4 + 12 * random.uniform())
                .limit(variables)
                .toArray();
    }
}
