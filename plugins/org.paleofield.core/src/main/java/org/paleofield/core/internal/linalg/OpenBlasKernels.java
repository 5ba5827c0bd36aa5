package org.paleofield.core.internal.linalg;

import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The kernels in OpenBLAS, on one thread: the chains keep the cores busy, and sums then have one order. */
final class OpenBlasKernels implements Kernels {
    /** With fewer to solve for, inverting the blocks costs more than it saves. */
    private static final int FEWEST_COLUMNS = 32;

    OpenBlasKernels() {
        OpenBlasLoader.load();
        // Fails here, where there is a fallback, if the library lacks LAPACK.
        cholesky(CommonOps_DDRM.identity(2));
    }

    @Override
    public boolean cholesky(DMatrixRMaj matrix) {
        if (Blocked.suits(matrix.numRows, 0)) {
            return Blocked.cholesky(matrix, new DMatrixRMaj(matrix.numRows, 0));
        }
        // A row-major lower triangle is a column-major upper one, which saves LAPACKE two transposed copies.
        int n = matrix.numRows;
        return n == 0 || openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'U', n, matrix.data, n) == 0;
    }

    @Override
    public boolean cholesky(DMatrixRMaj matrix, DMatrixRMaj b) {
        return Blocked.suits(matrix.numRows, b.numCols)
                ? Blocked.cholesky(matrix, b)
                : Kernels.super.cholesky(matrix, b);
    }

    @Override
    public DMatrixRMaj gram(DMatrixRMaj b) {
        var gram = new DMatrixRMaj(b.numRows, b.numRows);
        if (b.getNumElements() > 0) {
            openblas.cblas_dsyrk(
                    openblas.CblasRowMajor,
                    openblas.CblasLower,
                    openblas.CblasNoTrans,
                    b.numRows,
                    b.numCols,
                    1,
                    b.data,
                    b.numCols,
                    0,
                    gram.data,
                    b.numRows);
        }
        return gram;
    }

    @Override
    public void solve(DMatrixRMaj lower, boolean transposed, DMatrixRMaj right) {
        if (!transposed && right.numCols >= FEWEST_COLUMNS && Blocked.suits(lower.numRows, right.numCols)) {
            Blocked.solve(lower, right);
        } else if (right.getNumElements() > 0) {
            openblas.cblas_dtrsm(
                    openblas.CblasRowMajor,
                    openblas.CblasLeft,
                    openblas.CblasLower,
                    flag(transposed),
                    openblas.CblasNonUnit,
                    right.numRows,
                    right.numCols,
                    1,
                    lower.data,
                    lower.numCols,
                    right.data,
                    right.numCols);
        }
    }

    @Override
    public void invert(DMatrixRMaj lower) {
        int n = lower.numRows;
        if (n > 0 && openblas.LAPACKE_dpotri_work(openblas.LAPACK_COL_MAJOR, (byte) 'U', n, lower.data, n) != 0) {
            throw new ArithmeticException("A Cholesky factor is singular.");
        }
    }

    @Override
    public DMatrixRMaj multiply(DMatrixRMaj left, boolean transposeLeft, DMatrixRMaj right, boolean transposeRight) {
        int inner = transposeLeft ? left.numRows : left.numCols;
        if (inner != (transposeRight ? right.numCols : right.numRows)) {
            throw new IllegalArgumentException("The matrices' inner dimensions differ.");
        }
        var product = new DMatrixRMaj(
                transposeLeft ? left.numCols : left.numRows, transposeRight ? right.numRows : right.numCols);
        if (inner > 0 && product.getNumElements() > 0) {
            openblas.cblas_dgemm(
                    openblas.CblasRowMajor,
                    flag(transposeLeft),
                    flag(transposeRight),
                    product.numRows,
                    product.numCols,
                    inner,
                    1,
                    left.data,
                    left.numCols,
                    right.data,
                    right.numCols,
                    0,
                    product.data,
                    product.numCols);
        }
        return product;
    }

    private static int flag(boolean transposed) {
        return transposed ? openblas.CblasTrans : openblas.CblasNoTrans;
    }
}
