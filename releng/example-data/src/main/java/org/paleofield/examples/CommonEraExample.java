package org.paleofield.examples;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * Writes the data of common-era: an invented globe with slow swings, eruptions, recent warming, an El Nino and weather; a simulation
 * of it; its observed years; and records of trees, corals and ice, of which some hold no climate.
 */
public final class CommonEraExample {
    private static final Grid GRID = Grid.regular(-82.5, -172.5, 15, 12, 24);
    private static final int FIRST_YEAR = 1780;
    private static final int LAST_YEAR = 2000;
    private static final int WAVES = 24;
    private static final List<Integer> ERUPTIONS = List.of(1783, 1816, 1835, 1884, 1903, 1964, 1992);

    /** Latitude, longitude and the number of records nearby. Those of the tropics are corals, and those near the poles ice. */
    private static final int[][] REGIONS = {
        {45, -112, 5},
        {62, -140, 3},
        {50, -75, 2},
        {66, 22, 4},
        {46, 10, 3},
        {64, 95, 3},
        {35, 95, 4},
        {-40, -70, 2},
        {-42, 150, 2},
        {2, -160, 4},
        {-12, 165, 2},
        {-1, -95, 2},
        {-10, 50, 2},
        {18, -68, 2},
        {75, -40, 2},
        {-78, 0, 2}
    };

    private final RandomStream random = RandomStream.of(1816);

    /** The weather's patterns, by wave and cell. */
    private final double[][] waves = new double[WAVES][];

    private CommonEraExample() {
        Arrays.setAll(waves, k -> {
            double[] direction = random.normals(3);
            double phase = 2 * Math.PI * random.uniform();
            return IntStream.range(0, GRID.cells())
                    .mapToDouble(cell -> {
                        double lat = Math.toRadians(GRID.lat(cell));
                        double lon = Math.toRadians(GRID.lon(cell));
                        double[] point = {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
                        return Math.cos(phase
                                + 2.5
                                        * IntStream.range(0, 3)
                                                .mapToDouble(i -> direction[i] * point[i])
                                                .sum());
                    })
                    .toArray();
        });
    }

    public static void main(String[] args) throws IOException {
        var world = new CommonEraExample();
        Path folder = Files.createDirectories(Path.of("workflows/common-era/data"));
        double[] truth = world.run(FIRST_YEAR, LAST_YEAR);
        // The prior must span the climates that are to be found, so it is a run of the same years.
        double[] runs = world.run(FIRST_YEAR, LAST_YEAR);
        NetcdfWriter.writeSingle(
                fields(runs, Axis.labelled(Axis.MEMBER, List.of("Synthetic run")), years(FIRST_YEAR, LAST_YEAR)),
                folder.resolve("ensemble.nc"));
        NetcdfWriter.writeSingle(
                fields(
                        Arrays.copyOfRange(truth, (1880 - FIRST_YEAR) * GRID.cells(), truth.length),
                        years(1880, LAST_YEAR)),
                folder.resolve("instrumental.nc"));
        Path plain = folder.resolve("proxies.csv");
        CsvWriter.write(world.records(truth), plain);
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("proxies.csv.gz")))) {
            Files.copy(plain, packed);
        }
        Files.delete(plain);
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by CommonEraExample in releng/example-data.\nThe temperatures and the records are invented.\n");
    }

    private static Axis years(int first, int last) {
        return Axis.years(IntStream.rangeClosed(first, last).asDoubleStream().toArray());
    }

    private static Fields fields(double[] values, Axis... axes) {
        return Fields.of(
                        GRID,
                        Field.of("tas", Units.CELSIUS, List.of(axes), values)
                                .with(Field.DESCRIPTION, "Synthetic air temperature anomaly")
                                .with(Field.ANOMALY, "true"))
                .with("title", "Synthetic example data");
    }

    /** Yearly maps, one after the other. */
    private double[] run(int first, int last) {
        double[] maps = new double[(last - first + 1) * GRID.cells()];
        double swing = 0;
        for (int year = first; year <= last; year++) {
            int now = year;
            swing = 0.8 * swing + 0.07 * random.normal();
            double global = swing
                    - 0.3
                    + 0.005 * Math.max(0, year - 1900)
                    - ERUPTIONS.stream()
                            .filter(eruption -> eruption <= now)
                            .mapToDouble(eruption -> 0.45 * Math.exp((eruption - now) / 2.0))
                            .sum();
            double nino = 0.8 * random.normal();
            double[] weather = random.normals(WAVES);
            for (int cell = 0; cell < GRID.cells(); cell++) {
                double polar = Math.pow(Math.sin(Math.toRadians(GRID.lat(cell))), 2);
                double tongue = Math.exp(-Math.pow(GRID.lat(cell) / 15, 2)
                        - Math.pow(Math.IEEEremainder(GRID.lon(cell) + 135, 360) / 50, 2));
                double value = global * (0.7 + polar) + nino * (tongue + 0.08) + 0.08 * random.normal();
                for (int k = 0; k < WAVES; k++) {
                    value += (0.05 + 0.13 * polar) * weather[k] * waves[k][cell];
                }
                maps[(year - first) * GRID.cells() + cell] = Math.rint(64 * value) / 64;
            }
        }
        return maps;
    }

    private Table records(double[] truth) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("archive"),
                ColumnSpec.integer("year_ce"),
                ColumnSpec.number("value")));
        int number = 0;
        for (int[] region : REGIONS) {
            String archive = Math.abs(region[0]) < 25 ? "Coral" : Math.abs(region[0]) > 70 ? "Ice" : "Tree";
            for (int k = 0; k < region[2]; k++) {
                number++;
                double lat = Math.rint(10 * (region[0] + 4 * random.normal())) / 10;
                double lon = Math.rint(10 * (region[1] + 8 * random.normal())) / 10;
                int cell = GRID.locate(lat, lon).orElseThrow();
                // Coral oxygen isotopes fall as the water warms. Every seventh record is noise alone.
                double slope = archive.equals("Coral") ? -0.2 : 0.3 + random.uniform();
                double signal = number % 7 == 0 ? 0 : 1;
                double sd = archive.equals("Coral") ? 0.4 : 0.7;
                for (int year = FIRST_YEAR + (k == 0 ? 0 : 30 * random.index(4));
                        year <= LAST_YEAR - 10 * (number % 2);
                        year++) {
                    double value = 1
                            + slope
                                    * (signal * truth[(year - FIRST_YEAR) * GRID.cells() + cell]
                                            + sd * random.normal());
                    table.add("Synthetic " + number, lat, lon, archive, year, Math.rint(100 * value) / 100);
                }
            }
        }
        return table.build();
    }
}
