package org.paleofield.nodes.internal.results.figure;

import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.network.SiteRanking;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/** A map of what a new record would gain, and one of what each existing record is worth. */
public final class RankingFigure {
    private RankingFigure() {}

    public static Figure of(SiteRanking ranking, org.paleofield.core.regional.Region index) {
        Grid grid = ranking.gains().grid();
        Basemap basemap = Basemap.of(Region.of(grid), Projection.AUTOMATIC);
        double[] gain = ranking.gain();
        int best = ranking.bestCell();
        Figure figure = Figure.of("Sites for the mean " + Labels.lowered(Labels.variable(ranking.variable())) + ": "
                        + Labels.join(", ", index.name(), ranking.date()))
                .caption("The new record has " + ranking.describeError() + ". It shares that error with no other. "
                        + Basemap.CREDIT)
                .add(MapChart.of("A new record", basemap)
                        .cells(grid, gain, ColourScale.sequential("Variance that it removes (%)", Palette.WET, gain))
                        .sites("Best cell", new double[] {grid.lat(best)}, new double[] {grid.lon(best)}));
        int count = ranking.records().rowCount();
        if (count > 0) {
            // The most important are drawn last, on top.
            Table records = ranking.records()
                    .rows(IntStream.range(0, count).map(row -> count - 1 - row).toArray());
            double[] losses = records.column("loss").numbers();
            figure.columns(2)
                    .add(MapChart.of("The existing records", basemap)
                            .sites(
                                    "Records",
                                    records.column("lat").numbers(),
                                    records.column("lon").numbers(),
                                    losses,
                                    ColourScale.sequential(
                                            "Rise in variance without the record (%)", Palette.WARM, losses)));
        }
        return figure;
    }
}
