package org.paleofield.plot.explorer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.paleofield.core.data.Field;

/** Long arrays as text in base 64, which data.js unpacks. */
final class Packing {
    private static final int STEPS = 255;

    private Packing() {}

    /** As little-endian floats. */
    static String floats(DoubleStream stream) {
        double[] values = stream.toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return bytes(bytes.array());
    }

    static String bytes(byte[] values) {
        return Base64.getEncoder().encodeToString(values);
    }

    /** A byte for each value, which counts steps from its cell's lowest value to its highest. A cell of NaN stays NaN. */
    static Map<String, String> stepped(Field field, int[] cells) {
        double[] lows = new double[cells.length];
        double[] highs = new double[cells.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        for (int layer = 0; layer < field.layers(); layer++) {
            for (int slot = 0; slot < cells.length; slot++) {
                lows[slot] = Math.min(lows[slot], field.value(layer, cells[slot]));
                highs[slot] = Math.max(highs[slot], field.value(layer, cells[slot]));
            }
        }
        double[] steps = new double[cells.length];
        Arrays.setAll(steps, slot -> (highs[slot] - lows[slot]) / STEPS);
        byte[] counts = new byte[field.layers() * cells.length];
        for (int i = 0; i < counts.length; i++) {
            int slot = i % cells.length;
            counts[i] = (byte) Math.round((field.value(i / cells.length, cells[slot]) - lows[slot]) / steps[slot]);
        }
        return new TreeMap<>(Map.of(
                "lows", floats(Arrays.stream(lows)), "steps", floats(Arrays.stream(steps)), "counts", bytes(counts)));
    }
}
