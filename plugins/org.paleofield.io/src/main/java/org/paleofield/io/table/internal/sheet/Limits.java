package org.paleofield.io.table.internal.sheet;

import java.io.IOException;
import java.io.InputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Text;

/** The largest input that is read, far above real use, so that a damaged file cannot take all time or memory. */
public final class Limits {
    /** Of one file, or of all that is unpacked from one archive. */
    public static final long BYTES = 2_000_000_000L;

    public static final int COLUMNS = 16_384;
    /** In characters: 256 for each column. */
    public static final int LINE = 256 * COLUMNS;

    public static final int NESTING = 100;
    public static final int ARCHIVE_ENTRIES = 10_000;
    /** A cell's text, its place in a column and its number, with room for copies. */
    private static final double BYTES_PER_CELL = 32;

    /** A row's number and its place in the lists, whatever it holds. */
    private static final double BYTES_PER_LINE = 48;
    /** Of a row or a cell that is kept as objects of its own. */
    private static final double BYTES_PER_OBJECT = 80;

    private Limits() {}

    public static void requireColumns(long columns) {
        if (columns > COLUMNS) {
            throw new InputException(
                    "The table has more than " + COLUMNS + " columns.",
                    "Check the separator and the layout, or split the table.");
        }
    }

    public static void requireCells(double rows, double columns) {
        Memory.require(
                rows * columns * BYTES_PER_CELL,
                "A table of " + Text.number(rows) + " rows and " + Text.number(columns) + " columns",
                "the rows or columns of the file");
    }

    /** For a table whose rows are all held before they are sorted into columns. */
    public static void requireRows(long rows, long cells) {
        requireWidth(rows, cells);
        Memory.require(
                BYTES_PER_OBJECT * (double) (2 * rows + cells),
                "A table of " + rows + " rows and " + cells + " cells",
                "the rows of the table");
    }

    public static void requireWidth(long rows, long cells) {
        if (cells > rows * COLUMNS) {
            throw new InputException(
                    "The table has about " + cells / rows + " cells in a row, and at most " + COLUMNS
                            + " columns are read.",
                    "Give a table with a row for each sample, or split it.");
        }
    }

    public static void requireLines(long lines) {
        Memory.require(
                BYTES_PER_LINE * (double) lines,
                "A file of " + lines + " lines",
                "its lines, comments and blank ones included");
    }

    public static InputException lineTooLong(long line, long bytes) {
        return new InputException(
                "Line " + line + " runs on for more than " + LINE / 1_000_000 + " million characters, in a file of "
                        + Text.number((double) bytes / 1e6) + " MB; a row of the most columns that are read, " + COLUMNS
                        + ", needs less.",
                "Check that it is a table, with a line for each sample.");
    }

    public static long count(String text, String part) {
        long count = 0;
        for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length())) {
            count++;
        }
        return count;
    }

    public static InputException tooLarge() {
        return new InputException(
                "It unpacks to more than " + BYTES / 1_000_000_000 + " GB.", "Split the data into smaller files.");
    }

    /** A stream that refuses to give more than the limit. */
    public static InputStream bounded(InputStream in) {
        return new java.io.FilterInputStream(in) {
            private long left = BYTES;

            @Override
            public int read() throws IOException {
                spend(1);
                return in.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = in.read(buffer, offset, length);
                spend(Math.max(count, 0));
                return count;
            }

            private void spend(int bytes) {
                left -= bytes;
                if (left < 0) {
                    throw tooLarge();
                }
            }
        };
    }
}
