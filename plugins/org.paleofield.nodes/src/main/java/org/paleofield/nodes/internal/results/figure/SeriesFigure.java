package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Years;
import org.paleofield.nodes.internal.results.figure.SeriesStyle.Overlay;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** Lines with bands from a table, a panel for each group of its rows. */
public final class SeriesFigure {
    public static final List<String> USUAL_X =
            List.of(Years.COLUMN, "age_bp", "age_ka", "age", "time", "year", "depth_cm");
    public static final List<String> USUAL_Y = List.of("mean", "value", "q50", "anomaly");

    private static final List<String> USUAL_PANELS = List.of("variable", "region", "index", "site", "layer");
    private static final List<String> USUAL_LINES = List.of("model", "mode", "method");
    private static final List<String> AGES = List.of("age_bp", "age_ka", "age");
    /** Beyond this many years, ages are shown in thousands. */
    private static final double LONG_SPAN = 2500;

    private final Table table;
    private final SeriesStyle style;
    private final Monitor monitor;
    private final OverlayUnits units;
    private final String x;
    private final String y;
    private final List<String> panelColumns;
    private final List<String> lineColumns;
    private final List<Band> bands;
    private final double divisor;

    private SeriesFigure(Table table, SeriesStyle style, Monitor monitor) {
        this.table = table;
        this.style = style;
        this.monitor = monitor;
        units = new OverlayUnits(monitor);
        x = column(table, style.x(), USUAL_X, "x_column");
        y = column(table, style.y(), USUAL_Y, "y_column");
        lineColumns = style.line().isEmpty()
                ? varying(USUAL_LINES)
                        .filter(name -> !style.panels().contains(name))
                        .toList()
                : List.of(style.line());
        panelColumns = style.panels().isEmpty()
                ? USUAL_PANELS.stream()
                        .filter(name -> !Tables.distinct(table, name).isEmpty() && !lineColumns.contains(name))
                        .toList()
                : style.panels();
        bands = Band.of(table, style, y);
        divisor = x.equals("age_bp") && Arrays.stream(table.column(x).numbers()).anyMatch(age -> age > LONG_SPAN)
                ? 1000
                : 1;
    }

    public static Figure of(Table table, List<Overlay> overlays, SeriesStyle style, Monitor monitor) {
        if (table.rowCount() == 0) {
            throw new InputException("The table has no rows to draw.", "Check the nodes before this one.");
        }
        return new SeriesFigure(table, style, monitor).figure(overlays);
    }

    private Figure figure(List<Overlay> overlays) {
        Map<List<String>, Table> groups = Tables.split(table, panelColumns);
        List<Table> shown = groups.values().stream().limit(style.mostPanels()).toList();
        int columns = shown.size() <= 3 ? 1 : shown.size() <= 8 ? 2 : shown.size() <= 18 ? 3 : 4;
        double aspect =
                columns == 1 ? 0.22 + 0.2 / shown.size() : Math.min(0.7, 0.6 * columns * columns / shown.size() + 0.18);
        List<Chart> charts = shown.stream().map(rows -> chart(rows, overlays)).toList();
        // Four in a row are too narrow to give each the first one's margin, as equal proportions would.
        if (columns < 4) {
            charts.forEach(chart -> chart.aspect(aspect));
        }
        for (Overlay overlay : overlays) {
            if (shown.stream().allMatch(rows -> matching(overlay.table(), rows).rowCount() == 0)) {
                monitor.warn("No row of '" + overlay.label() + "' belongs to a panel, so it is not drawn. Check its "
                        + Text.list(panelColumns) + ".");
            }
        }
        Chart.shareX(charts);
        if (style.commonScale()) {
            Chart.shareY(charts);
        }
        List<String> variables = Tables.distinct(table, "variable");
        String subject =
                style.yLabel().isEmpty() ? Labels.enumerate(variables.stream().map(Labels::variable)) : "";
        String by = Labels.enumerate(varying(panelColumns).filter(name -> !name.equals("variable")));
        return Figure.of(Labels.capitalised(Labels.join(" by ", subject.isEmpty() ? yLabel(table) : subject, by))
                        + (shown.size() < groups.size() ? ", the first " + shown.size() : ""))
                .caption(Labels.join(
                        " ",
                        Labels.glossary(variables),
                        Tables.distinct(table, "support").contains("extrapolated")
                                ? "Where a line is extrapolated, its bands may reach beyond the frame."
                                : "",
                        shown.size() < groups.size()
                                ? "The first " + shown.size() + " of " + groups.size() + " panels are shown."
                                : ""))
                .caveats(Tables.distinct(table, Fields.CAVEAT))
                .columns(columns)
                .add(charts);
    }

    private Chart chart(Table rows, List<Overlay> overlays) {
        String heading = panelColumns.stream()
                .filter(name -> Tables.distinct(table, name).size() > 1 || name.equals("site") || name.equals("region"))
                .map(name -> name.equals("variable")
                        ? Labels.variable(rows.column(name).text(0))
                        : rows.column(name).text(0))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        Chart chart = Chart.of(heading).x(xLabel()).y(yLabel(rows));
        Tables.split(rows, lineColumns)
                .forEach((key, line) -> draw(
                        chart,
                        Labels.join(
                                ", ",
                                style.label(),
                                varying(lineColumns).findAny().isPresent() ? String.join(", ", key) : ""),
                        sorted(line)));
        overlays.forEach(overlay -> draw(chart, overlay, matching(overlay.table(), rows), rows));
        DoubleSummaryStatistics along =
                Arrays.stream(along(rows)).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics up =
                Arrays.stream(rows.column(y).numbers()).filter(Double::isFinite).summaryStatistics();
        if (up.getMin() < 0 && up.getMax() > 0 && along.getCount() > 1) {
            chart.horizontal("", 0);
        }
        return AGES.contains(x) && style.oldestLeft() ? chart.reverseX() : chart;
    }

    private void draw(Chart chart, String name, Table rows) {
        String series = name.isEmpty() ? Labels.capitalised(Statistic.of(y).label()) : name;
        double[] xs = along(rows);
        double[] ys = rows.column(y).numbers();
        if (Arrays.stream(xs).distinct().count() <= xs.length / 2) {
            monitor.warn("A line has several values at the same " + x
                    + ". Set 'panel_columns' or 'line_column' to the columns that tell them apart.");
        }
        List<String> support = rows.find("support").map(Column::texts).orElse(List.of());
        IntPredicate beyond =
                row -> row >= 0 && row < support.size() && support.get(row).equals("extrapolated");
        bands.forEach(band ->
                chart.band(series, band.label(), xs, band.edge(rows, ys, -1), band.edge(rows, ys, 1), beyond.negate()));
        if (!support.contains("extrapolated")) {
            chart.line(series, xs, ys);
            return;
        }

        chart.line(series, xs, only(ys, beyond.negate()));
        chart.extrapolated(
                series, xs, only(ys, row -> beyond.test(row - 1) || beyond.test(row) || beyond.test(row + 1)));
    }

    private void draw(Chart chart, Overlay overlay, Table rows, Table panel) {
        String column = column(
                overlay.table(),
                overlay.column(),
                Stream.concat(Stream.of(y), USUAL_Y.stream()).toList(),
                "overlay_column");
        UnaryOperator<double[]> converted = units.converter(overlay.label(), rows, column, panel, y);
        List<String> kinds = USUAL_LINES.stream()
                .filter(name -> Tables.distinct(overlay.table(), name).size() > 1)
                .toList();
        Tables.split(rows, kinds).forEach((key, kind) -> {
            String series = Labels.join(", ", overlay.label(), String.join(", ", key));
            if (overlay.points()) {
                double[] ys = kind.column(column).numbers();
                Band.ofPoints(kind)
                        .filter(band -> USUAL_Y.contains(column))
                        .ifPresent(band -> chart.intervals(
                                series,
                                along(kind),
                                converted.apply(band.edge(kind, ys, -1)),
                                converted.apply(band.edge(kind, ys, 1))));
                chart.points(series, along(kind), converted.apply(ys));
            } else {
                for (Table line : Tables.split(
                                kind,
                                USUAL_PANELS.stream()
                                        .filter(name -> kind.find(name).isPresent())
                                        .toList())
                        .values()) {
                    Table ordered = sorted(line);
                    chart.comparison(
                            series,
                            along(ordered),
                            converted.apply(ordered.column(column).numbers()));
                }
            }
        });
    }

    /** The overlay's rows that agree with a panel's in every column that defines panels and that the overlay has. */
    private Table matching(Table overlay, Table panel) {
        Table rows = overlay;
        for (String name : panelColumns) {
            Optional<Column> own = rows.find(name);
            String wanted = Text.key(panel.column(name).text(0));
            Map<String, Boolean> agrees = new HashMap<>();
            if (own.isPresent()) {
                rows = rows.where(row -> agrees.computeIfAbsent(
                        own.get().text(row), text -> Text.key(text).equals(wanted)));
            }
        }
        return rows;
    }

    private double[] along(Table rows) {
        boolean inYears = rows.find(x).isEmpty() && (x.equals(Years.COLUMN) || x.equals(Axis.TIME));
        Column column = inYears ? Years.find(rows).orElseGet(() -> rows.column(x)) : rows.column(x);
        return Arrays.stream(column.numbers()).map(value -> value / divisor).toArray();
    }

    private Table sorted(Table rows) {
        double[] xs = along(rows);
        return rows.rows(IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> xs[row]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    private String xLabel() {
        if (!style.xLabel().isEmpty()) {
            return style.xLabel();
        }
        return switch (x) {
            case "age_bp" -> divisor > 1 ? "Age (ka BP)" : "Age (years BP)";
            case "age_ka" -> "Age (ka BP)";
            case "depth_cm" -> "Depth (cm)";
            case Years.COLUMN -> "Year CE";
            case "time", "year" -> "Year";
            case "value" -> variableLabel(table, x);
            default ->
                Labels.withUnit(
                        Labels.capitalised(Labels.variable(x).replace('_', ' ')),
                        table.column(x).unit());
        };
    }

    private String yLabel(Table rows) {
        if (!style.yLabel().isEmpty()) {
            return style.yLabel();
        }
        return x.equals("value")
                ? Labels.withUnit(Labels.capitalised(y), rows.column(y).unit())
                : variableLabel(rows, y);
    }

    private static String variableLabel(Table rows, String column) {
        Statistic statistic = Statistic.of(column);
        return new Subject(
                        Tables.only(rows, "variable"),
                        statistic,
                        statistic.isDimensional()
                                ? Tables.unit(rows, column)
                                : rows.column(column).unit(),
                        false)
                .barLabel();
    }

    private Stream<String> varying(List<String> names) {
        return names.stream().filter(name -> Tables.distinct(table, name).size() > 1);
    }

    private static double[] only(double[] values, IntPredicate kept) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> kept.test(i) ? values[i] : Double.NaN)
                .toArray();
    }

    private static String column(Table table, String chosen, List<String> usual, String setting) {
        return chosen.isEmpty()
                ? Tables.firstNumeric(table, usual)
                        .orElseThrow(() -> new InputException(
                                "None of the columns " + Text.list(new LinkedHashSet<>(usual))
                                        + " holds numbers; the table has "
                                        + Text.list(table.spec().names()) + ".",
                                "Choose one in the setting '" + setting + "'."))
                : chosen;
    }
}
