package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;

/** Tables from other tables and from fields. */
public final class Tables {
    private Tables() {}

    /**
     * The rows of all the tables, matched by column name. A column that only a later table has goes before the next one
     * that they share. A column that is text anywhere becomes text.
     *
     * @param absent what a text column holds in the rows of a table that lacks it; other cells are missing there
     */
    public static Table append(List<Table> tables, String absent) {
        List<String> names = new ArrayList<>();
        List<Map<String, Column>> columns = new ArrayList<>();
        for (Table table : tables) {
            Map<String, Column> byName = new HashMap<>();
            int next = names.size();
            for (int c = table.columns().size() - 1; c >= 0; c--) {
                Column column = table.columns().get(c);
                byName.put(column.name(), column);
                if (names.contains(column.name())) {
                    next = names.indexOf(column.name());
                } else {
                    names.add(next, column.name());
                }
            }
            columns.add(byName);
        }
        int[] rows = tables.stream().mapToInt(Table::rowCount).toArray();
        Memory.require(
                (double) Double.BYTES * Arrays.stream(rows).asDoubleStream().sum() * names.size(),
                "The joined table",
                "the number of tables");
        return new Table(
                names.stream().map(name -> joined(name, columns, rows, absent)).toList());
    }

    /** One row for each cell and each position on the axes, with a column for each axis, lat, lon and each variable. */
    public static Table of(Fields fields, boolean keepMasked, Monitor monitor) {
        List<Axis> axes = fields.variables().stream()
                .flatMap(field -> field.axes().stream())
                .distinct()
                .toList();
        Grid grid = fields.grid();
        double all = axes.stream().mapToDouble(Axis::size).reduce(grid.cells(), (a, b) -> a * b);
        Memory.require(
                2.0 * Double.BYTES * all * (axes.size() + 2 + fields.variables().size()),
                "A table of " + Text.number(all) + " rows",
                "the region, the period or the variables");
        int cells = grid.cells();
        List<IntToDoubleFunction> values =
                fields.variables().stream().map(field -> byRow(field, axes)).toList();
        int[] rows = IntStream.range(0, Math.multiplyExact(Axis.combinations(axes), cells))
                .filter(row -> keepMasked || values.stream().anyMatch(value -> !Double.isNaN(value.applyAsDouble(row))))
                .toArray();
        List<Column> columns = new ArrayList<>();
        for (int a = 0; a < axes.size(); a++) {
            Axis axis = axes.get(a);
            int run = Axis.combinations(axes.subList(a + 1, axes.size())) * cells;
            IntStream positions = Arrays.stream(rows).map(row -> row / run % axis.size());
            String name = axis.name().equals(Axis.AGE) ? Role.AGE.column() : axis.name();
            columns.add(
                    axis.isLabelled()
                            ? Column.ofTexts(
                                    name, positions.mapToObj(axis::label).toList())
                            : Column.ofNumbers(
                                            name,
                                            positions.mapToDouble(axis::value).toArray())
                                    .withUnit(axis.unit()));
        }
        columns.add(column(Role.LAT.column(), rows, row -> grid.lat(row % cells)));
        columns.add(column(Role.LON.column(), rows, row -> grid.lon(row % cells)));
        for (int v = 0; v < values.size(); v++) {
            monitor.checkCancelled();
            Field field = fields.variables().get(v);
            columns.add(column(field.name(), rows, values.get(v)).withUnit(field.unit()));
        }
        return new Table(columns);
    }

    private static Column column(String name, int[] rows, IntToDoubleFunction value) {
        return Column.ofNumbers(name, Arrays.stream(rows).mapToDouble(value).toArray());
    }

    private static IntToDoubleFunction byRow(Field field, List<Axis> axes) {
        int[] layers = Layers.within(axes, field.axes());
        return row -> field.value(layers[row / field.cells()], row % field.cells());
    }

    private static Column joined(String name, List<Map<String, Column>> tables, int[] rows, String absent) {
        List<Column> present = tables.stream()
                .map(table -> table.get(name))
                .filter(Objects::nonNull)
                .toList();
        List<String> units = present.stream()
                .map(column -> Units.standard(column.unit()))
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw new InputException(
                    "The column '" + name + "' is in " + String.join(" in one table and in ", units) + " in another.",
                    "Convert it to one unit, or keep the tables apart.");
        }
        boolean numeric = present.stream().allMatch(column -> column.type().isNumeric());
        List<String> texts = new ArrayList<>();
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int t = 0; t < rows.length; t++) {
            Column column = tables.get(t).get(name);
            for (int row = 0; row < rows[t]; row++) {
                if (numeric) {
                    numbers.add(column == null ? Double.NaN : column.number(row));
                } else {
                    texts.add(column == null ? absent : column.text(row));
                }
            }
        }
        Column joined;
        if (!numeric) {
            joined = Column.ofTexts(name, texts);
        } else if (present.stream().allMatch(column -> column.type() == ColumnType.INTEGER)) {
            joined = Column.ofIntegers(name, numbers.build().toArray());
        } else {
            joined = Column.ofNumbers(name, numbers.build().toArray());
        }
        return joined.withUnit(units.isEmpty() ? "" : units.get(0))
                .counted(present.stream()
                        .map(column -> column.spec().counted())
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }
}
