package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Scorecard;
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

/** For each variable, those that apply of: a map of the score, its course in time, a scatter, and the ranks. */
final class ScoreFigure {
    private ScoreFigure() {}

    /** The grid is that of the true fields, if the truth is not a table. */
    static Figure of(Scorecard scorecard, Table ranks, Optional<Grid> grid, List<String> caveats) {
        Table places = scorecard.places();
        Table table = scorecard.table();
        Figure figure = Figure.of(Panels.heading(
                        "Scores against the truth", scorecard.byVariable().size()))
                .caveats(caveats)
                .caption(
                        "Lower scores are better; a flat histogram of ranks means honest intervals. " + Basemap.CREDIT);
        List<String> variables = List.copyOf(scorecard.byVariable().keySet());
        for (String variable : variables.subList(0, Math.min(variables.size(), Panels.MOST_VARIABLES))) {
            List<Score> scores = scorecard.scores().stream()
                    .filter(score -> score.target().variable().equals(variable))
                    .toList();
            boolean values = !Double.isNaN(scores.get(0).crps());
            String metric = values ? "crps" : "brier";
            String label =
                    values ? Labels.withUnit("CRPS", scores.get(0).target().unit()) : "Brier score";
            List<Panel> panels = new ArrayList<>();
            map(Panels.rows(places, "variable", variable), metric, label, grid).ifPresent(panels::add);
            course(Panels.rows(table, "variable", variable), metric, label).ifPresent(panels::add);
            if (values) {
                panels.addAll(List.of(Panels.scatter(scores, "True"), Panels.ranks(ranks, variable)));
            } else {
                panels.add(Panels.briers(scores));
            }
            figure.columns(panels.size() == 4 ? 2 : panels.size()).add(panels);
        }
        return figure;
    }

    private static Optional<Panel> map(Table places, String metric, String label, Optional<Grid> grid) {
        double[] lats = places.column("lat").numbers();
        double[] lons = places.column("lon").numbers();
        double[] values = places.column(metric).numbers();
        if (IntStream.range(0, lats.length).allMatch(i -> Double.isNaN(lats[i] + lons[i]))) {
            return Optional.empty();
        }
        ColourScale scale = ColourScale.sequential(label, Palette.PURPLE, values);
        Region region = grid.map(Region::of).orElseGet(() -> Region.around(lats, lons));
        MapChart map = MapChart.of(
                Panels.title(places.column("variable").text(0), "score"), Basemap.of(region, Projection.AUTOMATIC));
        if (grid.isEmpty() || !places.column("site").isMissing(0)) {
            return Optional.of(map.sites("", lats, lons, values, scale));
        }
        double[] cells = new double[grid.get().cells()];
        Arrays.fill(cells, Double.NaN);
        for (int i = 0; i < values.length; i++) {
            cells[grid.get().locate(lats[i], lons[i]).orElseThrow()] = values[i];
        }
        return Optional.of(map.cells(grid.get(), cells, scale));
    }

    /** Only periods that are numbers, such as ages, make an axis. */
    private static Optional<Panel> course(Table scores, String metric, String label) {
        List<String> periods = scores.column("period").texts();
        Table timed = scores.where(row -> periods.get(row).matches("-?\\d+(\\.\\d+)?"));
        if (Panels.rows(timed, "metric", metric).rowCount() < 2) {
            return Optional.empty();
        }
        Chart chart = Chart.of(Panels.title(scores.column("variable").text(0), "score by period"))
                .x("Period")
                .y(label)
                .yRange(0, Double.NaN)
                .aspect(Panels.ASPECT);
        for (String series : List.of("Posterior", "Prior")) {
            Table own = Panels.rows(timed, "metric", series.equals("Prior") ? "prior_" + metric : metric);
            double[] xs = own.column("period").numbers();
            Table sorted = own.rows(IntStream.range(0, xs.length)
                    .boxed()
                    .sorted((a, b) -> Double.compare(xs[a], xs[b]))
                    .mapToInt(Integer::intValue)
                    .toArray());
            if (xs.length > 0) {
                chart.line(
                        series,
                        sorted.column("period").numbers(),
                        sorted.column("value").numbers());
            }
        }
        return Optional.of(chart);
    }
}
