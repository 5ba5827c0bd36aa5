package org.paleofield.core.internal.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The factor L of a positive definite matrix A = L L'. Only the lower triangle of A is read. */
public final class Cholesky {
    private final DMatrixRMaj lower;
    private final int n;

    private Cholesky(DMatrixRMaj lower) {
        this.lower = lower;
        n = lower.numRows;
    }

    /** Factors a copy of a matrix that is positive definite by construction. */
    public static Cholesky of(DMatrixRMaj matrix) {
        return overwriting(matrix.copy())
                .orElseThrow(() -> new ArithmeticException(
                        "A " + matrix.numRows + " x " + matrix.numRows + " matrix is not positive definite."));
    }

    /** Factors the matrix in its own storage. Empty if it is not positive definite or holds NaN. */
    public static Optional<Cholesky> overwriting(DMatrixRMaj matrix) {
        return matrix.numRows == 0 || Kernels.best().cholesky(matrix) ? finished(matrix) : Optional.empty();
    }

    /** As {@link #overwriting(DMatrixRMaj)}, of the matrix plus B B'. */
    public static Optional<Cholesky> overwriting(DMatrixRMaj matrix, DMatrixRMaj b) {
        return matrix.numRows == 0 || Kernels.best().cholesky(matrix, b) ? finished(matrix) : Optional.empty();
    }

    private static Optional<Cholesky> finished(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        for (int i = 0; i < n; i++) {
            // Neither library is sure to stop at NaN, but any NaN reaches the diagonal of its row.
            if (!Double.isFinite(matrix.data[i * n + i])) {
                return Optional.empty();
            }
            Arrays.fill(matrix.data, i * n + i + 1, (i + 1) * n, 0);
        }
        return Optional.of(new Cholesky(matrix));
    }

    public int size() {
        return n;
    }

    /** L itself, which must not be changed. */
    public DMatrixRMaj lower() {
        return lower;
    }

    /** log det A. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.log(lower.data[i * n + i]);
        }
        return 2 * sum;
    }

    /** L x. */
    public double[] times(double[] x) {
        return Triangular.times(lower, x);
    }

    /** L' x. */
    public double[] transposeTimes(double[] x) {
        return Triangular.transposeTimes(lower, x);
    }

    /** L^-1 b. */
    public double[] solveLower(double[] b) {
        return Triangular.solveLower(lower, b);
    }

    /** L^-T b. */
    public double[] solveUpper(double[] b) {
        return Triangular.solveUpper(lower, b);
    }

    /** A^-1 b. */
    public double[] solve(double[] b) {
        return solveUpper(solveLower(b));
    }

    /** L^-1 B. */
    public DMatrixRMaj solveLower(DMatrixRMaj b) {
        DMatrixRMaj x = b.copy();
        Kernels.best().solve(lower, false, x);
        return x;
    }

    /** L^-T B. */
    public DMatrixRMaj solveUpper(DMatrixRMaj b) {
        DMatrixRMaj x = b.copy();
        Kernels.best().solve(lower, true, x);
        return x;
    }

    /** A^-1 B. */
    public DMatrixRMaj solve(DMatrixRMaj b) {
        DMatrixRMaj x = solveLower(b);
        Kernels.best().solve(lower, true, x);
        return x;
    }

    public DMatrixRMaj inverse() {
        DMatrixRMaj inverse = lower.copy();
        Kernels.best().invert(inverse);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                inverse.data[j * n + i] = inverse.data[i * n + j];
            }
        }
        return inverse;
    }
}
