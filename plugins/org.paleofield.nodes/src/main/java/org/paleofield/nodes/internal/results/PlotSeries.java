package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.SeriesFigure;
import org.paleofield.nodes.internal.results.figure.SeriesStyle;
import org.paleofield.nodes.internal.results.figure.SeriesStyle.Overlay;
import org.paleofield.nodes.internal.results.figure.Tables;

/** Draws the columns of a table as lines with bands. */
public final class PlotSeries {
    private static final Port<Table> SERIES = Port.of(
            PortType.TABLE, "Series", "A row for each point of each line, such as the output of Regional Index.");
    private static final OverlayInput FIRST = new OverlayInput("overlay", "Overlay");
    private static final OverlayInput SECOND = new OverlayInput("second", "Second overlay");

    private static final Parameter<String> X = Parameter.name("x_column", "Across", SERIES)
            .help("Leave empty for age_bp, age_ka, age, time, year or depth_cm, whichever exists.");
    private static final Parameter<String> Y = Parameter.name("y_column", "Up", SERIES)
            .help("Leave empty for mean, value, q50 or anomaly, whichever exists.");
    private static final Parameter<List<String>> PANELS = Parameter.names("panel_columns", "A panel for each", SERIES)
            .help("Leave empty for those of variable, region, index, site and layer that exist.");
    private static final Parameter<String> LINE = Parameter.name("line_column", "A line for each", SERIES)
            .help("Lines in one panel, in different colours. Leave empty for model, mode or method.")
            .advanced();
    private static final Parameter<List<String>> INNER = band("inner_band", "Inner band");
    private static final Parameter<List<String>> OUTER = band("outer_band", "Outer band");
    private static final Parameter<List<String>> ROWS = Parameter.names("rows", "Only rows where")
            .help("Conditions such as variable=mtwa. Several on one column are alternatives. Leave empty for all rows.")
            .advanced();
    private static final Parameter<String> LABEL = words("label", "Name of the line", "in the legend");
    private static final Parameter<String> X_LABEL = words("x_label", "Label across", "with its unit");
    private static final Parameter<String> Y_LABEL = words("y_label", "Label up", "with its unit");
    private static final Parameter<Boolean> COMMON = Parameter.flag("common_scale", "Same range in all panels", false)
            .help("Gives every panel the same vertical axis.")
            .advanced();
    private static final Parameter<Boolean> OLDEST_LEFT = Parameter.flag("oldest_left", "Oldest on the left", true)
            .help("Time then runs from left to right on an age axis.")
            .advanced();
    private static final Parameter<Integer> MOST_PANELS = Parameter.whole("most_panels", "Most panels", 32, 1, 60)
            .help("Later panels are left out, and the caption says so.")
            .advanced();

    public static final Node NODE = Node.declare("plot-series", "Plot Series", Category.RESULTS)
            .description("""
                    Draws histories and other curves as lines with bands, beside other tables for comparison.

                    The columns that Paleofield's nodes write are found by their names. An overlay needs the same column \
                    across; where it has the columns that define the panels, each panel shows only its own rows. Rows whose \
                    column 'support' says 'extrapolated' are dashed.""")
            .inputs(SERIES, FIRST.port, SECOND.port)
            .onRequest(SECOND.port)
            .outputs(FigureOutput.IMAGE)
            .section("What to draw", X, Y, PANELS, LINE, INNER, OUTER, ROWS)
            .section("Figure", FigureOutput.PARAMETERS)
            .section("Axes and labels", LABEL, X_LABEL, Y_LABEL, COMMON, OLDEST_LEFT, MOST_PANELS)
            .section("Overlays", FIRST.label, FIRST.points, FIRST.column, SECOND.label, SECOND.points, SECOND.column)
            .configures(FigureOutput::check)
            .runs(PlotSeries::run);

    private PlotSeries() {}

    private static Parameter<List<String>> band(String key, String label) {
        return Parameter.names(key, label)
                .help("The lower and the upper column, or 'none'. If both bands are empty, the two widest are drawn of"
                        + " band_low to band_high, hdi_low to hdi_high, q05 to q95 and q25 to q75; failing those, sd.")
                .offers(context -> Stream.concat(Stream.of("none"), context.names(SERIES).stream())
                        .toList())
                .advanced();
    }

    private static Parameter<String> words(String key, String label, String where) {
        return Parameter.text(key, label, "")
                .help("Your own words, " + where + ". Leave empty to take them from the table.")
                .advanced();
    }

    private static void run(Execution execution) {
        var style = new SeriesStyle(
                execution.get(X),
                execution.get(Y),
                execution.get(PANELS),
                execution.get(LINE),
                execution.get(INNER),
                execution.get(OUTER),
                execution.get(LABEL),
                execution.get(X_LABEL),
                execution.get(Y_LABEL),
                execution.get(COMMON),
                execution.get(OLDEST_LEFT),
                execution.get(MOST_PANELS));
        Table table = Tables.filter(execution.input(SERIES), execution.get(ROWS), ROWS.key());
        List<Overlay> overlays = Stream.of(FIRST, SECOND)
                .flatMap(input -> input.read(execution).stream())
                .toList();
        FigureOutput.deliver(execution, SeriesFigure.of(table, overlays, style, execution.monitor()));
    }

    private static final class OverlayInput {
        final Port<Table> port;
        final Parameter<String> label;
        final Parameter<Boolean> points;
        final Parameter<String> column;

        OverlayInput(String prefix, String name) {
            port = Port.optional(
                    PortType.TABLE, name, "Curves or points to compare with, such as another method's or the proxies.");
            label = Parameter.text(prefix + "_label", name + ": name", name)
                    .help("What the legend calls it.")
                    .onlyWith(port)
                    .advanced();
            points = Parameter.choice(
                            prefix + "_style",
                            name + ": drawn as",
                            List.of(new Option<>("lines", "Lines", false), new Option<>("points", "Points", true)))
                    .help(
                            "Points get error bars of one standard deviation if there is a column sd, or else from q05 to q95.")
                    .onlyWith(port)
                    .advanced();
            column = Parameter.name(prefix + "_column", name + ": column", port)
                    .help("Leave empty for the series' own column, or else mean or value.")
                    .onlyWith(port)
                    .advanced();
        }

        Optional<Overlay> read(Execution execution) {
            return execution
                    .optional(port)
                    .map(table ->
                            new Overlay(table, execution.get(label), execution.get(column), execution.get(points)));
        }
    }
}
