package org.paleofield.knime.internal.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.view.Picture;

/** One entry of a view. */
public sealed interface Page {
    String title();

    /** Lines of plain text under a heading. */
    record Passage(String heading, List<String> lines) {
        public Passage {
            lines = lines.stream()
                    .flatMap(String::lines)
                    .filter(line -> !line.isBlank())
                    .toList();
        }
    }

    /** Passages, but for those that have no lines. */
    record Words(String title, List<Passage> passages) implements Page {
        public Words {
            passages = passages.stream()
                    .filter(passage -> !passage.lines().isEmpty())
                    .toList();
        }

        public String text() {
            return passages.stream()
                    .map(passage -> passage.heading() + "\n• " + String.join("\n• ", passage.lines()))
                    .collect(Collectors.joining("\n\n"));
        }
    }

    /** A picture, drawn when it is looked at and at the size of the window. */
    record Drawing(Picture picture) implements Page {
        @Override
        public String title() {
            return picture.title();
        }
    }

    /** The upper left corner of a table. */
    record Rows(String title, Table table) implements Page {
        private static final MathContext DIGITS = new MathContext(6);
        private static final int MOST_ROWS = 200;
        private static final int MOST_COLUMNS = 60;

        public List<String> headers() {
            return columns().stream()
                    .map(column -> column.name() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")"))
                    .toList();
        }

        public List<List<String>> cells() {
            return IntStream.range(0, Math.min(MOST_ROWS, table.rowCount()))
                    .mapToObj(row ->
                            columns().stream().map(column -> cell(column, row)).toList())
                    .toList();
        }

        /** Says how much is shown. */
        public String extent() {
            return part(MOST_ROWS, table.rowCount(), "row") + ", "
                    + part(MOST_COLUMNS, table.columns().size(), "column") + ".";
        }

        private List<Column> columns() {
            return table.columns()
                    .subList(0, Math.min(MOST_COLUMNS, table.columns().size()));
        }

        private static String part(int most, int count, String what) {
            return (count > most ? most + " of " : "") + Text.count(count, what, what + "s");
        }

        private static String cell(Column column, int row) {
            if (column.isMissing(row)) {
                return "";
            }
            return column.type() == ColumnType.NUMBER && Double.isFinite(column.number(row))
                    ? BigDecimal.valueOf(column.number(row))
                            .round(DIGITS)
                            .stripTrailingZeros()
                            .toPlainString()
                    : column.text(row);
        }
    }
}
