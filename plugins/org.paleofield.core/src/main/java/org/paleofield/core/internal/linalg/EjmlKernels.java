package org.paleofield.core.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The kernels in pure Java. */
final class EjmlKernels implements Kernels {
    @Override
    public boolean cholesky(DMatrixRMaj matrix) {
        var decomposition = DecompositionFactory_DDRM.chol(matrix.numRows, true);
        if (!decomposition.decompose(Matrices.mirrored(matrix))) {
            return false;
        }
        decomposition.getT(matrix);
        return true;
    }

    @Override
    public void solve(DMatrixRMaj lower, boolean transposed, DMatrixRMaj right) {
        int n = lower.numRows;
        double[] column = new double[n];
        for (int j = 0; j < right.numCols; j++) {
            for (int i = 0; i < n; i++) {
                column[i] = right.unsafe_get(i, j);
            }
            if (transposed) {
                TriangularSolver_DDRM.solveTranL(lower.data, column, n);
            } else {
                TriangularSolver_DDRM.solveL(lower.data, column, n);
            }
            for (int i = 0; i < n; i++) {
                right.unsafe_set(i, j, column[i]);
            }
        }
    }

    @Override
    public void invert(DMatrixRMaj lower) {
        TriangularSolver_DDRM.invertLower(lower.data, lower.numRows);
        lower.setTo(multiply(lower, true, lower, false));
    }

    @Override
    public DMatrixRMaj multiply(DMatrixRMaj left, boolean transposeLeft, DMatrixRMaj right, boolean transposeRight) {
        return CommonOps_DDRM.mult(
                transposeLeft ? CommonOps_DDRM.transpose(left, null) : left,
                transposeRight ? CommonOps_DDRM.transpose(right, null) : right,
                null);
    }
}
