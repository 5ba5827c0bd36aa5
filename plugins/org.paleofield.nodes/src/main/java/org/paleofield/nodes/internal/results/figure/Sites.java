package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.data.Years;
import org.paleofield.nodes.internal.results.figure.Selection.Layer;
import org.paleofield.nodes.internal.results.figure.Statistic.Family;

/**
 * The places of a table's rows, each once.
 *
 * @param values the mean of each place's rows; all NaN if only the places are shown
 */
record Sites(double[] lats, double[] lons, double[] values) {
    static Sites of(Table table, double[] values) {
        Column lat = Role.LAT.require(table);
        Column lon = Role.LON.require(table);
        Map<List<Double>, DoubleSummaryStatistics> places = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            if (!lat.isMissing(row) && !lon.isMissing(row)) {
                var place = places.computeIfAbsent(
                        List.of(lat.number(row), lon.number(row)), key -> new DoubleSummaryStatistics());
                if (!Double.isNaN(values[row])) {
                    place.accept(values[row]);
                }
            }
        }
        return new Sites(
                places.keySet().stream().mapToDouble(place -> place.get(0)).toArray(),
                places.keySet().stream().mapToDouble(place -> place.get(1)).toArray(),
                places.values().stream()
                        .mapToDouble(place -> place.getCount() == 0 ? Double.NaN : place.getAverage())
                        .toArray());
    }

    static Sites plain(Table table) {
        return of(
                table,
                DoubleStream.generate(() -> Double.NaN).limit(table.rowCount()).toArray());
    }

    /**
     * The sites that belong on a map: those of its variable and age. They get values only where these can be read on the
     * map's scale.
     *
     * @param column empty to choose
     */
    static Sites on(Layer layer, Fields fields, Table all, String column, boolean coloured) {
        Table table = rowsOf(layer, all);
        if (!coloured) {
            return plain(table);
        }
        Subject subject = layer.subject();
        if (!column.isEmpty()) {
            return of(table, converted(table, table.column(column), subject, subject.family() != Family.LEVEL));
        }
        Optional<Column> value = Role.VALUE.find(table);
        Optional<Column> anomaly = Role.ANOMALY.find(table).filter(found -> Tables.hasNumbers(table, found.name()));
        boolean named = Role.VARIABLE.find(table).isPresent()
                || fields.variables().stream()
                                .map(field -> Subject.of(field, List.of()).variable())
                                .distinct()
                                .count()
                        == 1;
        boolean level = subject.statistic().family() == Family.LEVEL;
        boolean change = subject.statistic().name().equals("anomaly");
        if (named && anomaly.isPresent() && (change || (level && subject.anomaly()))) {
            return of(table, converted(table, anomaly.get(), subject, true));
        }
        if (named && value.isPresent() && (level || change)) {
            Sites sites = of(table, converted(table, value.get(), subject, level && subject.anomaly()));
            Optional<double[]> mean = change ? layer.companion(fields, "mean") : Optional.of(layer.values());
            if (mean.isPresent() && sites.resemble(mean.get())) {
                return change ? sites.lessReference(fields.grid(), mean.get(), layer.values()) : sites;
            }
        }
        return plain(table);
    }

    boolean hasValues() {
        return Arrays.stream(values).anyMatch(Double::isFinite);
    }

    /** False where absolute values meet a map of anomalies, or the other way round: they lie far outside its range. */
    private boolean resemble(double[] map) {
        DoubleSummaryStatistics field =
                Arrays.stream(map).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics own =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double slack = Math.max(field.getMax() - field.getMin(), (own.getMax() - own.getMin()) / 2);
        return own.getAverage() >= field.getMin() - slack && own.getAverage() <= field.getMax() + slack;
    }

    /** The reference of a cell is its mean less its anomaly. */
    private Sites lessReference(Grid grid, double[] mean, double[] anomaly) {
        double[] changes = new double[values.length];
        Arrays.setAll(changes, i -> grid.locate(lats[i], lons[i]).stream()
                .mapToDouble(cell -> values[i] - (mean[cell] - anomaly[cell]))
                .findFirst()
                .orElse(Double.NaN));
        return new Sites(lats, lons, changes);
    }

    private static Table rowsOf(Layer layer, Table all) {
        String variable = Text.key(layer.subject().variable());
        Table table = Role.VARIABLE
                .find(all)
                .filter(column -> !variable.isEmpty())
                .map(column -> all.where(row -> Text.key(column.text(row)).equals(variable)))
                .orElse(all);
        for (int a = 0; a < layer.positions().length; a++) {
            Axis axis = layer.field().axes().get(a);
            int position = layer.positions()[a];
            Optional<Column> along =
                    switch (axis.name()) {
                        case Axis.AGE -> Role.AGE.find(table);
                        case Axis.TIME -> Years.find(table);
                        default -> table.find(axis.name());
                    };
            if (along.isPresent() && axis.isLabelled()) {
                table = table.where(row -> along.get().text(row).equals(axis.label(position)));
            } else if (along.isPresent() && axis.size() > 1) {
                table = table.where(
                        row -> Selection.covers(axis, position, along.get().number(row)));
            }
        }
        return table;
    }

    /** In the map's unit; NaN where a stated unit measures something else. */
    private static double[] converted(Table table, Column column, Subject subject, boolean difference) {
        Optional<Column> units = Role.UNIT.find(table);
        Map<String, Optional<Units.Conversion>> conversions = new HashMap<>();
        double[] values = column.numbers();
        for (int row = 0; row < values.length; row++) {
            String unit =
                    column.unit().isEmpty() && units.isPresent() ? units.get().text(row) : column.unit();
            if (!unit.isEmpty()
                    && !subject.unit().isEmpty()
                    && subject.statistic().isDimensional()) {
                double value = values[row];
                values[row] = conversions
                        .computeIfAbsent(unit, from -> Units.conversion(from, subject.unit()))
                        .map(conversion -> difference ? conversion.difference(value) : conversion.value(value))
                        .orElse(Double.NaN);
            }
        }
        return values;
    }
}
