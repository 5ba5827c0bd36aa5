package org.paleofield.core.internal.matern;

import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;

/** The Matern covariance by its definition: build A on the padded grid, and invert its square. */
public final class DenseMatern {
    private DenseMatern() {}

    public static DMatrixRMaj covariance(Grid grid, double range, double anisotropy) {
        int side = grid.isPeriodic() ? 0 : 3;
        int rows = grid.rows() + 6;
        int columns = grid.columns() + 2 * side;
        DMatrixRMaj a = CommonOps_DDRM.identity(rows * columns);
        CommonOps_DDRM.scale(8 / (range * range), a);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (i + 1 < rows) {
                    link(a, i * columns + j, (i + 1) * columns + j, Math.sin(anisotropy));
                }
                if (j + 1 < columns || grid.isPeriodic()) {
                    link(a, i * columns + j, i * columns + (j + 1) % columns, Math.cos(anisotropy));
                }
            }
        }
        CommonOps_DDRM.invert(a);
        DMatrixRMaj all = CommonOps_DDRM.mult(a, a, null);
        IntUnaryOperator node = cell -> (cell / grid.columns() + 3) * columns + cell % grid.columns() + side;
        return Matrices.of(grid.cells(), grid.cells(), (p, q) -> all.get(node.applyAsInt(p), node.applyAsInt(q)));
    }

    public static DMatrixRMaj correlation(Grid grid, double range, double anisotropy) {
        DMatrixRMaj c = covariance(grid, range, anisotropy);
        return Matrices.of(c.numRows, c.numCols, (i, j) -> c.get(i, j) / Math.sqrt(c.get(i, i) * c.get(j, j)));
    }

    private static void link(DMatrixRMaj a, int p, int q, double weight) {
        a.add(p, p, weight);
        a.add(q, q, weight);
        a.add(p, q, -weight);
        a.add(q, p, -weight);
    }
}
