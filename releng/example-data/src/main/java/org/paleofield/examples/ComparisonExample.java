package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;

/**
 * Writes the data of compare-climates: an invented warm period in Europe, five simulations that find more or less of its
 * warming, proxies of it, and a coarse map of it as another study might have published.
 */
public final class ComparisonExample {
    private static final Grid GRID = Grid.regular(45, 1, 2, 6, 8);
    private static final Grid COARSE = Grid.regular(46, 2, 4, 3, 4);

    /** The share of the true warming that each simulation has. */
    private static final double[] RESPONSES = {1, 0.8, 1.3, 0.2, 1.9};

    private static final int SITES = 30;
    private static final double PUBLISHED_SD = 0.5;

    private ComparisonExample() {}

    public static void main(String[] args) throws IOException {
        RandomStream random = RandomStream.of(2026);
        Path folder = Files.createDirectories(Path.of("workflows/compare-climates/data"));
        double[] today = map(GRID, (lat, lon) -> 22 - 0.45 * (lat - 45) + 0.08 * lon);
        double[] warming = map(GRID, ComparisonExample::warming);
        double[][] members = new double[RESPONSES.length][];
        for (int k = 0; k < members.length; k++) {
            members[k] = today.clone();
            double[] wave = random.normals(2);
            double[] error = map(
                    GRID, (lat, lon) -> 0.4 * Math.cos(0.3 * (wave[0] * lat + wave[1] * lon)) + 0.1 * random.normal());
            for (int cell = 0; cell < today.length; cell++) {
                members[k][cell] += RESPONSES[k] * warming[cell] + error[cell];
            }
        }
        Axis names = Axis.labelled(
                Axis.MEMBER,
                Stream.of("A", "B", "C", "D", "E")
                        .map(name -> "Synthetic " + name)
                        .toList());
        write(
                folder.resolve("ensemble.nc"),
                Fields.of(
                        GRID,
                        Field.of(
                                "mtwa",
                                Units.CELSIUS,
                                List.of(names),
                                Arrays.stream(members)
                                        .flatMapToDouble(Arrays::stream)
                                        .toArray())));
        write(folder.resolve("reference.nc"), Fields.of(GRID, Field.of("mtwa", Units.CELSIUS, today)));
        // The other study finds the east too cool.
        write(
                folder.resolve("published.nc"),
                Fields.of(
                        COARSE,
                        Field.of(
                                        "mtwa",
                                        Units.CELSIUS,
                                        map(
                                                COARSE,
                                                (lat, lon) ->
                                                        warming(lat, lon) - 0.012 * lon * lon + 0.3 * random.normal()))
                                .with(Field.ANOMALY, "true"),
                        Field.of("mtwa_sd", Units.CELSIUS, map(COARSE, (lat, lon) -> PUBLISHED_SD))));
        Fields truth = Fields.of(
                GRID,
                Field.of(
                        "mtwa",
                        Units.CELSIUS,
                        IntStream.range(0, today.length)
                                .mapToDouble(cell -> today[cell] + warming[cell])
                                .toArray()));
        Table network = PseudoProxies.randomNetwork(truth, SITES, random.nextSeed())
                .with(Column.ofNumbers(
                        "sd",
                        IntStream.range(0, SITES)
                                .mapToDouble(site -> site % 3 == 0 ? 2.5 : 0.6)
                                .toArray()));
        Table proxies = PseudoProxies.simulate(
                truth, network, Noise.WHITE.withRegional(0.2, 300), random.nextSeed(), Monitor.silent());
        CsvWriter.write(
                new Table(Stream.of("site", "lat", "lon", "variable", "value", "sd")
                                .map(proxies::column)
                                .toList())
                        .with(Column.ofNumbers(
                                "value",
                                Arrays.stream(proxies.column("value").numbers())
                                        .map(value -> Math.round(100 * value) / 100.0)
                                        .toArray())),
                folder.resolve("proxies.csv"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by ComparisonExample in releng/example-data.
                The sites, the simulations and the published map are invented.
                """);
    }

    private static double warming(double lat, double lon) {
        return 1 + 0.15 * (lat - 45) + 0.03 * lon;
    }

    private static double[] map(Grid grid, DoubleBinaryOperator value) {
        return IntStream.range(0, grid.cells())
                .mapToDouble(cell -> value.applyAsDouble(grid.lat(cell), grid.lon(cell)))
                .toArray();
    }

    private static void write(Path file, Fields fields) throws IOException {
        NetcdfWriter.writeSingle(fields.with("title", "Synthetic example data"), file);
    }
}
