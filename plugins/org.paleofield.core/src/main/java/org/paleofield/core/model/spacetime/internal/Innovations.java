package org.paleofield.core.model.spacetime.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** The covariance Sigma of the innovations with the records' drift, by slot. It is zero for the shifts. */
final class Innovations {

    /** rho, in grid steps. */
    final double range;

    /** nu, in radians. */
    final double anisotropy;

    /** kappa: a lone record's drift has kappa times the variance of the climate's innovations. */
    final double driftRatio;

    final DMatrixRMaj covariance;

    /**
     * By unfiltered and then filtered slot: its expected change, given the change of the filtered
     * slots. What is left over is independent of all the data.
     */
    final DMatrixRMaj link;

    private final Space space;
    private @Nullable Cholesky factor;

    Innovations(Space space, double range, double anisotropy, double driftRatio) {
        this.driftRatio = driftRatio;
        this.space = space;
        this.range = range;
        this.anisotropy = anisotropy;
        Matrices.Entries entries = EndPrior.matern(space.matern, range, anisotropy, 1, space.cells);
        int size = space.size;
        covariance = new DMatrixRMaj(size, size);
        for (int i = Space.SHIFTS; i < size; i++) {
            for (int j = Space.SHIFTS; j <= i; j++) {
                double entry = entries.at(i - Space.SHIFTS, j - Space.SHIFTS);
                covariance.data[i * size + j] = entry;
                covariance.data[j * size + i] = entry;
            }
        }
        for (int slot = Space.SHIFTS; slot < space.filtered; slot++) {
            covariance.add(slot, slot, driftRatio * space.driftShares[slot]);
        }
        link = link();
    }

    private DMatrixRMaj link() {
        int filtered = space.filtered;
        int others = space.size - filtered;
        DMatrixRMaj kriging =
                factor(filtered).solve(Matrices.of(filtered, others, (i, j) -> covariance.unsafe_get(i, filtered + j)));
        DMatrixRMaj result = CommonOps_DDRM.transpose(kriging, null);
        for (int shift = 0; shift < Space.SHIFTS; shift++) {
            double[] loading = space.loadings[shift];
            for (int j = 0; j < others; j++) {
                result.set(
                        j,
                        shift,
                        loading[filtered + j]
                                - Vectors.dot(
                                        result.data,
                                        j * filtered + Space.SHIFTS,
                                        loading,
                                        Space.SHIFTS,
                                        filtered - Space.SHIFTS));
            }
        }
        return result;
    }

    /** The factor of Sigma with ones on the shifts' diagonal, so that it has the same slots. */
    Cholesky factor() {
        if (factor == null) {
            factor = factor(space.size);
        }
        return factor;
    }

    private Cholesky factor(int slots) {
        DMatrixRMaj block = CommonOps_DDRM.extract(covariance, 0, slots, 0, slots);
        for (int shift = 0; shift < Space.SHIFTS; shift++) {
            block.set(shift, shift, 1);
        }
        return Cholesky.of(block);
    }

    /** Extends a change of the filtered slots to every slot by its expectation. */
    double[] extend(double[] change) {
        return Vectors.concat(change, Matrices.times(link, change));
    }

    /** The transpose of {@link #extend}. */
    double[] collect(double[] values) {
        double[] collected = Matrices.transposeTimes(link, Arrays.copyOfRange(values, space.filtered, space.size));
        for (int slot = 0; slot < collected.length; slot++) {
            collected[slot] += values[slot];
        }
        return collected;
    }

    /** The squared Mahalanobis length of what {@link #link} leaves unexplained of a change in every slot. */
    double unexplained(double[] change) {
        double[] innovation = change.clone();
        space.shift(innovation, -change[0], -change[1]);
        double[] white = factor().solveLower(innovation);
        return Vectors.dot(white, space.filtered, white, space.filtered, space.size - space.filtered);
    }
}
