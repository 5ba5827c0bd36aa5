package org.paleofield.core.model.spatial.internal.data;

import java.util.List;
import org.paleofield.core.internal.math.Sorting;

/** A likelihood of the field in one cell that need not be Gaussian. */
public interface CellLikelihood {
    /** Of its variables on the support. */
    int[] positions();

    /**
     * The log likelihood at the cell's own part of x, if it is wanted; the array receives the gradient in any case.
     *
     * @param coefficients of the response functions, by taxon; empty if there are none
     */
    double at(double[] x, double[][] coefficients, boolean wanted, double[] gradient);

    /** The log likelihood of several at the whole of x, if it is wanted; its gradient is added to the array in any case. */
    static double sum(
            List<? extends CellLikelihood> cells,
            double[] x,
            double[][] coefficients,
            boolean wanted,
            double[] gradient) {
        double sum = 0;
        for (CellLikelihood cell : cells) {
            int[] positions = cell.positions();
            double[] own = new double[positions.length];
            sum += cell.at(Sorting.gather(x, positions), coefficients, wanted, own);
            for (int v = 0; v < own.length; v++) {
                gradient[positions[v]] += own[v];
            }
        }
        return sum;
    }
}
