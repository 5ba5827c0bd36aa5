package org.paleofield.knime.internal.adapter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.IntValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.knime.internal.values.Histories;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/**
 * Converts to and from ordinary KNIME tables. Units and the history ride in the columns' properties, which KNIME's
 * nodes pass on, as they do not a table's own.
 */
final class Tables {
    private static final String UNIT = "paleofield.unit";
    private static final String COUNTED = "paleofield.counted";
    private static final String HISTORY = "paleofield.history";
    private static final String ROWS = "paleofield.rows";
    private static final long LARGEST_EXACT = 1L << 53;

    private Tables() {}

    static TableSpec columns(DataTableSpec spec) {
        return new TableSpec(spec.stream()
                .map(column -> new ColumnSpec(
                        column.getName(),
                        type(column.getType()),
                        column.getProperties().getProperty(UNIT, ""),
                        counted(column.getProperties().getProperty(COUNTED, ""))))
                .toList());
    }

    /** The first and the last column each hold the history, so that it outlives the removal of either. */
    static DataTableSpec spec(TableSpec table, List<Step> history, int rows) {
        List<ColumnSpec> columns = table.columns();
        String text = history.isEmpty() ? "" : Histories.toText(history);
        return new DataTableSpec(IntStream.range(0, columns.size())
                .mapToObj(i -> spec(columns.get(i), i == 0 || i == columns.size() - 1 ? text : "", rows))
                .toArray(DataColumnSpec[]::new));
    }

    static Traced read(BufferedDataTable table, Monitor monitor) {
        List<ColumnSpec> specs = columns(table.getSpec()).columns();
        Memory.require(2.0 * Double.BYTES * table.size() * specs.size(), "The input table", "its rows or columns");
        int rows = Math.toIntExact(table.size());
        List<Cells> columns = specs.stream().map(spec -> new Cells(spec, rows)).toList();
        try (CloseableRowIterator iterator = table.iterator()) {
            for (int row = 0; iterator.hasNext(); row++) {
                monitor.checkCancelled();
                DataRow cells = iterator.next();
                for (int column = 0; column < columns.size(); column++) {
                    columns.get(column).add(row, cells.getCell(column));
                }
            }
        }
        return new Traced(new Table(columns.stream().map(Cells::column).toList()), history(table.getSpec()));
    }

    static BufferedDataTable write(Table table, List<Step> history, ExecutionContext context, Monitor monitor) {
        BufferedDataContainer container = context.createDataContainer(spec(table.spec(), history, table.rowCount()));
        try {
            IntStream.range(0, table.rowCount()).forEach(row -> {
                monitor.checkCancelled();
                container.addRowToTable(new DefaultRow(
                        RowKey.createRowKey(row),
                        table.columns().stream()
                                .map(column -> cell(column, row))
                                .toArray(DataCell[]::new)));
            });
        } finally {
            container.close();
        }
        return container.getTable();
    }

    /** A table that KNIME has joined from several has the steps of them all. */
    static List<Step> history(DataTableSpec spec) {
        return spec.stream()
                .map(column -> column.getProperties().getProperty(HISTORY, ""))
                .filter(text -> !text.isEmpty())
                .flatMap(text -> Histories.fromText(text).stream())
                .distinct()
                .toList();
    }

    /** Whether rows were added since a Paleofield node wrote the history into it. */
    static boolean hasGrown(BufferedDataTable table) {
        return table.getSpec().stream()
                .map(column -> column.getProperties().getProperty(ROWS, ""))
                .anyMatch(rows -> rows.matches("\\d{1,18}") && Long.parseLong(rows) < table.size());
    }

    private static ColumnType type(DataType type) {
        if (type.isCompatible(IntValue.class)) {
            return ColumnType.INTEGER;
        }
        return type.isCompatible(DoubleValue.class) ? ColumnType.NUMBER : ColumnType.TEXT;
    }

    private static DataColumnSpec spec(ColumnSpec column, String history, int rows) {
        var creator = new DataColumnSpecCreator(
                column.name(),
                switch (column.type()) {
                    case TEXT -> StringCell.TYPE;
                    case NUMBER -> DoubleCell.TYPE;
                    case INTEGER -> IntCell.TYPE;
                });
        Map<String, String> properties = new HashMap<>(Map.of(UNIT, column.unit(), HISTORY, history));
        properties.put(ROWS, history.isEmpty() ? "" : Integer.toString(rows));
        properties.put(
                COUNTED,
                column.counted() == Counted.UNSTATED ? "" : column.counted().name());
        properties.values().removeIf(String::isEmpty);
        creator.setProperties(new DataColumnProperties(properties));
        return creator.createSpec();
    }

    private static DataCell cell(Column column, int row) {
        if (column.isMissing(row)) {
            return DataType.getMissingCell();
        }
        return switch (column.type()) {
            case TEXT -> new StringCell(column.text(row));
            case NUMBER -> new DoubleCell(column.number(row));
            case INTEGER -> new IntCell((int) column.number(row));
        };
    }

    /** Collects one column. */
    private record Cells(ColumnSpec spec, double[] numbers, List<String> texts) {
        Cells(ColumnSpec spec, int rows) {
            this(spec, new double[spec.type().isNumeric() ? rows : 0], new ArrayList<>());
        }

        void add(int row, DataCell cell) {
            if (spec.type().isNumeric()) {
                numbers[row] = cell.isMissing() ? Double.NaN : number(row, cell);
            } else if (cell.isMissing()) {
                texts.add("");
            } else {
                texts.add(cell instanceof StringValue text ? text.getStringValue() : cell.toString());
            }
        }

        Column column() {
            Column column =
                    switch (spec.type()) {
                        case TEXT -> Column.ofTexts(spec.name(), texts);
                        case NUMBER -> Column.ofNumbers(spec.name(), numbers);
                        case INTEGER -> Column.ofIntegers(spec.name(), numbers);
                    };
            return column.withUnit(spec.unit()).counted(spec.counted());
        }

        /** Rounding a long identifier could merge two samples. */
        private double number(int row, DataCell cell) {
            if (cell instanceof LongValue whole
                    && (whole.getLongValue() > LARGEST_EXACT || whole.getLongValue() < -LARGEST_EXACT)) {
                throw new InputException(
                        "Column '" + spec.name() + "' has " + whole.getLongValue() + " in row " + (row + 1)
                                + ", which has too many digits to be kept as a number.",
                        "Convert the column with KNIME's Number to String node.");
            }
            return cell instanceof IntValue whole ? whole.getIntValue() : ((DoubleValue) cell).getDoubleValue();
        }
    }

    private static Counted counted(String property) {
        return Arrays.stream(Counted.values())
                .filter(each -> each.name().equals(property))
                .findFirst()
                .orElse(Counted.UNSTATED);
    }
}
