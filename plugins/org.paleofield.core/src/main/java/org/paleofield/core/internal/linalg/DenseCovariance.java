package org.paleofield.core.internal.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.math.Vectors;

/**
 * A covariance and its Cholesky factor, for thousands of products with single vectors. Each column is an array of its own,
 * because the JVM uses vector instructions only in a loop whose arrays all have the same index.
 */
public final class DenseCovariance {
    private static final int AT_ONCE = 4;

    private final double[][] factor;
    private final double[][] columns;

    /** Only the lower triangle is read. It must be positive definite. */
    public DenseCovariance(int size, Matrices.Entries entries) {
        var lower = new DMatrixRMaj(size, size);
        columns = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                columns[i][j] = entries.at(i, j);
                columns[j][i] = columns[i][j];
            }
            System.arraycopy(columns[i], 0, lower.data, i * size, i + 1);
        }
        Cholesky root = Cholesky.overwriting(lower)
                .orElseThrow(() ->
                        new ArithmeticException("A " + size + " x " + size + " matrix is not positive definite."));
        factor = new double[size][];
        Arrays.setAll(factor, j -> Matrices.column(root.lower(), j));
    }

    public double get(int row, int column) {
        return columns[row][column];
    }

    /** The covariance times a vector, whose zeros cost nothing. */
    public double[] times(double[] vector) {
        return combine(columns, vector, false);
    }

    /** The factor times a vector. Standard normal numbers become a draw. */
    public double[] colour(double[] white) {
        return combine(factor, white, true);
    }

    private static double[] combine(double[][] columns, double[] weights, boolean lower) {
        double[] sum = new double[weights.length];
        int[] waiting = new int[AT_ONCE];
        int count = 0;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] != 0) {
                waiting[count++] = k;
                if (count == AT_ONCE) {
                    addFour(columns, weights, waiting, lower ? waiting[0] : 0, sum);
                    count = 0;
                }
            }
        }
        for (int k = 0; k < count; k++) {
            Vectors.addScaled(sum, weights[waiting[k]], columns[waiting[k]]);
        }
        return sum;
    }

    private static void addFour(double[][] columns, double[] weights, int[] which, int from, double[] sum) {
        double[] a = columns[which[0]];
        double[] b = columns[which[1]];
        double[] c = columns[which[2]];
        double[] d = columns[which[3]];
        double p = weights[which[0]];
        double q = weights[which[1]];
        double r = weights[which[2]];
        double s = weights[which[3]];
        for (int i = from; i < sum.length; i++) {
            sum[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }
}
