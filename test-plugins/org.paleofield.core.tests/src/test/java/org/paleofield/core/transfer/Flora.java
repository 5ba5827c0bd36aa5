package org.paleofield.core.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;

/** Counts of taxa with bell-shaped niches, at sites whose vegetation feels the climate with an error. */
public final class Flora {
    private static final int TAXA = 24;
    private static final int GRAINS = 300;

    private final List<String> variables;
    private final double[][] optima;
    private final RandomStream random;

    /** The climate is about 10 in every variable, with a standard deviation of 4. */
    public Flora(List<String> variables, long seed) {
        this.variables = variables;
        random = RandomStream.of(seed);
        optima = new double[TAXA][];
        Arrays.setAll(optima, t -> DoubleStream.generate(() -> -4 + 28 * random.uniform())
                .limit(variables.size())
                .toArray());
    }

    /** A sample at a site, with the climate that is recorded for it and the one that its vegetation feels. */
    public record Site(String name, double lat, double lon, double[] climate, double[] felt) {}

    /** Sites scattered over Europe, with an error of this size that no other shares. */
    public List<Site> sites(int count, double change, double spread, double error) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] climate = Arrays.stream(random.normals(variables.size()))
                            .map(z -> 10 + change + spread * z)
                            .toArray();
                    double[] felt = Arrays.stream(climate)
                            .map(c -> c + error * random.normal())
                            .toArray();
                    return new Site("site " + i, 40 + 25 * random.uniform(), 30 * random.uniform(), climate, felt);
                })
                .toList();
    }

    public Table modern(int count) {
        return table(sites(count, 0, 4, 2));
    }

    /** With the columns site, lat, lon, the variables, and t0, t1, ... */
    public Table table(List<Site> sites) {
        List<double[]> counts = sites.stream().map(site -> counts(site.felt)).toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofTexts("site", sites.stream().map(Site::name).toList()),
                Column.ofNumbers("lat", sites.stream().mapToDouble(Site::lat).toArray()),
                Column.ofNumbers("lon", sites.stream().mapToDouble(Site::lon).toArray())));
        IntStream.range(0, variables.size())
                .forEach(v -> columns.add(Column.ofNumbers(
                        variables.get(v),
                        sites.stream().mapToDouble(site -> site.climate[v]).toArray())));
        IntStream.range(0, TAXA)
                .forEach(t -> columns.add(Column.ofNumbers(
                        "t" + t,
                        counts.stream().mapToDouble(sample -> sample[t]).toArray())));
        return new Table(columns);
    }

    private double[] counts(double[] felt) {
        double[] cumulative = new double[TAXA];
        for (int t = 0; t < TAXA; t++) {
            double[] offset = felt.clone();
            Vectors.addScaled(offset, -1, optima[t]);
            cumulative[t] = (t == 0 ? 0 : cumulative[t - 1]) + Math.exp(-Vectors.dot(offset, offset) / (2 * 36));
        }
        double[] counts = new double[TAXA];
        for (int grain = 0; grain < GRAINS; grain++) {
            counts[-1 - Arrays.binarySearch(cumulative, random.uniform() * cumulative[TAXA - 1])]++;
        }
        return counts;
    }

    /** The table with a function of one of its columns in that column's place. */
    public static Table changed(Table table, String column, DoubleUnaryOperator change) {
        return table.with(Column.ofNumbers(
                column,
                Arrays.stream(table.column(column).numbers()).map(change).toArray()));
    }
}
