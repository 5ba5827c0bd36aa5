package org.paleofield.core.internal.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.math.Vectors;

/** Products and small conveniences; none changes its arguments. */
public final class Matrices {
    private Matrices() {}

    /** An entry as a function of its row and column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    public static DMatrixRMaj of(int rows, int columns, Entries entries) {
        var matrix = new DMatrixRMaj(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix.data[i * columns + j] = entries.at(i, j);
            }
        }
        return matrix;
    }

    /** A B. */
    public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return Kernels.best().multiply(a, false, b, false);
    }

    /** A' B. */
    public static DMatrixRMaj transposeTimes(DMatrixRMaj a, DMatrixRMaj b) {
        return Kernels.best().multiply(a, true, b, false);
    }

    /** A B'. */
    public static DMatrixRMaj timesTranspose(DMatrixRMaj a, DMatrixRMaj b) {
        return Kernels.best().multiply(a, false, b, true);
    }

    /** A A' at half the cost, as only its lower triangle need be right. */
    public static DMatrixRMaj lowerGram(DMatrixRMaj a) {
        return Kernels.best().gram(a);
    }

    /** A x. */
    public static double[] times(DMatrixRMaj a, double[] x) {
        double[] y = new double[a.numRows];
        for (int i = 0; i < y.length; i++) {
            y[i] = Vectors.dot(a.data, i * a.numCols, x, 0, a.numCols);
        }
        return y;
    }

    /** A' x. */
    public static double[] transposeTimes(DMatrixRMaj a, double[] x) {
        double[] y = new double[a.numCols];
        double[] data = a.data;
        int n = y.length;
        int i = 0;
        // Four rows at a time make a quarter of the stores.
        for (; i + 4 <= a.numRows; i += 4) {
            int row = i * n;
            double p = x[i];
            double q = x[i + 1];
            double r = x[i + 2];
            double s = x[i + 3];
            for (int j = 0; j < n; j++) {
                y[j] += (p * data[row + j] + q * data[row + n + j])
                        + (r * data[row + 2 * n + j] + s * data[row + 3 * n + j]);
            }
        }
        for (; i < a.numRows; i++) {
            for (int j = 0; j < n; j++) {
                y[j] += x[i] * data[i * n + j];
            }
        }
        return y;
    }

    /** The nearest matrix to a small symmetric one whose eigenvalues are all at least the floor. */
    public static DMatrixRMaj withEigenvaluesAtLeast(DMatrixRMaj symmetric, double floor) {
        return withEigenvalues(symmetric, value -> Math.max(floor, value));
    }

    /** A function of a small symmetric matrix, such as its square root. */
    public static DMatrixRMaj withEigenvalues(DMatrixRMaj symmetric, DoubleUnaryOperator function) {
        Eigen eigen = Eigen.of(symmetric);
        DMatrixRMaj scaled = eigen.vectors().copy();
        CommonOps_DDRM.multRows(Arrays.stream(eigen.values()).map(function).toArray(), scaled);
        return CommonOps_DDRM.multTransA(eigen.vectors(), scaled, null);
    }

    /** The symmetric matrix that has this one's lower triangle. */
    public static DMatrixRMaj mirrored(DMatrixRMaj lower) {
        return of(lower.numRows, lower.numRows, (i, j) -> lower.unsafe_get(Math.max(i, j), Math.min(i, j)));
    }

    public static double[] row(DMatrixRMaj a, int row) {
        return Arrays.copyOfRange(a.data, row * a.numCols, (row + 1) * a.numCols);
    }

    public static double[] column(DMatrixRMaj a, int column) {
        double[] values = new double[a.numRows];
        Arrays.setAll(values, i -> a.unsafe_get(i, column));
        return values;
    }
}
