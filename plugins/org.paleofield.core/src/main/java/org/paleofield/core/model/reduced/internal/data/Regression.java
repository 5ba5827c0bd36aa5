package org.paleofield.core.model.reduced.internal.data;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;

/**
 * A field regressed on predictors by least squares, cell by cell. The hierarchical model sees the data only through it.
 *
 * @param coefficients predictors by cells
 * @param residuals years by cells
 */
public record Regression(DMatrixRMaj coefficients, DMatrixRMaj residuals) {
    /** Keeps a fit defined where a predictor happens to be constant over half of the years. */
    private static final double RIDGE = 1e-12;

    public static Regression of(DMatrixRMaj design, DMatrixRMaj field) {
        DMatrixRMaj normal = Matrices.transposeTimes(design, design);
        for (int k = 0; k < normal.numRows; k++) {
            normal.add(k, k, RIDGE * design.numRows);
        }
        DMatrixRMaj coefficients = Cholesky.of(normal).solve(Matrices.transposeTimes(design, field));
        return new Regression(coefficients, CommonOps_DDRM.subtract(field, Matrices.times(design, coefficients), null));
    }

    public static Axis termAxis(int terms) {
        return Axis.labelled(
                "term",
                IntStream.range(0, terms)
                        .mapToObj(k -> k == 0 ? "intercept" : "pc" + k)
                        .toList());
    }

    public int years() {
        return residuals.numRows;
    }

    public int terms() {
        return coefficients.numRows;
    }

    public int cells() {
        return coefficients.numCols;
    }

    public int degreesOfFreedom() {
        return years() - terms();
    }

    public double[] residualSd() {
        double factor = Math.sqrt((double) years() / degreesOfFreedom());
        return IntStream.range(0, cells())
                .mapToDouble(j -> factor * Moments.rootMeanSquare(Matrices.column(residuals, j)))
                .toArray();
    }
}
