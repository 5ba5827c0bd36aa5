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
        int[] keys = new int[n];
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            int bits = Float.floatToIntBits((float) values[i] + 0.0f);
            keys[i] = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
            order[i] = i;
        }
        int[] spare = new int[n];
        for (int shift = 0; shift < Integer.SIZE; shift += 8) {
            int[] starts = new int[257];
            for (int key : keys) {
                starts[((key >>> shift) & 255) + 1]++;
            }
            for (int digit = 1; digit < 256; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int index : order) {
                spare[starts[(keys[index] >>> shift) & 255]++] = index;
            }
            int[] swap = order;
            order = spare;
            spare = swap;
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
