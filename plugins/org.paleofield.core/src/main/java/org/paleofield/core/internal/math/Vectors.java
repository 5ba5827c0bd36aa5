package org.paleofield.core.internal.math;

import java.util.Arrays;

/** Arithmetic on flat arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, 0, y, 0, x.length);
    }

    /** Four partial sums, because the JVM may not reorder one and would wait for each addition. */
    public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            a += x[xFrom + i] * y[yFrom + i];
            b += x[xFrom + i + 1] * y[yFrom + i + 1];
            c += x[xFrom + i + 2] * y[yFrom + i + 2];
            d += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            a += x[xFrom + i] * y[yFrom + i];
        }
        return (a + b) + (c + d);
    }

    /** Adds {@code factor * x} to the first {@code x.length} entries of the target. */
    public static void addScaled(double[] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            target[i] += factor * x[i];
        }
    }

    /** {@code x + factor * y}, in a new array. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = x.clone();
        addScaled(sum, factor, y);
        return sum;
    }

    /** The position of the first largest value. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    public static double[] concat(double[]... pieces) {
        double[] joined =
                new double[Arrays.stream(pieces).mapToInt(piece -> piece.length).sum()];
        int position = 0;
        for (double[] piece : pieces) {
            System.arraycopy(piece, 0, joined, position, piece.length);
            position += piece.length;
        }
        return joined;
    }

    /** Cuts the values into pieces of one length. */
    public static double[][] split(double[] values, int pieces) {
        int length = pieces == 0 ? 0 : values.length / pieces;
        double[][] split = new double[pieces][];
        Arrays.setAll(split, i -> Arrays.copyOfRange(values, i * length, (i + 1) * length));
        return split;
    }

    public static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
