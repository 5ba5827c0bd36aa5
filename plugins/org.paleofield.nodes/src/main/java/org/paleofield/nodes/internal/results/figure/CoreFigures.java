package org.paleofield.nodes.internal.results.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.history.CoreReconstruction;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** A core's reconstructions by several methods. */
public final class CoreFigures {
    private CoreFigures() {}

    /** The samples, the history if there are ages, and the analogues, one above the other. */
    public static Figure histories(CoreReconstruction core) {
        Role axis = isFilled(core.samples(), Role.DEPTH) ? Role.DEPTH : Role.AGE;
        List<Chart> charts = new ArrayList<>();
        by(core.samples(), "variable")
                .values()
                .forEach(own -> charts.add(
                        methods("Each sample", own, axis.column(), "value").x(label(axis))));
        analogues("Modern analogues", core.samples(), axis.column())
                .ifPresent(chart -> charts.add(chart.x(label(axis))));
        by(core.history(), "variable")
                .values()
                .forEach(own -> charts.add(methods("With the uncertainty of the ages", own, "age_bp", "mean")
                        .x(label(Role.AGE))));
        charts.forEach(Chart::reverseX);
        return Figure.of("The core by each method")
                .columns(1)
                .add(charts)
                .caption(
                        "Shading is each method's 90 % interval. A sample above the dashed limit has no close modern analogue.");
    }

    /** Of one variable. */
    static Chart methods(String title, Table values, String axis, String centre) {
        Chart chart = Chart.of(title).y(quantity(values));
        (values.find("method").isPresent() ? by(values, "method") : Map.of("", values))
                .forEach((method, own) -> series(chart, method, own, axis, centre));
        return chart;
    }

    static Optional<Chart> analogues(String title, Table values, String axis) {
        return values.find("distance")
                .map(distances -> values.where(row -> !distances.isMissing(row)))
                .filter(known -> known.rowCount() > 0)
                .map(known -> {
                    Table first = sorted(by(known, "method").values().iterator().next(), axis);
                    return Chart.of(title)
                            .y("Distance from the nearest analogue")
                            .yRange(0, Double.NaN)
                            .comparison(
                                    first.column("method").text(0),
                                    first.column(axis).numbers(),
                                    first.column("distance").numbers())
                            .horizontal(
                                    "Limit of a close analogue",
                                    first.column("limit").number(0));
                });
    }

    /** A line in its band from q05 to q95. */
    static Chart series(Chart chart, String name, Table rows, String axis, String centre) {
        Table sorted = sorted(rows, axis);
        double[] x = sorted.column(axis).numbers();
        return chart.band(
                        name,
                        "",
                        x,
                        sorted.column("q05").numbers(),
                        sorted.column("q95").numbers())
                .line(name, x, sorted.column(centre).numbers());
    }

    static String quantity(Table values) {
        String unit = Units.label(values.column("unit").text(0));
        return ClimateVariable.describe(values.column("variable").text(0)) + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    static String label(Role axis) {
        return axis == Role.DEPTH ? "Depth (cm)" : "Age (years BP)";
    }

    static boolean isFilled(Table table, Role role) {
        return role.find(table)
                .filter(column -> Arrays.stream(column.numbers()).allMatch(Double::isFinite))
                .isPresent();
    }

    /** The rows of each text of a column, in the order of their first rows. */
    static Map<String, Table> by(Table table, String column) {
        Column keys = table.column(column);
        Map<String, Table> parts = new LinkedHashMap<>();
        keys.texts()
                .forEach(key -> parts.computeIfAbsent(
                        key, any -> table.where(row -> keys.text(row).equals(key))));
        return parts;
    }

    private static Table sorted(Table rows, String axis) {
        Column positions = rows.column(axis);
        return rows.rows(IntStream.range(0, rows.rowCount())
                .boxed()
                .sorted(Comparator.comparingDouble(positions::number))
                .mapToInt(row -> row)
                .toArray());
    }
}
