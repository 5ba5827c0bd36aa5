package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.prepare.Region;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;

/**
 * The Last Glacial Maximum less the late Holocene, on a 5-degree globe.
 *
 * @param ensemble the simulations' change of air temperature, tas
 * @param proxies changes of sea temperature, each taken as that of its cell's air
 * @param published the change of air temperature that Tierney et al. (2020) found
 */
record GlacialCase(Fields ensemble, Table proxies, double[] published) {
    static final Grid GRID = Grid.regular(-87.5, -177.5, 5, 36, 72);
    static final String TAS = "tas";

    private static final String GLACIAL = "_lgm.nc";
    private static final double WILD_KELVIN = 8;

    /** Sea water stops cooling at its freezing point and the air above it does not, so sites are kept only where it is mild. */
    static GlacialCase read(Path runs, Path anomalies, Path publishedMap) throws IOException {
        List<String> models;
        try (Stream<Path> files = Files.list(runs)) {
            models = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(GLACIAL))
                    .map(name -> name.substring(0, name.length() - GLACIAL.length()))
                    .sorted()
                    .toList();
        }
        List<double[]> changes = new ArrayList<>();
        double[] glacial = new double[GRID.cells()];
        for (String model : models) {
            double[] cold = map(runs.resolve(model + GLACIAL), "tas_ann");
            changes.add(Vectors.plus(cold, -1, map(runs.resolve(model + "_piControl.nc"), "tas_ann")));
            Vectors.addScaled(glacial, 1.0 / models.size(), cold);
        }
        Field members = Field.of(
                        TAS,
                        Units.CELSIUS,
                        List.of(Axis.labelled(Axis.MEMBER, models)),
                        Vectors.concat(changes.toArray(double[][]::new)))
                .with(Field.ANOMALY, "true");
        Table all = proxies(anomalies);
        int[] cells = cells(all);
        return new GlacialCase(
                Fields.of(GRID, members), all.where(row -> glacial[cells[row]] > 0), map(publishedMap, "tas_anom"));
    }

    /** The simulations with the same spread, about their mean pattern scaled to another global mean. */
    GlacialCase centredOn(double globalMean) {
        double[] mean = priorMean();
        double extra = globalMean / globalMean(mean) - 1;
        Field members = ensemble.get(TAS);
        double[] values = members.values();
        Arrays.setAll(values, i -> values[i] + extra * mean[i % mean.length]);
        return new GlacialCase(Fields.of(GRID, members.withValues(members.axes(), values)), proxies, published);
    }

    /** Without the values that lie far from the median of all, such as one of the Sea of Japan, which was fresher. */
    GlacialCase screened() {
        Column values = proxies.column("anomaly");
        double median = Sorting.median(values.numbers());
        return new GlacialCase(
                ensemble, proxies.where(row -> Math.abs(values.number(row) - median) < WILD_KELVIN), published);
    }

    /** The same sites, with the published map as the truth, and noise of their stated size. */
    GlacialCase withPublishedAsTruth(long seed) {
        int[] cells = cells(proxies);
        RandomStream random = RandomStream.of(seed);
        double[] values = IntStream.range(0, cells.length)
                .mapToDouble(row -> published[cells[row]] + proxies.column("sd").number(row) * random.normal())
                .toArray();
        return new GlacialCase(ensemble, proxies.with(Column.ofNumbers("anomaly", values)), published);
    }

    double[] priorMean() {
        Field members = ensemble.get(TAS);
        double[] mean = new double[GRID.cells()];
        IntStream.range(0, members.layers())
                .forEach(k -> Vectors.addScaled(mean, 1.0 / members.layers(), members.layer(k)));
        return mean;
    }

    double meanAtSites(double[] map) {
        return Arrays.stream(cells(proxies))
                .mapToDouble(cell -> map[cell])
                .average()
                .orElseThrow();
    }

    static double globalMean(double[] map) {
        double[] areas =
                IntStream.range(0, GRID.cells()).mapToDouble(GRID::area).toArray();
        return Vectors.dot(areas, map) / Arrays.stream(areas).sum();
    }

    private static Table proxies(Path file) {
        Table table = DatingBenchmark.read(file);
        double[] widths = Vectors.plus(
                table.column("anomaly_upper_2sd").numbers(),
                -1,
                table.column("anomaly_lower_2sd").numbers());
        return Table.of(
                Column.ofTexts(
                        "site",
                        IntStream.rangeClosed(1, widths.length)
                                .mapToObj(row -> "pair " + row)
                                .toList()),
                table.column("lat"),
                table.column("lon"),
                Column.ofTexts("variable", Collections.nCopies(widths.length, TAS)),
                Column.ofNumbers("anomaly", table.column("anomaly_median").numbers()),
                Column.ofNumbers(
                        "sd", Arrays.stream(widths).map(width -> width / 4).toArray()));
    }

    private static int[] cells(Table sites) {
        return IntStream.range(0, sites.rowCount())
                .map(row -> GRID.locate(
                                sites.column("lat").number(row),
                                sites.column("lon").number(row))
                        .orElseThrow())
                .toArray();
    }

    private static double[] map(Path file, String variable) {
        return new Regridding(
                        Optional.of(GRID),
                        Region.EVERYWHERE,
                        OptionalDouble.empty(),
                        Regridding.Method.CONSERVATIVE,
                        0.5)
                .apply(
                        NetcdfReader.read(file, FieldOptions.ALL, Monitor.silent())
                                .only(List.of(variable)),
                        Monitor.silent())
                .get(variable)
                .values();
    }
}
