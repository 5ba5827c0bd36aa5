package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;

/** Times 3D-Var, with the choice of its scales, on a synthetic global 2-degree grid of which a third is land, with 3,600 observations. */
public final class VariationalBenchmark {
    private static final Grid GRID = Grid.regular(-89, -179, 2, 90, 180);
    private static final int MEMBERS = 10;
    private static final int SITES = 600;

    private VariationalBenchmark() {}

    public static void main(String[] args) {
        RandomStream random = RandomStream.of(1);
        int cells = GRID.cells();
        Axis members = Axis.of(
                Axis.MEMBER, "", IntStream.range(0, MEMBERS).asDoubleStream().toArray());
        Axis months = Axis.of(
                Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
        double[] offsets = random.normals(MEMBERS);
        Fields ensemble = Fields.of(
                GRID,
                Field.of(
                        "tas",
                        Units.CELSIUS,
                        List.of(members, months),
                        IntStream.range(0, MEMBERS * 12 * cells)
                                .mapToDouble(i -> temperature(i / cells % 12, i % cells)
                                        + offsets[i / cells / 12]
                                        + 0.3 * random.normal())
                                .toArray()),
                Field.of(
                        "pr",
                        Units.MM_PER_YEAR,
                        List.of(members),
                        IntStream.range(0, MEMBERS * cells)
                                .mapToDouble(i -> rain(i % cells) * Math.exp(0.1 * random.normal()))
                                .toArray()));
        Fields reference = Fields.of(
                GRID,
                Field.of(
                        "tas",
                        Units.CELSIUS,
                        List.of(months),
                        IntStream.range(0, 12 * cells)
                                .mapToDouble(i -> temperature(i / cells, i % cells))
                                .toArray()),
                Field.of(
                        "pr",
                        Units.MM_PER_YEAR,
                        IntStream.range(0, cells)
                                .mapToDouble(VariationalBenchmark::rain)
                                .toArray()),
                Field.of("clt", "%", List.of(months), Vectors.filled(12 * cells, 55)));
        Table proxies = proxies(random);
        Monitor monitor = Monitor.silent();
        System.out.println(
                IntStream.range(0, cells).filter(VariationalBenchmark::isLand).count() + " land cells, "
                        + proxies.rowCount() + " observations");

        Analysis analysis = Timed.run("3D-Var", () -> VariationalProblem.of(
                        ensemble, Optional.of(reference), proxies, VariationalSettings.DEFAULT, monitor)
                .solve(monitor));

        System.out.println(analysis.posterior().convergence().explanation() + " " + analysis.scales());
    }

    private static Table proxies(RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("anomaly"),
                ColumnSpec.number("sd")));
        List<String> variables = List.of("mat", "mtco", "mtwa", "gdd5", "map", "alpha");
        double[] sds = {1, 1.5, 1, 150, 60, 0.04};
        Arrays.stream(random.permutation(GRID.cells()))
                .filter(cell -> isLand(cell) && Math.abs(GRID.lat(cell)) < 66)
                .limit(SITES)
                .forEach(cell -> {
                    double signal = Math.sin(GRID.lat(cell) / 9) * Math.cos(GRID.lon(cell) / 13);
                    IntStream.range(0, sds.length)
                            .forEach(v -> table.add(
                                    GRID.lat(cell),
                                    GRID.lon(cell),
                                    variables.get(v),
                                    sds[v] * (signal + random.normal()),
                                    sds[v]));
                });
        return table.build();
    }

    private static boolean isLand(int cell) {
        return Math.sin(Math.toRadians(3 * GRID.lon(cell))) + 0.5 * Math.sin(Math.toRadians(4 * GRID.lat(cell))) > 0.42;
    }

    private static double temperature(int month, int cell) {
        double lat = Math.toRadians(GRID.lat(cell));
        return isLand(cell)
                ? 27 - 45 * Math.pow(Math.sin(lat), 2) + 18 * Math.sin(lat) * Math.cos(2 * Math.PI * (month - 6.2) / 12)
                : Double.NaN;
    }

    private static double rain(int cell) {
        return isLand(cell) ? 300 + 1200 * Math.pow(Math.cos(Math.toRadians(GRID.lat(cell))), 4) : Double.NaN;
    }
}
