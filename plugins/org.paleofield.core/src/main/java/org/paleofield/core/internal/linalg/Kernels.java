package org.paleofield.core.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The operations whose cost is cubic. Matrices are row-major, and lower triangular where named so. */
public interface Kernels {
    /** Replaces the lower triangle by its Cholesky factor; false if the matrix is not positive definite. */
    boolean cholesky(DMatrixRMaj matrix);

    /** As {@link #cholesky(DMatrixRMaj)}, of the matrix plus B B'. */
    default boolean cholesky(DMatrixRMaj matrix, DMatrixRMaj b) {
        CommonOps_DDRM.addEquals(matrix, gram(b));
        return cholesky(matrix);
    }

    /** B B', of which only the lower triangle need be right. */
    default DMatrixRMaj gram(DMatrixRMaj b) {
        return multiply(b, false, b, true);
    }

    /** Replaces B by L^-1 B, or by L^-T B. */
    void solve(DMatrixRMaj lower, boolean transposed, DMatrixRMaj right);

    /** Replaces L by the lower triangle of (L L')^-1. */
    void invert(DMatrixRMaj lower);

    /** The product of two matrices, each of which may be transposed first. */
    DMatrixRMaj multiply(DMatrixRMaj left, boolean transposeLeft, DMatrixRMaj right, boolean transposeRight);

    /** OpenBLAS if it could be loaded, and otherwise EJML. */
    static Kernels best() {
        return Backend.KERNELS;
    }

    static Kernels portable() {
        return new EjmlKernels();
    }
}
