package org.paleofield.io.table;

import java.io.IOException;
import java.io.InputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Text;

/** The largest input that is read, far above real use, so that a damaged file cannot take all time or memory. */
final class Limits {
    /** Of one file, or of all that is unpacked from one archive. */
    static final long BYTES = 2_000_000_000L;

    static final int COLUMNS = 16_384;
    static final int NESTING = 100;
    static final int ARCHIVE_ENTRIES = 10_000;
    /** A cell's text, its place in a column and its number, with room for copies. */
    private static final double BYTES_PER_CELL = 32;

    private Limits() {}

    static void requireColumns(long columns) {
        if (columns > COLUMNS) {
            throw new InputException(
                    "The table has more than " + COLUMNS + " columns.",
                    "Check the separator and the layout, or split the table.");
        }
    }

    static void requireCells(double rows, double columns) {
        Memory.require(
                rows * columns * BYTES_PER_CELL,
                "A table of " + Text.number(rows) + " rows and " + Text.number(columns) + " columns",
                "the rows or columns of the file");
    }

    static InputException tooLarge() {
        return new InputException(
                "It unpacks to more than " + BYTES / 1_000_000_000 + " GB.", "Split the data into smaller files.");
    }

    /** A stream that refuses to give more than the limit. */
    static InputStream bounded(InputStream in) {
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
