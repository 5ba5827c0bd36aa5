package org.paleofield.core.internal.linalg;

import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The symmetric update of a Kalman filter, at half the cost of a general product. */
public final class RankUpdate {

    private RankUpdate() {}

    /** Subtracts B'B from the lower triangle of the target. What then lies above its diagonal is undefined. */
    public static void subtractGram(DMatrixRMaj target, DMatrixRMaj b) {
        if (b.getNumElements() == 0) {
            return;
        }
        if (Kernels.best() instanceof OpenBlasKernels) {
            openblas.cblas_dsyrk(
                    openblas.CblasRowMajor,
                    openblas.CblasLower,
                    openblas.CblasTrans,
                    b.numCols,
                    b.numRows,
                    -1,
                    b.data,
                    b.numCols,
                    1,
                    target.data,
                    target.numCols);
        } else {
            CommonOps_DDRM.subtractEquals(target, Matrices.transposeTimes(b, b));
        }
    }
}
