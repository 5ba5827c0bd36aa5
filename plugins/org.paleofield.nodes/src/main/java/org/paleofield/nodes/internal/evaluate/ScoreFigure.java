package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.score.Rule;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Verification;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;
import org.paleofield.plot.Panel;

/** For each variable, those that apply of: a map of the score, its course in time, a scatter, and the ranks; then all together. */
final class ScoreFigure {
    private ScoreFigure() {}

    /** The grid is that of the true fields, if the truth is not a table. */
    static Figure of(Scorecard scorecard, Table ranks, Optional<Grid> grid) {
        Table places = scorecard.places();

        Figure figure = Figure.of(Panels.heading(
                        "Scores against the truth", scorecard.byVariable().size()))
                .caption(
                        "Lower scores are better; a flat histogram of ranks means honest intervals. " + Basemap.CREDIT);
        for (List<Score> scores : Panels.byVariable(scorecard)) {
            String variable = scores.get(0).target().variable();
            Rule rule = scores.get(0).rule().orElseThrow();
            List<Panel> panels = new ArrayList<>();
            map(Panels.rows(places, "variable", variable), rule.metric(), Panels.label(scores), grid)
                    .ifPresent(panels::add);
            SkillCharts.byPeriod(scores, Verification.BASELINE).ifPresent(panels::add);
            if (rule == Rule.CRPS) {
                panels.addAll(List.of(Panels.scatter(scores, "True"), Panels.ranks(ranks, variable)));
            } else {
                panels.add(Panels.losses(scores));
            }
            figure.columns(panels.size() == 4 ? 2 : panels.size()).add(panels);
        }
        return figure.add(SkillCharts.of(scorecard, Verification.BASELINE));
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
}
