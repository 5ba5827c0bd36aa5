package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** Arithmetic on ensembles, which have a row for each member. */
public final class Members {
    private Members() {}

    /** Subtracts each column's mean, and returns the means. */
    public static double[] centre(DMatrixRMaj members) {
        double[] mean = Matrices.transposeTimes(members, Vectors.filled(members.numRows, 1.0 / members.numRows));
        for (int m = 0; m < members.numRows; m++) {
            for (int k = 0; k < mean.length; k++) {
                members.data[m * mean.length + k] -= mean[k];
            }
        }
        return mean;
    }

    /** Each column's variance, with the divisor N - 1. */
    public static double[] variances(DMatrixRMaj deviations) {
        double[] sums = new double[deviations.numCols];
        double[] row = new double[sums.length];
        for (int m = 0; m < deviations.numRows; m++) {
            // The compiler uses vector instructions only where the arrays share an index.
            System.arraycopy(deviations.data, m * row.length, row, 0, row.length);
            for (int k = 0; k < row.length; k++) {
                sums[k] += row[k] * row[k];
            }
        }
        Arrays.setAll(sums, k -> sums[k] / (deviations.numRows - 1));
        return sums;
    }

    /**
     * Random weights that turn N deviations into more, with a mean of zero and exactly the same covariance (Pham 2001). The columns
     * are orthogonal to each other and to a column of ones.
     */
    public static DMatrixRMaj rotation(int from, int to, RandomStream random) {
        DMatrixRMaj weights = DMatrixRMaj.wrap(to, from, random.normals(to * from));
        centre(weights);
        DMatrixRMaj orthonormal = CommonOps_DDRM.transpose(
                Cholesky.of(Matrices.transposeTimes(weights, weights))
                        .solveLower(CommonOps_DDRM.transpose(weights, null)),
                null);
        CommonOps_DDRM.scale(Math.sqrt((to - 1.0) / (from - 1)), orthonormal);
        return orthonormal;
    }

    /** The given rows, and the first so many columns. */
    public static DMatrixRMaj rows(DMatrixRMaj matrix, int[] rows, int columns) {
        var part = new DMatrixRMaj(rows.length, columns);
        for (int r = 0; r < rows.length; r++) {
            System.arraycopy(matrix.data, rows[r] * matrix.numCols, part.data, r * columns, columns);
        }
        return part;
    }
}
