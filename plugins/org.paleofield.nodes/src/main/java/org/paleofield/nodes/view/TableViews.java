package org.paleofield.nodes.view;

import java.util.ArrayList;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.internal.results.figure.MapStyle;
import org.paleofield.nodes.internal.results.figure.ScoreFigure;
import org.paleofield.nodes.internal.results.figure.SeriesFigure;
import org.paleofield.nodes.internal.results.figure.SeriesStyle;
import org.paleofield.nodes.internal.results.figure.SiteMaps;
import org.paleofield.nodes.internal.results.figure.Tables;

/** Views of a table, as far as its columns say what it holds. */
final class TableViews {
    private static final List<String> MAPPED =
            List.of("crpss", "bss", "crps", "beta", "r2", "coverage_90", "bias", "value", "anomaly");

    private TableViews() {}

    static View of(Table table) {
        List<Picture> pictures = new ArrayList<>();
        boolean scores = ScoreFigure.suits(table);
        if (scores) {
            pictures.add(Picture.of("Scores", () -> ScoreFigure.of(table)));
        }
        if (!scores && hasSeries(table)) {
            pictures.add(Picture.of(
                    "Series", () -> SeriesFigure.of(table, List.of(), SeriesStyle.DEFAULT, Monitor.silent())));
        }
        if (Tables.hasNumbers(table, "lat") && Tables.hasNumbers(table, "lon")) {
            MAPPED.stream()
                    .filter(column -> Tables.hasNumbers(table, column))
                    .forEach(column -> pictures.add(Picture.of(
                            "Map of " + column,
                            () -> SiteMaps.of(table, List.of(), List.of(column), MapStyle.DEFAULT))));
            pictures.add(Picture.of(
                    "Sites",
                    () -> SiteMaps.of(
                            Table.of(table.column("lat"), table.column("lon")),
                            List.of(),
                            List.of(),
                            MapStyle.DEFAULT)));
        }
        return new View(
                Text.count(table.rowCount(), "row", "rows") + " and "
                        + Text.count(table.columns().size(), "column", "columns") + ": "
                        + Text.list(table.spec().names()) + ".",
                pictures,
                List.of(table));
    }

    /** Whether the sites, or the table if it has none, have several values along an axis such as age. */
    private static boolean hasSeries(Table table) {
        int groups = Math.max(1, Tables.distinct(table, "site").size())
                * Math.max(1, Tables.distinct(table, "variable").size());
        return Tables.firstNumeric(table, SeriesFigure.USUAL_Y).isPresent()
                && Tables.firstNumeric(table, SeriesFigure.USUAL_X)
                        .filter(x -> Tables.distinct(table, x).size() > 1)
                        .isPresent()
                && table.rowCount() >= 3 * groups;
    }
}
