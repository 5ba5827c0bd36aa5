package org.paleofield.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Grid;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.Recording.Written;

/** No text may leave the page or touch another, whatever the data's size and the length of the names. */
class LayoutTest {
    private static final List<String> NAMES = List.of(
            "",
            "MAT",
            "Mean temperature of the warmest month (°C)",
            "Averyveryverylongnamewithoutanyspaces".repeat(3),
            "many short words ".repeat(15));

    private final Random random = new Random(7);

    @Test
    void charts() {
        for (int trial = 0; trial < 150; trial++) {
            Figure figure = Figure.of(name()).caveats(List.of(name())).columns(random.nextInt(5));
            IntStream.rangeClosed(0, random.nextInt(9)).forEach(i -> figure.add(chart()));
            assertReadable(figure, trial);
        }
    }

    @Test
    void maps() {
        List<Grid> grids = List.of(
                Grid.regular(35, -11, 2, 19, 21),
                Grid.regular(-10, 120, 2, 12, 81),
                Grid.regular(-85, 5, 10, 18, 36),
                Grid.regular(55, 0, 10, 4, 36),
                Grid.regular(-85, 0, 10, 3, 36),
                Grid.regular(-54, -76, 2, 20, 5),
                Grid.regular(46, 7, 0.1, 8, 12),
                Grid.regular(60, 25, 1, 1, 1));
        for (Grid grid : grids) {
            Basemap basemap = Basemap.of(Region.of(grid), Projection.AUTOMATIC);
            for (int panels : new int[] {1, 2, 5, 12}) {
                double[] values = values(grid.cells());
                ColourScale shared = ColourScale.sequential(name(), Palette.WARM, values);
                Figure figure = Figure.of(name());
                for (int i = 0; i < panels; i++) {
                    figure.add(MapChart.of(name(), basemap)
                            .cells(
                                    grid,
                                    values,
                                    i < 3 ? ColourScale.diverging(name(), Palette.BLUE_RED, 0, values) : shared));
                }
                assertReadable(figure, grid + ", " + panels);
            }
        }
    }

    private Chart chart() {
        int n = 1 + random.nextInt(12);
        Chart chart = Chart.of(name()).x(name()).y(name());
        List<String> categories = Stream.generate(this::name).limit(n).toList();
        double[] order = IntStream.range(0, n).asDoubleStream().toArray();
        return switch (random.nextInt(6)) {
            case 0 -> chart.line(name(), values(n), values(n)).reverseX();
            case 1 -> chart.points(name(), values(n), values(n)).logX().logY();
            case 2 -> chart.categories(categories).bars(name(), values(n)).bars(name(), values(n));
            case 3 -> chart.categories(categories).bars(name(), values(n)).transposed();
            case 4 ->
                chart.heat(order, order, values(n * n), ColourScale.sequential(name(), Palette.VIRIDIS, values(9)));
            default ->
                chart.points(name(), values(n), values(n)).diagonal(name()).aspect(1);
        };
    }

    private double[] values(int count) {
        double size = Math.pow(10, random.nextInt(14) - 6);
        double offset = size * (random.nextBoolean() ? 100 : 0);
        return random.doubles(count, offset - size, offset + size).toArray();
    }

    private String name() {
        return NAMES.get(random.nextInt(NAMES.size()));
    }

    private static void assertReadable(Figure figure, Object trial) {
        var drawn = new Recording(figure);
        for (Written text : drawn.texts) {
            if (!text.text().isEmpty()) {
                assertThat(drawn.page.contains(text.box()))
                        .as("%s: %s is on the page", trial, text)
                        .isTrue();
                assertThat(drawn.texts.stream().filter(other -> other.box().intersects(text.box())))
                        .as("%s", trial)
                        .containsExactly(text);
            }
        }
    }
}
