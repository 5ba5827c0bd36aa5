package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
 * Writes the data of pacific-sst: an invented ocean with an El Nino, a warming trend and weather, whose east was
 * cold in the early Holocene, and noisy cores. Nothing is drawn from the model.
 */
public final class PacificExample {
    private static final Grid GRID = Grid.regular(-7.5, 130, 7.5, 3, 21);
    private static final int FIRST_YEAR = 1854;
    private static final int YEARS = 160;
    private static final int WAVES = 12;
    private static final double[][] CORES = {
        {7, 131}, {3, 136}, {-2, 131}, {2, 146}, {-2, 158}, {7, 165}, {1, 185}, {-6, 196}, {1, 204}, {2, 232}, {7, 262},
        {1, 268}, {-2, 271}, {3, 276}, {-3, 276}, {-7, 277}
    };

    private final RandomStream random = RandomStream.of(1998);

    private PacificExample() {}

    public static void main(String[] args) throws IOException {
        var world = new PacificExample();
        Path folder = Files.createDirectories(Path.of("workflows/pacific-sst/data"));
        NetcdfWriter.writeSingle(world.instrumental(), folder.resolve("instrumental.nc"));
        CsvWriter.write(world.cores(), folder.resolve("proxies.csv"));
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by PacificExample in releng/example-data.\nThe temperatures and the cores are invented.\n");
    }

    /** The sum of an eastern tongue, a central one, and a warmth of the whole basin. */
    private static double anomaly(double lat, double lon, double eastern, double central, double basin) {
        double equator = Math.exp(-Math.pow(lat / 8, 2));
        return equator
                        * (eastern * (Math.exp(-Math.pow((lon - 260) / 55, 2)) - 0.15)
                                + central * Math.exp(-Math.pow((lon - 195) / 35, 2)))
                + basin;
    }

    private static boolean isLand(double lat, double lon) {
        return lat < -5 && lon > 137 && lon < 148;
    }

    private Fields instrumental() {
        double[] values = new double[YEARS * GRID.cells()];
        // The east is stormier than the west, and some cells more than their neighbours.
        double[] storminess = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> Math.exp(0.6 * Math.sin((GRID.lon(cell) - 205) / 45) + 0.3 * random.normal()))
                .toArray();
        for (int t = 0; t < YEARS; t++) {
            double nino =
                    switch (FIRST_YEAR + t) {
                        case 1988 -> -1.8;
                        case 1997 -> 3;
                        default -> random.normal();
                    };
            double central = 0.35 * nino + 0.4 * random.normal();
            double basin = 0.003 * (t - 140) + 0.2 * random.normal();
            double[] weather = random.normals(2 * WAVES);
            for (int cell = 0; cell < GRID.cells(); cell++) {
                double lat = GRID.lat(cell);
                double lon = GRID.lon(cell);
                double noise = 0.05 * random.normal();
                for (int k = 0; k < WAVES; k++) {
                    double phase = 0.02 * (k + 1) * lon + 0.06 * (k % 5 - 2) * lat;
                    noise += 0.09
                            / Math.sqrt(k + 1.0)
                            * (weather[2 * k] * Math.cos(phase) + weather[2 * k + 1] * Math.sin(phase));
                }
                double value = anomaly(lat, lon, nino, central, basin) + storminess[cell] * noise;
                values[t * GRID.cells() + cell] = isLand(lat, lon) ? Double.NaN : Math.rint(1000 * value) / 1000;
            }
        }
        Axis time = Axis.of(
                Axis.TIME,
                "years",
                IntStream.range(FIRST_YEAR, FIRST_YEAR + YEARS).asDoubleStream().toArray());
        return Fields.of(
                        GRID,
                        Field.of("sst", Units.CELSIUS, List.of(time), values)
                                .with(Field.DESCRIPTION, "Synthetic sea surface temperature anomaly")
                                .with(Field.ANOMALY, "true"))
                .with("title", "Synthetic example data");
    }

    private Table cores() {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_ka"),
                ColumnSpec.number("value")));
        for (int c = 0; c < CORES.length; c++) {
            double lat = CORES[c][0];
            double lon = CORES[c][1];
            double spacing = 0.1 + 0.25 * random.uniform();
            double drift = 0.15 * random.normal();
            // Some cores lack their top, and one its base.
            for (double age = c % 4 == 1 ? 0.6 : 0;
                    age < (c == 5 ? 7.2 : 11);
                    age += spacing * (0.5 + random.uniform())) {
                double past = age / 10;
                double value = 29
                        - (lon - 130) / 35
                        + anomaly(lat, lon, -1.6 * past * past, -0.5 * past, 0.2 * Math.sin(Math.PI * past))
                        + drift * past
                        + 0.2 * random.normal();
                table.add(
                        "Synthetic " + (char) ('A' + c),
                        lat,
                        lon,
                        Math.rint(1000 * age) / 1000,
                        Math.rint(100 * value) / 100);
            }
        }
        return table.build();
    }
}
