package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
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
 * Writes the data of deglaciation: the invented climate of {@link SpaceTimeExamples} seen through invented taxa, a transient
 * simulation that misses its abrupt events, and an ice sheet that melts. Nothing is drawn from the model.
 */
public final class DeglaciationExample {

    private static final Grid GRID = Grid.regular(40, -5, 5, 6, 7);
    private static final int RECORDS = 30;
    private static final int TAXA = 24;
    private static final int GRAINS = 300;

    /** In kelvin per metre. */
    private static final double LAPSE = -0.006;

    private final RandomStream random = RandomStream.of(11_700);

    /** Each taxon's optimum and tolerance. */
    private final List<double[]> niches = IntStream.range(0, TAXA)
            .mapToObj(taxon -> new double[] {-22 + 46.0 * taxon / (TAXA - 1), 3 + 3 * random.uniform()})
            .toList();

    private DeglaciationExample() {}

    public static void main(String[] args) throws IOException {
        var world = new DeglaciationExample();
        Path folder = Files.createDirectories(Path.of("workflows/deglaciation/data"));
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by DeglaciationExample in releng/example-data.\nThe sites, taxa, simulations, ice and climates are invented.\n");
        writePacked(world.modern(), folder, "modern.csv");
        writePacked(world.fossil(), folder, "fossil.csv");
        NetcdfWriter.writeSingle(
                SpaceTimeExamples.ensemble(GRID, 21_000, -0.5, world.random), folder.resolve("oldest.nc"));
        NetcdfWriter.writeSingle(
                SpaceTimeExamples.ensemble(GRID, 6000, 0, world.random), folder.resolve("youngest.nc"));
        NetcdfWriter.writeSingle(
                labelled(Field.of("mat", Units.CELSIUS, map(cell -> today(GRID.lat(cell), GRID.lon(cell))))),
                folder.resolve("reference.nc"));
        NetcdfWriter.writeSingle(
                byAge("mat", Units.CELSIUS, DeglaciationExample::simulated), folder.resolve("transient.nc"));
        NetcdfWriter.writeSingle(byAge("ice_thickness", "m", DeglaciationExample::ice), folder.resolve("ice.nc"));
    }

    private static double today(double lat, double lon) {
        return 14.7 - 0.5 * (lat - 40) - 0.08 * lon;
    }

    /** The climate smoothed over five thousand years, and a fifth too weak. */
    private static double simulated(int cell, double age) {
        double today = today(GRID.lat(cell), GRID.lon(cell));
        double smooth = IntStream.rangeClosed(-10, 10)
                .mapToDouble(i -> SpaceTimeExamples.climate(GRID.lat(cell), GRID.lon(cell), age + 250 * i))
                .average()
                .orElseThrow();
        return today + 0.8 * (smooth - today);
    }

    private static double ice(int cell, double age) {
        double reach = 11 * Math.min(1, (age - 9000) / 9000);
        return Math.max(0, 200 * (reach - Math.hypot(GRID.lat(cell) - 66, (GRID.lon(cell) - 17) / 1.5)));
    }

    private Table modern() {
        Table.Builder table = table("sample", "mat");
        for (int sample = 1; sample <= 600; sample++) {
            double lat = SpaceTimeExamples.rounded(34 + 44 * random.uniform());
            double lon = SpaceTimeExamples.rounded(-8 + 36 * random.uniform());
            double elevation = Math.rint(2000 * Math.pow(random.uniform(), 3));
            double mat = today(lat, lon) + LAPSE * elevation;
            add(
                    table,
                    List.of("synthetic-" + sample, lat, lon, elevation, SpaceTimeExamples.rounded(mat)),
                    mat + 1.2 * random.normal());
        }
        return table.build();
    }

    private Table fossil() {
        Table.Builder table = table("site", "age_bp", "age_sd");
        for (int record = 1; record <= RECORDS; record++) {
            double lat = SpaceTimeExamples.rounded(39 + 25 * random.uniform());
            double lon = SpaceTimeExamples.rounded(-4 + 29 * random.uniform());
            int cell = GRID.locate(lat, lon).orElseThrow();
            double elevation = Math.rint(600 * random.uniform());
            double bias = random.normal();
            double misdating = random.normal();
            double oldest = record % 2 == 0 ? 21_200 : 12_000 + 7000 * random.uniform();
            for (double age = 5800 + 300 * random.uniform();
                    age < oldest && ice(cell, age + 1000) == 0;
                    age += 250 + 600 * random.uniform()) {
                double ageSd = Math.rint(age / 100);
                misdating = 0.9 * misdating + 0.44 * random.normal();
                double felt = SpaceTimeExamples.climate(lat, lon, age + ageSd * misdating) + LAPSE * elevation + bias;
                add(
                        table,
                        List.of("Lake " + record, lat, lon, elevation, Math.rint(age), ageSd),
                        felt + 0.6 * random.normal());
            }
        }
        return table.build();
    }

    private static Table.Builder table(String name, String... numbers) {
        return Table.builder(TableSpec.of(ColumnSpec.text(name))
                .plus(Stream.concat(Stream.of("lat", "lon", "elevation"), Stream.of(numbers))
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new))
                .plus(IntStream.rangeClosed(1, TAXA)
                        .mapToObj(taxon -> ColumnSpec.integer("Taxon " + taxon))
                        .toArray(ColumnSpec[]::new)));
    }

    private void add(Table.Builder table, List<Object> details, double felt) {
        double[] logWeights = niches.stream()
                .mapToDouble(niche -> -Math.pow((felt - niche[0]) / niche[1], 2) / 2 + 0.3 * random.normal())
                .toArray();
        int[] counts = new int[TAXA];
        for (int grain = 0; grain < GRAINS; grain++) {
            counts[random.categorical(logWeights)]++;
        }
        table.add(Stream.concat(details.stream(), Arrays.stream(counts).boxed()).toArray());
    }

    private static double[] map(IntToDoubleFunction value) {
        return IntStream.range(0, GRID.cells()).mapToDouble(value).toArray();
    }

    private static Fields byAge(String name, String unit, ToDoubleBiFunction<Integer, Double> value) {
        double[] ages =
                IntStream.rangeClosed(5, 22).mapToDouble(ka -> 1000 * ka).toArray();
        return labelled(Field.of(
                name,
                unit,
                List.of(Axis.ages(ages)),
                Arrays.stream(ages)
                        .flatMap(age -> Arrays.stream(map(cell -> value.applyAsDouble(cell, age))))
                        .toArray()));
    }

    private static Fields labelled(Field field) {
        return Fields.of(GRID, field).with("title", "Synthetic example data");
    }

    private static void writePacked(Table table, Path folder, String name) throws IOException {
        Path plain = folder.resolve(name);
        CsvWriter.write(table, plain);
        try (var packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name + ".gz")))) {
            Files.copy(plain, packed);
        }
        Files.delete(plain);
    }
}
