package org.paleofield.core.internal.matern;

import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;

/** A covariance of a grid's cells that need not exist as a dense matrix. A map has one entry for each cell. */
public interface CellCovariance {
    double variance(int cell);

    double covariance(int first, int second);

    /** The lower triangle of the covariance of some cells, each multiplied by its scale. */
    DMatrixRMaj among(int[] cells, double[] scales);

    /** The product with a map. */
    double[] times(double[] map);

    /** A random map with this covariance. */
    double[] draw(RandomStream random);
}
