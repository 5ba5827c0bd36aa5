package org.paleofield.benchmarks;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/**
 * Times ten figures at print resolution in a fresh process, start-up included: more than any shipped workflow draws. The
 * data are synthetic, at the sizes of the real cases.
 */
public final class FigureBenchmark {
    private static final Random RANDOM = new Random(1);

    private FigureBenchmark() {}

    public static void main(String[] args) {
        Grid europe = Grid.regular(35, -11, 2, 19, 21);
        Grid pacific = Grid.regular(-10, 120, 2, 12, 81);
        Grid world = Grid.regular(-89, -179, 2, 90, 180);
        timed("Ten figures", () -> {
            timed("Europe, 4 maps, 800 sites (first figure)", () -> maps(europe, 4, 800));
            timed("Europe, 4 maps, 800 sites", () -> maps(europe, 4, 800));
            timed("Europe, 6 maps, 200 sites", () -> maps(europe, 6, 200));
            timed("Europe, 12 maps", () -> maps(europe, 12, 0));
            timed("Pacific, 5 maps, 28 sites", () -> maps(pacific, 5, 28));
            timed("World, 1 map, 3600 sites", () -> maps(world, 1, 3600));
            timed("Traces", () -> lines(8, 500));
            timed("4 histories", () -> lines(4, 140));
            timed("28 histories", () -> lines(28, 20));
            timed("1 history", () -> lines(1, 31));
        });
    }

    private static void maps(Grid grid, int panels, int sites) {
        Basemap basemap = Basemap.of(Region.of(grid), Projection.AUTOMATIC);
        int[] cells = RANDOM.ints(sites, 0, grid.cells()).toArray();
        Figure figure = Figure.of("Maps");
        for (int i = 0; i < panels; i++) {
            double[] values = IntStream.range(0, grid.cells())
                    .mapToDouble(cell -> Math.sin(grid.lat(cell) / 9) + 0.2 * RANDOM.nextGaussian())
                    .toArray();
            ColourScale scale = ColourScale.diverging("Anomaly", Palette.BLUE_RED, 0, values);
            figure.add(MapChart.of("Map", basemap)
                    .cells(grid, values, scale)
                    .sites(
                            "Site",
                            Arrays.stream(cells)
                                    .mapToDouble(cell -> grid.lat(cell) + RANDOM.nextDouble())
                                    .toArray(),
                            Arrays.stream(cells)
                                    .mapToDouble(cell -> grid.lon(cell) + RANDOM.nextDouble())
                                    .toArray(),
                            RANDOM.doubles(sites).toArray(),
                            scale));
        }
        figure.toImage();
    }

    private static void lines(int panels, int points) {
        double[] x = IntStream.range(0, points).asDoubleStream().toArray();
        Figure figure = Figure.of("Lines");
        for (int i = 0; i < panels; i++) {
            Chart chart = Chart.of("Panel").x("Age").y("Value");
            IntStream.range(0, 4)
                    .forEach(line ->
                            chart.thin("Line " + line, x, RANDOM.doubles(points).toArray()));
            figure.add(chart);
        }
        figure.toImage();
    }

    private static void timed(String name, Runnable work) {
        long start = System.nanoTime();
        Duration before = processorTime();
        work.run();
        System.out.println(name + ": " + Text.fixed((System.nanoTime() - start) / 1e9, 2) + " s, "
                + Text.fixed(processorTime().minus(before).toMillis() / 1e3, 2) + " s of CPU");
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
