package org.paleofield.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.io.table.internal.sheet.Formulas;

/**
 * Writes UTF-8 CSV with one header row. A missing cell is empty, numbers keep every digit, and text that a spreadsheet
 * would run as a formula gets a leading apostrophe, which {@link ProxyReader} takes off again.
 */
public final class CsvWriter {
    private CsvWriter() {}

    public static void write(Table table, Path file) throws IOException {
        try (var csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(file, UTF_8)) {
            csv.writeRecord(table.spec().names().stream().map(Formulas::guard).toList());
            String[] cells = new String[table.columns().size()];
            for (int row = 0; row < table.rowCount(); row++) {
                for (int c = 0; c < cells.length; c++) {
                    Column column = table.columns().get(c);
                    cells[c] = column.type().isNumeric() ? number(column, row) : Formulas.guard(column.text(row));
                }
                csv.writeRecord(cells);
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String number(Column column, int row) {
        double value = column.number(row);
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        return column.text(row);
    }
}
