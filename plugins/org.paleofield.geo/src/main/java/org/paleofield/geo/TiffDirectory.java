package org.paleofield.geo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The tags of a big-endian TIFF 6.0 file with one image, whose strips follow them. */
final class TiffDirectory {
    private static final int STRIP_OFFSETS = 273;
    private static final int STRIP_BYTE_COUNTS = 279;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;

    private final Map<Integer, Entry> entries = new TreeMap<>();

    private record Entry(int type, int count, ByteBuffer values) {
        /** Values of up to four bytes lie in the entry itself; others follow the entries, on even offsets. */
        int outside() {
            return values.capacity() <= 4 ? 0 : (values.capacity() + 1) / 2 * 2;
        }
    }

    /** A tag without values is left out. */
    TiffDirectory shorts(int tag, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return values.length == 0 ? this : put(tag, SHORT, values.length, bytes);
    }

    TiffDirectory longs(int tag, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return put(tag, LONG, values.length, bytes);
    }

    TiffDirectory doubles(int tag, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
        bytes.asDoubleBuffer().put(values);
        return put(tag, DOUBLE, values.length, bytes);
    }

    TiffDirectory text(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        return put(tag, ASCII, bytes.length, ByteBuffer.wrap(bytes));
    }

    /** All that comes before so many strips of equal length. */
    byte[] header(int strips, int stripBytes) {
        longs(
                STRIP_BYTE_COUNTS,
                IntStream.generate(() -> stripBytes).limit(strips).toArray());
        longs(STRIP_OFFSETS, new int[strips]);
        int free = 8 + 2 + 12 * entries.size() + 4;
        int length = free + entries.values().stream().mapToInt(Entry::outside).sum();
        // Offsets are unsigned, so those beyond 2 GB rightly overflow.
        longs(
                STRIP_OFFSETS,
                IntStream.range(0, strips)
                        .map(strip -> length + strip * stripBytes)
                        .toArray());
        ByteBuffer out = ByteBuffer.allocate(length);
        out.put((byte) 'M').put((byte) 'M').putShort((short) 42).putInt(8).putShort((short) entries.size());
        for (var tagged : entries.entrySet()) {
            Entry entry = tagged.getValue();
            out.putShort(tagged.getKey().shortValue())
                    .putShort((short) entry.type())
                    .putInt(entry.count());
            if (entry.outside() == 0) {
                out.put(Arrays.copyOf(contents(entry), 4));
            } else {
                out.putInt(free).put(free, contents(entry));
                free += entry.outside();
            }
        }
        return out.array();
    }

    private static byte[] contents(Entry entry) {
        byte[] bytes = new byte[entry.values().capacity()];
        entry.values().get(0, bytes);
        return bytes;
    }

    private TiffDirectory put(int tag, int type, int count, ByteBuffer values) {
        entries.put(tag, new Entry(type, count, values));
        return this;
    }
}
