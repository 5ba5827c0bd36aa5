package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;
import org.paleofield.plot.Panel;

/** For each variable: maps of the difference and of its probability, at a few steps, and its course in time. */
final class ComparisonFigure {
    private static final int MOST_STEPS = 3;
    private static final int MOST_ROWS = 6;

    private ComparisonFigure() {}

    static Figure of(String sides, Fields maps, Table series, double level) {
        List<String> variables =
                series.column("variable").texts().stream().distinct().toList();
        Figure figure = Figure.of(Panels.heading("Difference: " + sides, variables.size()))
                .columns(2)
                .caption("The errors of the two sides are taken as independent."
                        + (maps.variables().isEmpty() ? "" : " Blank cells lack one of them. " + Basemap.CREDIT));
        int steps = Math.max(1, Math.min(MOST_STEPS, MOST_ROWS / variables.size()));
        List<String> drawn = variables.stream().limit(Panels.MOST_VARIABLES).toList();
        for (String variable : drawn) {
            maps.find(variable + "_difference")
                    .ifPresent(field -> figure.add(maps(variable, maps, field, steps, level)));
        }
        for (String variable : drawn) {
            Table own = Panels.rows(series, "variable", variable);
            own.column("layer").texts().stream()
                    .distinct()
                    .map(layer -> Panels.rows(own, "layer", layer))
                    .filter(rows -> rows.rowCount() > 1 || maps.variables().isEmpty())
                    .limit(MOST_ROWS)
                    .forEach(rows -> figure.add(course(variable, rows)));
        }
        return figure;
    }

    private static List<Panel> maps(String variable, Fields maps, Field difference, int steps, double level) {
        Basemap basemap = Basemap.of(Region.of(maps.grid()), Projection.AUTOMATIC);
        ColourScale amounts = ColourScale.diverging(
                Labels.withUnit(Panels.title(variable, "difference"), difference.unit()),
                Units.conversion(difference.unit(), Units.MM_PER_YEAR).isPresent()
                        ? Palette.BROWN_GREEN
                        : Palette.BLUE_RED,
                0,
                difference.values());
        ColourScale chances = ColourScale.diverging(
                        "Probability that the first is higher", Palette.ORANGE_PURPLE, 0.5, new double[] {0, 1})
                .between(0, 1);
        int count = Math.min(steps, difference.layers());
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int layer = count == 1 ? 0 : i * (difference.layers() - 1) / (count - 1);
            int[] positions = Axis.positions(difference.axes(), layer);
            String name = Stream.concat(
                            Stream.of(Panels.name(variable)),
                            IntStream.range(0, positions.length)
                                    .mapToObj(a ->
                                            Labels.position(difference.axes().get(a), positions[a])))
                    .collect(Collectors.joining(", "));
            double[] higher = maps.get(variable + "_p_higher").layer(layer);
            panels.add(MapChart.of(name + ": difference", basemap)
                    .cells(maps.grid(), difference.layer(layer), amounts)
                    .marks(
                            "Sign at least " + Text.percent(level) + " probable",
                            maps.grid(),
                            cell -> Math.max(higher[cell], 1 - higher[cell]) >= level));
            panels.add(MapChart.of(name + ": probability", basemap).cells(maps.grid(), higher, chances));
        }
        return panels;
    }

    private static Chart course(String variable, Table rows) {
        String layer = rows.column("layer").text(0);
        Chart chart = Chart.of(Panels.title(variable, layer.isEmpty() ? "area mean" : layer))
                .y(Labels.withUnit("Difference", rows.column("unit").text(0)))
                .horizontal("", 0);
        double[] means = rows.column("mean").numbers();
        double[] low = rows.column("q05").numbers();
        double[] high = rows.column("q95").numbers();
        if (rows.rowCount() == 1) {
            double[] at = {0};
            return chart.categories(List.of(layer))
                    .intervals("Mean", at, low, high)
                    .points("Mean", at, means);
        }
        double[] ages = rows.column("age_bp").numbers();
        return chart.x("Age (years BP)")
                .reverseX()
                .band("Mean", "90 % interval", ages, low, high)
                .line("Mean", ages, means);
    }
}
