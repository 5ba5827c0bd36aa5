package org.paleofield.nodes.internal.results.figure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** A table of scores, with its columns "metric" and "value": a panel of bars for each metric. */
public final class ScoreFigure {
    private static final List<String> FIRST =
            List.of("crps", "crpss", "bss", "rmse", "bias", "coverage_50", "coverage_90", "r2", "beta");
    private static final int MOST_PANELS = 9;
    private static final int MOST_BARS = 24;

    private ScoreFigure() {}

    public static boolean suits(Table table) {
        return table.find("metric").isPresent() && Tables.hasNumbers(table, "value");
    }

    public static Figure of(Table scores) {
        List<String> groups = scores.spec().names().stream()
                .filter(name -> !List.of("metric", "value", "unit").contains(name)
                        && Tables.distinct(scores, name).size() > 1)
                .toList();
        List<Table> metrics = Tables.split(scores, List.of("metric")).values().stream()
                .filter(rows -> Tables.hasNumbers(rows, "value"))
                .sorted(Comparator.comparing(
                        rows -> !FIRST.contains(rows.column("metric").text(0))))
                .limit(MOST_PANELS)
                .toList();
        boolean cut = metrics.stream().anyMatch(rows -> rows.rowCount() > MOST_BARS);
        return Figure.of("Scores" + (cut ? " of the first " + MOST_BARS + " groups" : ""))
                .add(metrics.stream()
                        .map(rows -> chart(rows.where(row -> row < MOST_BARS), groups))
                        .toList());
    }

    /** A bare number or a "yes" means nothing without its column's name. */
    private static String words(Column column, int row) {
        String text = column.text(row);
        return switch (text) {
            case "", "all", "no" -> "";
            case "yes" -> column.name();
            default -> column.type().isNumeric() ? column.name() + " " + text : text;
        };
    }

    private static Chart chart(Table rows, List<String> groups) {
        String metric = rows.column("metric").text(0);
        List<String> names = IntStream.range(0, rows.rowCount())
                .mapToObj(row -> groups.stream()
                        .map(name -> words(rows.column(name), row))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(", ")))
                .map(name -> name.isEmpty() ? "all" : name)
                .toList();
        Chart chart = Chart.of(Labels.capitalised(Statistic.of(metric).label()))
                .categories(names)
                .transposed()
                .bars("", rows.column("value").numbers());
        return metric.matches("coverage_\\d\\d")
                ? chart.yRange(0, 1)
                        .horizontal("Nominal coverage", Integer.parseInt(metric.substring(metric.length() - 2)) / 100.0)
                : chart;
    }
}
