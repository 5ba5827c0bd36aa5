package org.paleofield.core.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** Named columns of one length. Messages count its rows from 1, without the header. */
public record Table(List<Column> columns) implements Storable {
    public static final String KIND = "table";

    public Table {
        columns = List.copyOf(columns);
        TableSpec spec = new TableSpec(columns.stream().map(Column::spec).toList());
        if (columns.stream().mapToInt(Column::size).distinct().count() > 1) {
            throw new IllegalArgumentException("Columns differ in length: " + spec.names());
        }
    }

    public static Table of(Column... columns) {
        return new Table(List.of(columns));
    }

    public static Builder builder(TableSpec spec) {
        return new Builder(spec);
    }

    public TableSpec spec() {
        return new TableSpec(columns.stream().map(Column::spec).toList());
    }

    public int rowCount() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    /** The column of exactly this name; see {@link Role} for the names that analysts use. */
    public Optional<Column> find(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    public Column column(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "The table has no column '" + name + "'.",
                        "Choose one of: " + Text.list(spec().names()) + "."));
    }

    /** The given rows, in the given order. */
    public Table rows(int[] rows) {
        return new Table(columns.stream().map(column -> column.rows(rows)).toList());
    }

    public Table where(IntPredicate keepRow) {
        return rows(IntStream.range(0, rowCount()).filter(keepRow).toArray());
    }

    /** Replaces the column of that name, or appends it. */
    public Table with(Column column) {
        List<Column> changed = new ArrayList<>(columns);
        int position = spec().names().indexOf(column.name());
        if (position < 0) {
            changed.add(column);
        } else {
            changed.set(position, column);
        }
        return new Table(changed);
    }

    public Table without(String name) {
        return new Table(
                columns.stream().filter(column -> !column.name().equals(name)).toList());
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1).withAll("columns", columns);
    }

    public static Table fromParts(Parts parts) {
        return new Table(parts.expect(KIND, 1).all("columns", Column::fromParts));
    }

    /** Collects a table row by row. */
    public static final class Builder {
        private final TableSpec spec;
        private final List<List<Object>> rows = new ArrayList<>();

        private Builder(TableSpec spec) {
            this.spec = spec;
        }

        /** Adds a row: a {@code String} for each text column and a {@code Number} for each other one. */
        public Builder add(Object... cells) {
            if (cells.length != spec.columns().size()) {
                throw new IllegalArgumentException(cells.length + " cells for the columns " + spec.names());
            }
            rows.add(List.of(cells));
            return this;
        }

        public Table build() {
            return new Table(IntStream.range(0, spec.columns().size())
                    .mapToObj(this::column)
                    .toList());
        }

        private Column column(int index) {
            ColumnSpec column = spec.columns().get(index);
            if (column.type() == ColumnType.TEXT) {
                return Column.ofTexts(
                                column.name(),
                                rows.stream()
                                        .map(row -> (String) row.get(index))
                                        .toList())
                        .withUnit(column.unit());
            }
            double[] values = rows.stream()
                    .mapToDouble(row -> ((Number) row.get(index)).doubleValue())
                    .toArray();
            return (column.type() == ColumnType.INTEGER
                            ? Column.ofIntegers(column.name(), values)
                            : Column.ofNumbers(column.name(), values))
                    .withUnit(column.unit());
        }
    }
}
