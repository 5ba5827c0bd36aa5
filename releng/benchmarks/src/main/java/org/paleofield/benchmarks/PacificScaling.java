package org.paleofield.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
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
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.reduced.ReducedSpaceSettings;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Method;

/** The cost of a short run of both reduced-space models, on a synthetic ocean of the Pacific case's size, and with more cells, cores, years or ages. */
final class PacificScaling {
    private static final int CELLS = 972;
    private static final int CORES = 26;
    private static final int YEARS = 160;
    private static final int AGES = 20;

    private static final int WAVES = 300;
    private static final double NOISE_RANGE_DEGREES = 25;

    private PacificScaling() {}

    /** Cores, years and ages cost it what they cost the semi-Bayesian model, or less. */
    static Scaling hierarchical() {
        return scaling(
                "pacific-scaling", Method.HIERARCHICAL, 4, List.of(new Scaling.Dimension("cells", 2, "8 (cubic)")));
    }

    static Scaling semiBayesian() {
        return scaling(
                "pacific-semi-scaling",
                Method.SEMI_BAYESIAN,
                50,
                List.of(
                        new Scaling.Dimension("cells", "10 (linear)"),
                        new Scaling.Dimension("cores", "Up to 1000 (cubic, at each age)"),
                        new Scaling.Dimension("years", "10 to 1000 (the field's components)"),
                        new Scaling.Dimension("ages", "10 (linear)")));
    }

    private static Scaling scaling(String name, Method method, int draws, List<Scaling.Dimension> dimensions) {
        return new Scaling(
                name,
                CELLS + " cells, " + CORES + " cores, " + YEARS + " years, " + AGES + " ages; " + 2 * draws
                        + " iterations",
                "4g",
                (data, size) -> {
                    PacificCase inputs = ocean(
                            size.of("cells", CELLS),
                            size.of("cores", CORES),
                            size.of("years", YEARS),
                            size.of("ages", AGES));
                    Monitor monitor = Monitor.silent();
                    ReducedSpaceSettings settings = ReducedSpaceSettings.DEFAULT
                            .with(method)
                            .with(new SamplerSettings(1, draws, draws, false, draws, 1));
                    return () -> inputs.problem(settings, monitor).solve(monitor);
                },
                dimensions);
    }

    /** About this many cells on 20 by 160 degrees: three patterns, and weather as a sum of random waves. */
    private static PacificCase ocean(int cells, int cores, int years, int ages) {
        RandomStream random = RandomStream.of(1);
        int rows = (int) Math.round(Math.sqrt(cells / 8.0));
        int columns = Math.round((float) cells / rows);
        Grid grid = Grid.of(centres(-10, 20, rows), centres(120, 160, columns));
        // Cauchy wave numbers give an exponential correlation.
        List<double[]> waves = IntStream.range(0, WAVES)
                .mapToObj(k -> {
                    double scale = 1 / Math.abs(NOISE_RANGE_DEGREES * random.normal());
                    return new double[] {
                        scale * random.normal(), scale * random.normal(), 2 * Math.PI * random.uniform()
                    };
                })
                .toList();
        double[] values = Matrices.times(
                        Matrices.of(years, WAVES, (t, k) -> 0.3 * random.normal() / Math.sqrt(WAVES)),
                        Matrices.of(
                                WAVES,
                                grid.cells(),
                                (k, cell) -> (1.5 + 0.5 * Math.sin(grid.lon(cell) / 30))
                                        * Math.cos(Vectors.dot(
                                                waves.get(k), new double[] {grid.lat(cell), grid.lon(cell), 1}))))
                .data;
        for (int t = 0; t < years; t++) {
            double[] z = random.normals(3);
            for (int cell = 0; cell < grid.cells(); cell++) {
                values[t * grid.cells() + cell] += signal(grid.lat(cell), grid.lon(cell), z) + 0.02 * random.normal();
            }
        }
        Axis time = Axis.of(
                Axis.TIME,
                "years",
                IntStream.range(2014 - years, 2014).asDoubleStream().toArray());
        return new PacificCase(Fields.of(grid, Field.of("sst", "degC", List.of(time), values)), cores(cores, ages));
    }

    private static Table cores(int count, int ages) {
        RandomStream random = RandomStream.of(2);
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp"),
                ColumnSpec.number("anomaly"),
                ColumnSpec.number("sd")));
        for (int core = 0; core < count; core++) {
            double lat = -10 + 20 * random.uniform();
            double lon = 120 + 160 * random.uniform();
            for (int age = 1; age <= ages; age++) {
                double past = (double) age / ages;
                double value = signal(lat, lon, new double[] {-1.5 * past, -0.5 * past, Math.sin(Math.PI * past)});
                table.add("Core " + core, lat, lon, 10_000 * past, value + 0.3 * random.normal(), 0.2);
            }
        }
        return table.build();
    }

    private static double signal(double lat, double lon, double[] z) {
        double east = z[0] * Math.exp(-Math.pow((lon - 260) / 55, 2));
        double centre = 0.6 * z[1] * Math.exp(-Math.pow((lon - 195) / 35, 2));
        return Math.exp(-Math.pow(lat / 8, 2)) * (east + centre) + 0.25 * z[2];
    }

    private static double[] centres(double from, double span, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + span * (i + 0.5) / count)
                .toArray();
    }
}
