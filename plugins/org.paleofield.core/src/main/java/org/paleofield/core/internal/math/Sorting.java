package org.paleofield.core.internal.math;

/** Order statistics of arrays without NaN. */
public final class Sorting {
    private Sorting() {}

    public static double[] sorted(double[] values) {
        return gather(values, order(values));
    }

    /** The indices that sort the values, ties in their first order. */
    public static int[] order(double[] values) {
        // Draws are single precision, so a radix sort of their bits is exact for them and several times faster than
        // comparing. Other values are then in order but for those that round alike, which the insertion pass mends.
        int n = values.length;
        if (n < 2) {
            return new int[n];
        }
        long[] keys = new long[n];
        int[] starts = new int[4 * 256];
        for (int i = 0; i < n; i++) {
            int bits = Float.floatToIntBits((float) values[i] + 0.0f);
            int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
            keys[i] = ((long) i << Integer.SIZE) | Integer.toUnsignedLong(key);
            starts[key & 255]++;
            starts[256 + ((key >>> 8) & 255)]++;
            starts[512 + ((key >>> 16) & 255)]++;
            starts[768 + (key >>> 24)]++;
        }
        long[] spare = new long[n];
        for (int pass = 0; pass < 4; pass++) {
            scatter(keys, pass, starts, spare);
            long[] swap = keys;
            keys = spare;
            spare = swap;
        }
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = (int) (keys[i] >>> Integer.SIZE);
        }
        for (int i = 1; i < n; i++) {
            int index = order[i];
            int j = i;
            for (; j > 0 && values[order[j - 1]] > values[index]; j--) {
                order[j] = order[j - 1];
            }
            order[j] = index;
        }
        return order;
    }

    /** Sorts by one byte, given how often each of its values occurs. */
    private static void scatter(long[] keys, int pass, int[] starts, long[] target) {
        for (int digit = 256 * pass, before = 0; digit < 256 * (pass + 1); digit++) {
            int count = starts[digit];
            starts[digit] = before;
            before += count;
        }
        for (long key : keys) {
            target[starts[256 * pass + (((int) key >>> (8 * pass)) & 255)]++] = key;
        }
    }

    public static double[] gather(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }

    /** By linear interpolation between order statistics: R's default, type 7. */
    public static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        double share = position - below;
        return share == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - share) * sorted[below] + share * sorted[below + 1];
    }

    public static double median(double[] values) {
        return quantile(sorted(values), 0.5);
    }
}
