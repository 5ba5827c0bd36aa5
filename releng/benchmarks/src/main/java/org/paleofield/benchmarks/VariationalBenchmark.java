package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.paleofield.benchmarks.suite.Part;
import org.paleofield.benchmarks.suite.Scaling;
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
    private static final int MEMBERS = 10;

    private final Grid grid;

    /** On a global grid of about so many cells. */
    private VariationalBenchmark(int cells) {
        int rows = (int) Math.rint(Math.sqrt(cells / 2.0));
        double step = 180.0 / rows;
        grid = Grid.regular(step / 2 - 90, step / 2 - 180, step, rows, 2 * rows);
    }

    public static void main(String[] args) {
        System.out.println(Timed.run(
                "3D-Var", new VariationalBenchmark(16_200).work(600, VariationalSettings.RECOMMENDED.draws())));
    }

    static Part scaling() {
        return new Scaling(
                "variational-scaling",
                "1400 cells of which a third is land, 224 sites with six observations each",
                "4g",
                (data, size) -> new VariationalBenchmark(size.of("cells", 1400)).work(size.of("proxies", 224), 100),
                List.of(
                        new Scaling.Dimension("cells", "10 for the maps, 32 for the correlated draws"),
                        new Scaling.Dimension("proxies", 2, "8 for a factorisation")));
    }

    private Supplier<String> work(int sites, int draws) {
        RandomStream random = RandomStream.of(1);
        int cells = grid.cells();
        Axis members = Axis.of(
                Axis.MEMBER, "", IntStream.range(0, MEMBERS).asDoubleStream().toArray());
        Axis months = Axis.of(
                Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
        double[] offsets = random.normals(MEMBERS);
        Fields ensemble = Fields.of(
                grid,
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
                grid,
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
                        IntStream.range(0, cells).mapToDouble(this::rain).toArray()),
                Field.of("clt", "%", List.of(months), Vectors.filled(12 * cells, 55)));
        Table proxies = proxies(sites, random);
        Monitor monitor = Monitor.silent();
        VariationalSettings usual = VariationalSettings.RECOMMENDED;
        var settings = new VariationalSettings(
                usual.orbit(), usual.scales(), draws, usual.maxIterations(), usual.seed(), true);
        return () -> {
            Analysis analysis = VariationalProblem.of(ensemble, Optional.of(reference), proxies, settings, monitor)
                    .solve(monitor);
            return IntStream.range(0, cells).filter(this::isLand).count() + " land cells, " + proxies.rowCount()
                    + " observations. " + analysis.posterior().convergence().explanation();
        };
    }

    private Table proxies(int sites, RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("anomaly"),
                ColumnSpec.number("sd")));
        List<String> variables = List.of("mat", "mtco", "mtwa", "gdd5", "map", "alpha");
        double[] sds = {1, 1.5, 1, 150, 60, 0.04};
        int[] land = Arrays.stream(random.permutation(grid.cells()))
                .filter(cell -> isLand(cell) && Math.abs(grid.lat(cell)) < 66)
                .toArray();
        IntStream.range(0, sites).forEach(site -> {
            int cell = land[site % land.length];
            double signal = Math.sin(grid.lat(cell) / 9) * Math.cos(grid.lon(cell) / 13);
            IntStream.range(0, sds.length)
                    .forEach(v -> table.add(
                            "Site " + site,
                            grid.lat(cell),
                            grid.lon(cell),
                            variables.get(v),
                            sds[v] * (signal + random.normal()),
                            sds[v]));
        });
        return table.build();
    }

    private boolean isLand(int cell) {
        return Math.sin(Math.toRadians(3 * grid.lon(cell))) + 0.5 * Math.sin(Math.toRadians(4 * grid.lat(cell))) > 0.42;
    }

    private double temperature(int month, int cell) {
        double lat = Math.toRadians(grid.lat(cell));
        return isLand(cell)
                ? 27 - 45 * Math.pow(Math.sin(lat), 2) + 18 * Math.sin(lat) * Math.cos(2 * Math.PI * (month - 6.2) / 12)
                : Double.NaN;
    }

    private double rain(int cell) {
        return isLand(cell) ? 300 + 1200 * Math.pow(Math.cos(Math.toRadians(grid.lat(cell))), 4) : Double.NaN;
    }
}
