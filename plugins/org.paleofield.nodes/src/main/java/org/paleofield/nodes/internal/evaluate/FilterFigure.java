package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Years;
import org.paleofield.core.model.kalman.FilterValidation;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/** The filter's indices against the observed ones, and a map of its skill at withheld sites. */
final class FilterFigure {
    private static final int MOST_INDICES = 4;

    private FilterFigure() {}

    static Figure of(FilterValidation result) {
        Figure figure = Figure.of("Tests of the filter")
                .columns(1)
                .dpi(200)
                .caption(
                        "An index is of the cells that were observed, so it may differ from that of the whole maps. A site's skill is the share of the prior's CRPS that"
                                + " the proxies of other cells remove. " + Basemap.CREDIT);
        Table series = result.series();
        IntStream.range(0, series.rowCount())
                .mapToObj(row -> List.of(
                        series.column("variable").text(row),
                        series.column("region").text(row)))
                .distinct()
                .limit(MOST_INDICES)
                .forEach(index -> figure.add(
                        chart(Panels.rows(Panels.rows(series, "variable", index.get(0)), "region", index.get(1)))));
        Table sites = result.sites();
        if (sites.rowCount() == 0) {
            return figure.add(Chart.of("No proxies could be withheld").aspect(0.1));
        }
        double[] lats = sites.column("lat").numbers();
        double[] lons = sites.column("lon").numbers();
        double[] skill = IntStream.range(0, lats.length)
                .mapToDouble(row -> 1
                        - sites.column("crps").number(row)
                                / sites.column("prior_crps").number(row))
                .toArray();
        return figure.add(MapChart.of("Withheld proxies", Basemap.of(Region.around(lats, lons), Projection.AUTOMATIC))
                .sites(
                        "",
                        lats,
                        lons,
                        skill,
                        ColourScale.diverging("CRPS skill score", Palette.ORANGE_PURPLE, 0, skill)));
    }

    private static Chart chart(Table index) {
        double[] years = index.column(Years.COLUMN).numbers();
        return Chart.of(index.column("region").text(0))
                .x("Year CE")
                .y(Labels.withUnit(
                        Labels.variable(index.column("variable").text(0)),
                        index.column("unit").text(0)))
                .aspect(0.25)
                .band(
                        "Filter",
                        "90 % interval",
                        years,
                        index.column("q05").numbers(),
                        index.column("q95").numbers())
                .line("Filter", years, index.column("mean").numbers())
                .dashed("Prior", years, index.column("prior_mean").numbers())
                .comparison("Observed", years, index.column("observed").numbers());
    }
}
