package org.paleofield.io.internal.netcdf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** Works out from a NetCDF-3 header how long the file must be, since the library reads past a cut without a word. */
final class ClassicHeader {
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8};
    private static final int STREAMING = -1;

    private final DataInputStream in;
    private final long size;

    private ClassicHeader(DataInputStream in, long size) {
        this.in = in;
        this.size = size;
    }

    static void requireWhole(Path file) throws IOException {
        long size = Files.size(file);
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            double needed = new ClassicHeader(in, size).length();
            if (needed > (double) size) {
                throw new InputException(
                        "It is cut off: it has " + size + " bytes, and its header describes " + Text.number(needed)
                                + ".",
                        "Copy or download it again.");
            }
        }
    }

    private double length() throws IOException {
        boolean wideOffsets = (in.readInt() & 0xff) == 2;
        int records = in.readInt();
        if (records < STREAMING) {
            throw new IOException("the number of records is negative");
        }
        List<Integer> dimensions = new ArrayList<>();
        for (int left = listLength(); left > 0; left--) {
            skip(count());
            dimensions.add(in.readInt());
        }
        attributes();
        double end = 0;
        double firstRecordEnd = 0;
        List<Double> recordParts = new ArrayList<>();
        for (int left = listLength(); left > 0; left--) {
            skip(count());
            double values = 1;
            boolean perRecord = false;
            for (int rank = count(); rank > 0; rank--) {
                long length = Integer.toUnsignedLong(dimensions.get(in.readInt()));
                perRecord |= length == 0;
                values *= (double) Math.max(length, 1);
            }
            attributes();
            double bytes = values * TYPE_BYTES[in.readInt()];
            in.skipNBytes(Integer.BYTES);
            double begin = (double) (wideOffsets ? in.readLong() : Integer.toUnsignedLong(in.readInt()));
            if (perRecord) {
                recordParts.add(bytes);
                firstRecordEnd = Math.max(firstRecordEnd, begin + bytes);
            } else {
                end = Math.max(end, begin + bytes);
            }
        }
        // Each variable's share of a record is padded to four bytes, unless it is the only one.
        double record = recordParts.stream()
                .mapToDouble(bytes -> recordParts.size() == 1 ? bytes : 4 * Math.ceil(bytes / 4))
                .sum();
        return records > 0 ? Math.max(end, firstRecordEnd + (records - 1) * record) : end;
    }

    private void attributes() throws IOException {
        for (int left = listLength(); left > 0; left--) {
            skip(count());
            int width = TYPE_BYTES[in.readInt()];
            skip((long) width * count());
        }
    }

    private int listLength() throws IOException {
        in.skipNBytes(Integer.BYTES);
        return count();
    }

    private int count() throws IOException {
        int count = in.readInt();
        if (count < 0 || count > size) {
            throw new IOException("a length in its header is impossible");
        }
        return count;
    }

    private void skip(long bytes) throws IOException {
        in.skipNBytes((bytes + 3) / 4 * 4);
    }
}
