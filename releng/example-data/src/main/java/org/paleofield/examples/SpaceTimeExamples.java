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

/**
 * Writes the data of space-time and space-time-experiments: an invented deglaciation with two abrupt warmings, anchors of
 * which the oldest is too cold, and records with biases and dating errors. Nothing is drawn from the model.
 */
public final class SpaceTimeExamples {

    private static final Grid GRID = Grid.regular(40, -5, 6, 5, 6);
    private static final int RECORDS = 18;

    private final RandomStream random = RandomStream.of(14_700);

    private SpaceTimeExamples() {}

    public static void main(String[] args) throws IOException {
        var world = new SpaceTimeExamples();
        Path records = folder("space-time");
        NetcdfWriter.writeSingle(ensemble(GRID, 21_000, -2.5, world.random), records.resolve("oldest.nc"));
        NetcdfWriter.writeSingle(ensemble(GRID, 6_000, 0, world.random), records.resolve("youngest.nc"));
        CsvWriter.write(world.proxies(), records.resolve("proxies.csv"));
        double[] ages =
                IntStream.rangeClosed(0, 30).mapToDouble(i -> 12_500 + 100 * i).toArray();
        NetcdfWriter.writeSingle(
                labelled(
                        GRID,
                        Axis.ages(ages),
                        Arrays.stream(ages)
                                .flatMap(age -> Arrays.stream(map(GRID, age)))
                                .toArray()),
                folder("space-time-experiments").resolve("truth.nc"));
    }

    private static Path folder(String workflow) throws IOException {
        Path folder = Files.createDirectories(Path.of("workflows", workflow, "data"));
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by SpaceTimeExamples in releng/example-data.\nThe sites, simulations and climates are invented.\n");
        return folder;
    }

    /** A slow warming that is largest in the north, and abrupt events that are largest in the west. */
    static double climate(double lat, double lon, double age) {
        double glacial = 1 - since(13_500, 2000, age);
        double events = since(14_700, 80, age) - since(12_800, 120, age) + since(11_700, 60, age) - 1;
        return 15
                - 0.5 * (lat - 40)
                - 0.08 * lon
                - glacial * (2.5 + 0.005 * Math.pow(lat - 35, 2))
                + events * (1.5 + 2.5 * Math.exp(-Math.pow((lon + 5) / 18, 2) - Math.pow((lat - 56) / 14, 2)))
                + 1.5 * Math.sin(age / 450 + lat / 7) * Math.cos(age / 700 + lon / 9);
    }

    /** From 0 before an event to 1 after it. */
    private static double since(double event, double duration, double age) {
        return 1 / (1 + Math.exp((age - event) / duration));
    }

    private static double[] map(Grid grid, double age) {
        return IntStream.range(0, grid.cells())
                .mapToDouble(cell -> climate(grid.lat(cell), grid.lon(cell), age))
                .toArray();
    }

    static Fields ensemble(Grid grid, double age, double bias, RandomStream random) {
        List<String> names = List.of("Model A", "Model B", "Model C", "Model D");
        double[] truth = map(grid, age);
        double[] values = new double[names.size() * truth.length];
        for (int k = 0; k < names.size(); k++) {
            double[] errors = random.normals(3);
            for (int cell = 0; cell < truth.length; cell++) {
                values[k * truth.length + cell] = truth[cell]
                        + bias
                        + 0.6 * errors[0]
                        + errors[1] * (grid.lat(cell) - 52) / 15
                        + errors[2] * (grid.lon(cell) - 10) / 20
                        + 0.2 * random.normal();
            }
        }
        return labelled(grid, Axis.labelled(Axis.MEMBER, names), values);
    }

    private Table proxies() {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp"),
                ColumnSpec.number("age_sd"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("value"),
                ColumnSpec.number("sd")));
        for (int record = 1; record <= RECORDS; record++) {
            double lat = rounded(42 + 20 * random.uniform());
            double lon = rounded(-1 + 24 * random.uniform());
            double bias = random.normal();
            double misdating = random.normal();
            double oldest = record % 2 == 0 ? 21_200 : 13_000 + 7000 * random.uniform();
            for (double age = 5800 + 300 * random.uniform(); age < oldest; age += 150 + 500 * random.uniform()) {
                double ageSd = Math.rint(age / 100);
                misdating = 0.9 * misdating + 0.44 * random.normal();
                table.add(
                        "Lake " + record,
                        lat,
                        lon,
                        Math.rint(age),
                        ageSd,
                        "mat",
                        rounded(climate(lat, lon, age + ageSd * misdating) + bias + 0.7 * random.normal()),
                        1.2);
            }
        }
        return table.build();
    }

    static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }

    private static Fields labelled(Grid grid, Axis axis, double[] values) {
        return Fields.of(grid, Field.of("mat", Units.CELSIUS, List.of(axis), values))
                .with("title", "Synthetic example data");
    }
}
