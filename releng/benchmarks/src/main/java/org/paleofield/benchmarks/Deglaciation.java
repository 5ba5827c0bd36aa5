package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;

/**
 * A known history on the thesis's grid of 55 x 16 cells that the space-time model did not generate. It has a slow warming
 * that grows with the square of latitude, a cold dome that melts away, three abrupt events centred on the Atlantic, and
 * travelling waves that neither accumulate nor change their size.
 */
final class Deglaciation {

    /** The first abrupt warming lies between these ages. */
    static final double BEFORE_JUMP = 15_000;

    static final double AFTER_JUMP = 14_500;

    static final Grid EURASIA = Grid.regular(20.4, -11.25, 3.75, 16, 55);

    private static final int WAVES = 60;

    /** Latitude, longitude and the spread of each, of the regions that have records. */
    private static final double[][] CLUSTERS = {{50, 15, 8, 17}, {35, 108, 8, 12}, {60, 90, 7, 35}, {45, 80, 14, 50}};

    private Deglaciation() {}

    /** Maps every 50 years from 21 to 6 ka. */
    static Fields truth(Grid grid) {
        RandomStream random = RandomStream.of(21_000);
        // Wave numbers per degree north and east, the frequency per year, and the phase.
        List<double[]> waves = Stream.generate(() -> {
                    double size = Math.exp(0.7 * random.normal());
                    return new double[] {
                        size * random.normal() / 15,
                        size * random.normal() / 30,
                        random.normal() / 900,
                        2 * Math.PI * random.uniform()
                    };
                })
                .limit(WAVES)
                .toList();
        double[] ages =
                IntStream.rangeClosed(0, 300).mapToDouble(i -> 6000 + 50 * i).toArray();
        double[] values = new double[ages.length * grid.cells()];
        Arrays.setAll(
                values, i -> at(grid.lat(i % grid.cells()), grid.lon(i % grid.cells()), ages[i / grid.cells()], waves));
        return Fields.of(grid, Field.of("mat", Units.CELSIUS, List.of(Axis.ages(ages)), values));
    }

    private static double at(double lat, double lon, double age, List<double[]> waves) {
        double glacial = 1 - since(13_000, 1800, age);
        double events = since(14_750, 50, age) - 0.6 * since(12_800, 100, age) + 0.6 * since(11_700, 60, age) - 1;
        double weather = waves.stream()
                .mapToDouble(w -> Math.cos(w[0] * lat + w[1] * lon + w[2] * age + w[3]))
                .sum();
        return 28
                - 0.7 * (lat - 20)
                - glacial * (2 + 0.002 * Math.pow(lat - 20, 2))
                - 6 * (1 - since(14_000, 1200, age)) * bump(lat - 66, 10, lon - 40, 30)
                + events * (1 + 3.5 * bump(lat - 58, 20, lon + 10, 60))
                + 0.5 * Math.sqrt(2.0 / WAVES) * weather;
    }

    private static double bump(double north, double height, double east, double width) {
        return Math.exp(-Math.pow(north / height, 2) - Math.pow(east / width, 2));
    }

    private static double since(double event, double duration, double age) {
        return 1 / (1 + Math.exp((age - event) / duration));
    }

    /** The centres of 279 cells, as many as the thesis has, dense in Europe and China. */
    static Table sites() {
        RandomStream random = RandomStream.of(279);
        int[] cells = IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> CLUSTERS[i % CLUSTERS.length])
                .flatMapToInt(
                        c -> EURASIA.locate(c[0] + c[2] * random.normal(), c[1] + c[3] * random.normal()).stream())
                .distinct()
                .limit(279)
                .toArray();
        return Table.of(
                Column.ofNumbers(
                        "lat", Arrays.stream(cells).mapToDouble(EURASIA::lat).toArray()),
                Column.ofNumbers(
                        "lon", Arrays.stream(cells).mapToDouble(EURASIA::lon).toArray()));
    }
}
