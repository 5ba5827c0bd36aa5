package org.paleofield.nodes.internal.results.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Region;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;

/** Maps of a table's values at their places, one for each variable. */
public final class SiteMaps {
    private static final List<String> USUAL = List.of("crpss", "bss", "crps", "value", "anomaly", "mean");
    private static final int MOST_PANELS = 24;

    private SiteMaps() {}

    /** The columns may be empty: a usual one is then taken, or only the places are shown. */
    public static Figure of(Table table, List<String> variables, List<String> columns, MapStyle style) {
        Sites all = Sites.plain(table);
        Basemap basemap = style.basemap(Region.around(all.lats(), all.lons()));
        List<String> shown = columns.isEmpty() && style.colourSites()
                ? Tables.firstNumeric(table, USUAL).stream().toList()
                : columns;
        if (shown.isEmpty()) {
            return Figure.of(Text.count(all.lats().length, "site", "sites"))
                    .caption(MapStyle.credit(basemap))
                    .add(MapChart.of("", basemap).sites("", all.lats(), all.lons()));
        }
        List<Subject> subjects = new ArrayList<>();
        List<Sites> sites = new ArrayList<>();
        Table chosen = Tables.filter(
                table, variables.stream().map(name -> "variable=" + name).toList(), "variables");
        for (Table rows : Tables.split(
                        chosen,
                        Stream.of("variable", "metric")
                                .filter(name -> table.find(name).isPresent())
                                .toList())
                .values()) {
            for (String column : shown) {
                Sites places = Sites.of(rows, rows.column(column).numbers());
                if (places.hasValues() && sites.size() < MOST_PANELS) {
                    subjects.add(subject(rows, column));
                    sites.add(places);
                }
            }
        }
        if (sites.isEmpty()) {
            throw new InputException(
                    "No row with a place has a number in " + Text.list(shown) + ".",
                    "Choose another column in the setting 'site_column'.");
        }
        List<ColourScale> scales = style.colouring()
                .scales(subjects, sites.stream().map(Sites::values).toList());
        Figure figure = Figure.of(
                Labels.capitalised(Labels.enumerate(subjects.stream()
                                .map(subject -> subject.statistic().label())) + " by site"));
        for (int i = 0; i < sites.size(); i++) {
            Subject subject = subjects.get(i);
            String heading = Labels.join(
                    ", ",
                    sites.size() > 1 ? Labels.variable(subject.variable()) : "",
                    shown.size() > 1 ? subject.statistic().label() : "");
            figure.add(MapChart.of(Labels.capitalised(heading), basemap)
                    .sites(
                            "",
                            sites.get(i).lats(),
                            sites.get(i).lons(),
                            sites.get(i).values(),
                            scales.get(i)));
        }
        return figure.caveats(Tables.distinct(table, Fields.CAVEAT))
                .caption(Labels.join(
                        " ",
                        Labels.glossary(Tables.distinct(chosen, "variable")),
                        "Rows at one place are averaged.",
                        MapStyle.credit(basemap)));
    }

    private static Subject subject(Table rows, String column) {
        String metric = Tables.only(rows, "metric");
        String variable = Tables.only(rows, "variable");
        Statistic statistic = Statistic.of(column.equals("value") && !metric.isEmpty() ? metric : column);
        String unit = statistic.isDimensional()
                ? Tables.unit(rows, column)
                : rows.column(column).unit();
        return new Subject(variable.equals("all") ? "" : variable, statistic, unit, false);
    }
}
