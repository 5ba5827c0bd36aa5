package org.paleofield.core.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** The covariance of a state: all cells of the index's variable, then those of each other. A position in it is a "value". */
interface StateCovariance {
    int BLOCK = 256;

    /** NaN where a cell is masked. */
    double[] variances();

    /** A row for each of these values, with zeros for masked cells. */
    DMatrixRMaj rows(int[] values);

    /** Each value's covariance with the weighted sum. The whole matrix never exists. */
    default double[] times(double[] weights, Monitor monitor) {
        int[] used =
                IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
        double[] product = new double[weights.length];
        for (int from = 0; from < used.length; from += BLOCK) {
            monitor.checkCancelled();
            int[] block = Arrays.copyOfRange(used, from, Math.min(used.length, from + BLOCK));
            Vectors.addScaled(product, 1, Matrices.transposeTimes(rows(block), Sorting.gather(weights, block)));
        }
        return product;
    }
}
