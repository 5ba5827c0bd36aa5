package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of the workflow variational: an invented region whose past had warmer summers, cooler winters and a wetter south. */
public final class VariationalExamples {
    private static final int MEMBERS = 8;
    private static final Axis MONTHS = Axis.of(
            Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
    private static final double[] DAYS = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    private final Grid grid;
    private final RandomStream random = RandomStream.of(3);

    private VariationalExamples(Grid grid) {
        this.grid = grid;
    }

    public static void main(String[] args) throws IOException {
        var world = new VariationalExamples(Grid.regular(45, 16, 2, 8, 14));
        Path folder = Files.createDirectories(Path.of("workflows/variational/data"));
        NetcdfWriter.writeSingle(world.ensemble(), folder.resolve("ensemble.nc"));
        NetcdfWriter.writeSingle(world.reference(), folder.resolve("reference.nc"));
        CsvWriter.write(world.proxies(), folder.resolve("proxies.csv"));
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by VariationalExamples in releng/example-data.\nThe sites, simulations and climates are invented.\n");
    }

    private double temperature(int month, int cell) {
        return 11 - 0.55 * (grid.lat(cell) - 45) + (11 + 0.15 * (grid.lon(cell) - 16)) * season(month);
    }

    private double rain(int cell) {
        return 720 - 10 * (grid.lon(cell) - 16) + 5 * (grid.lat(cell) - 52);
    }

    private double warming(int month, int cell) {
        return 0.4 + 0.08 * (grid.lat(cell) - 52) + (1 + 0.8 * Math.sin(grid.lon(cell) / 5)) * season(month);
    }

    private double wetting(int cell) {
        return 0.06 - 0.012 * (grid.lat(cell) - 52);
    }

    private static double season(int month) {
        return Math.cos(2 * Math.PI * (month - 6.2) / 12);
    }

    private Fields reference() {
        int cells = grid.cells();
        return Fields.of(
                        grid,
                        Field.of(
                                "tas",
                                Units.CELSIUS,
                                List.of(MONTHS),
                                IntStream.range(0, 12 * cells)
                                        .mapToDouble(i -> temperature(i / cells, i % cells))
                                        .toArray()),
                        Field.of(
                                "pr",
                                Units.MM_PER_YEAR,
                                IntStream.range(0, cells)
                                        .mapToDouble(this::rain)
                                        .toArray()),
                        Field.of(
                                "clt",
                                "%",
                                List.of(MONTHS),
                                IntStream.range(0, 12 * cells)
                                        .mapToDouble(i -> 62 - 12 * season(i / cells))
                                        .toArray()))
                .with("title", "Synthetic example data");
    }

    private Fields ensemble() {
        int cells = grid.cells();
        double[] tas = new double[MEMBERS * 12 * cells];
        double[] pr = new double[MEMBERS * cells];
        for (int k = 0; k < MEMBERS; k++) {
            double[] errors = random.normals(6);
            for (int cell = 0; cell < cells; cell++) {
                double north = (grid.lat(cell) - 52) / 8;
                pr[k * cells + cell] =
                        rain(cell) * Math.exp(0.3 * wetting(cell) + 0.05 * errors[0] + 0.03 * errors[1] * north);
                for (int m = 0; m < 12; m++) {
                    tas[(k * 12 + m) * cells + cell] = temperature(m, cell)
                            + 0.4 * warming(m, cell)
                            + 0.5 * errors[2]
                            + 0.4 * errors[3] * season(m)
                            + 0.3 * errors[4] * north
                            + 0.3 * errors[5] * Math.sin(grid.lon(cell) / 7);
                }
            }
        }
        Axis members = Axis.labelled(
                Axis.MEMBER,
                IntStream.range(0, MEMBERS)
                        .mapToObj(k -> "Synthetic " + (char) ('A' + k))
                        .toList());
        return Fields.of(
                        grid,
                        Field.of("tas", Units.CELSIUS, List.of(members, MONTHS), tas),
                        Field.of("pr", Units.MM_PER_YEAR, List.of(members), pr))
                .with("title", "Synthetic example data");
    }

    /** Each site has about four in five of the variables. Alpha's change is a rough rule, not the model's operator. */
    private Table proxies() {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("anomaly"),
                ColumnSpec.number("sd")));
        List<String> variables = List.of("mat", "mtco", "mtwa", "gdd5", "map", "alpha");
        double[] sds = {0.7, 1.2, 0.8, 120, 50, 0.03};
        for (int cell : Arrays.copyOf(random.permutation(grid.cells()), 40)) {
            double mean = IntStream.range(0, 12)
                            .mapToDouble(m -> DAYS[m] * warming(m, cell))
                            .sum()
                    / 365;
            double degreeDays = IntStream.range(0, 12)
                    .mapToDouble(m -> DAYS[m]
                            * (Math.max(temperature(m, cell) + warming(m, cell), 5)
                                    - Math.max(temperature(m, cell), 5)))
                    .sum();
            double[] anomalies = {
                mean,
                warming(0, cell),
                warming(6, cell),
                degreeDays,
                rain(cell) * wetting(cell),
                0.35 * wetting(cell) - 0.02
            };
            for (int v = 0; v < sds.length; v++) {
                if (random.uniform() < 0.8) {
                    table.add(
                            "Synthetic site " + cell,
                            grid.lat(cell),
                            grid.lon(cell),
                            variables.get(v),
                            Math.rint(1000 * (anomalies[v] + sds[v] * random.normal())) / 1000,
                            sds[v]);
                }
            }
        }
        return table.build();
    }
}
