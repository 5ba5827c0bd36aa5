package org.paleofield.core.model.spatial.internal.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.math.Vectors;

/**
 * A lower triangular matrix R for many solves with one vector each. It takes half the memory of a square one, and the solves, whose
 * speed is that of the memory, read four rows at a time.
 */
final class PackedTriangle {
    private final double[][] rows;

    PackedTriangle(DMatrixRMaj lower) {
        int n = lower.numRows;
        rows = IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(lower.data, i * n, i * n + i + 1))
                .toArray(double[][]::new);
    }

    /** R x. */
    double[] times(double[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = Vectors.dot(rows[i], x);
        }
        return y;
    }

    /** R' x. */
    double[] transposeTimes(double[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < y.length; i++) {
            Vectors.addScaled(y, x[i], rows[i]);
        }
        return y;
    }

    /** R^-1 b. */
    double[] solve(double[] b) {
        double[] x = b.clone();
        int odd = x.length % 4;
        substituteForward(x, 0, odd);
        for (int i = odd; i < x.length; i += 4) {
            subtractDots(x, i, rows[i], rows[i + 1], rows[i + 2], rows[i + 3]);
            substituteForward(x, i, i + 4);
        }
        return x;
    }

    /** R^-T b. */
    double[] solveTransposed(double[] b) {
        double[] x = b.clone();
        int odd = x.length % 4;
        for (int i = x.length - 4; i >= odd; i -= 4) {
            substituteBack(x, i, i + 4);
            subtractRows(x, i, rows[i], rows[i + 1], rows[i + 2], rows[i + 3]);
        }
        substituteBack(x, 0, odd);
        return x;
    }

    private void substituteForward(double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            for (int j = from; j < i; j++) {
                x[i] -= rows[i][j] * x[j];
            }
            x[i] /= rows[i][i];
        }
    }

    private void substituteBack(double[] x, int from, int to) {
        for (int i = to - 1; i >= from; i--) {
            x[i] /= rows[i][i];
            for (int j = from; j < i; j++) {
                x[j] -= rows[i][j] * x[i];
            }
        }
    }

    private static void subtractDots(double[] x, int at, double[] a, double[] b, double[] c, double[] d) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int j = 0; j < at; j++) {
            first += a[j] * x[j];
            second += b[j] * x[j];
            third += c[j] * x[j];
            fourth += d[j] * x[j];
        }
        x[at] -= first;
        x[at + 1] -= second;
        x[at + 2] -= third;
        x[at + 3] -= fourth;
    }

    private static void subtractRows(double[] x, int at, double[] a, double[] b, double[] c, double[] d) {
        double first = x[at];
        double second = x[at + 1];
        double third = x[at + 2];
        double fourth = x[at + 3];
        for (int j = 0; j < at; j++) {
            x[j] -= (first * a[j] + second * b[j]) + (third * c[j] + fourth * d[j]);
        }
    }
}
