package org.paleofield.core.prior.internal;

import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.memory.Heap;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.GlassoPrior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalPrior;

/** The bytes that a prior holds once it is fitted, its ensemble included. */
public final class PriorMemory {
    /** Rows and columns that padding adds to a grid. */
    private static final int PADDING = 6;

    /** The bases and differences along each axis of the grid. */
    private static final int AXIS_MATRICES = 6;

    private PriorMemory() {}

    public static double of(SpatialPrior prior) {
        Ensemble ensemble = prior.ensemble();
        return prior instanceof GlassoPrior
                ? ensemble(ensemble) + 2 * denseMatrix(ensemble.size())
                : prior instanceof SphericalPrior ? spherical(ensemble) : shrinkage(ensemble);
    }

    /** The correlation's factor, three scales, and each variable's Matern block. */
    public static double spherical(Ensemble ensemble) {
        return ensemble(ensemble)
                + (ensemble.memberCount() + 3.0) * Double.BYTES * ensemble.size()
                + ensemble.variables().size() * SphericalMatern.bytes(ensemble.grid());
    }

    /** The fields with their masked cells, and the members as vectors. */
    public static double ensemble(Ensemble ensemble) {
        return (double) Double.BYTES
                * (ensemble.memberCount() + 2)
                * ((double) ensemble.variables().size() * ensemble.grid().cells() + ensemble.size());
    }

    /** For each member a row of the correlation's factor, and a parameter set: two scales, and each Matern block's spectrum, variances and covariances by lag. */
    public static double shrinkage(Ensemble ensemble) {
        int rows = ensemble.grid().rows() + PADDING;
        int columns = ensemble.grid().columns() + PADDING;
        double nodes = (double) rows * columns;
        // One set more is the work space that builds the last.
        return ensemble(ensemble)
                + AXIS_MATRICES * (Heap.array(denseMatrix(rows)) + Heap.array(denseMatrix(columns)))
                + (ensemble.memberCount() + 1)
                        * (3 * Heap.array((double) Double.BYTES * ensemble.size())
                                + ensemble.variables().size()
                                        * (2 * Heap.array(Double.BYTES * nodes)
                                                + Heap.array(4 * Double.BYTES * nodes)));
    }

    public static double denseMatrix(int size) {
        return (double) Double.BYTES * size * size;
    }
}
