package org.paleofield.core.model.variational.internal.background;

import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;

/** Exact draws of maps with the background's spatial correlation, on some of a grid's cells. */
public interface RandomMaps {
    /** By cell and then map. */
    DMatrixRMaj draw(int count, RandomStream random);

    /** By {@link Rings} where they are cheaper, and otherwise by a factor of the whole correlation. The cells are ascending. */
    static RandomMaps of(Grid grid, int[] cells, double lengthKm, Monitor monitor) {
        if (Rings.suit(grid, cells)) {
            return new Rings(grid, cells, lengthKm, monitor);
        }
        Cholesky factor = Correlations.factor(Correlations.space(grid, cells, cells, lengthKm));
        return (count, random) -> Matrices.times(
                factor.lower(), DMatrixRMaj.wrap(cells.length, count, random.normals(cells.length * count)));
    }

    /** The bytes held while so many threads draw, besides the maps. */
    static double bytes(Grid grid, int[] cells, int threads) {
        return Rings.suit(grid, cells)
                ? Rings.bytes(grid, cells, threads)
                : (double) Double.BYTES * cells.length * cells.length;
    }
}
