package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.math.Vectors;

/** The covariance Sigma of the innovations with the records' drift, by slot. It is zero for the shifts. */
public final class Innovations {

    /** rho, in grid steps. */
    public final double range;

    /** nu, in radians. */
    public final double anisotropy;

    /** kappa: a lone record's drift has kappa times the variance of the climate's innovations. */
    public final double driftRatio;

    public final DMatrixRMaj covariance;

    /**
     * By unfiltered and then filtered slot: its expected change, given the change of the filtered
     * slots. What is left over is independent of all the data.
     */
    public final DMatrixRMaj link;

    private final Slots space;
    private final Matern matern;

    /** Gives the Matern covariance a mean variance of 1. */
    private final double scale;

    public Innovations(Slots space, double range, double anisotropy, double driftRatio) {
        this.driftRatio = driftRatio;
        this.space = space;
        this.range = range;
        this.anisotropy = anisotropy;
        matern = space.matern.matern(range, anisotropy);
        scale = 1 / matern.meanVariance();
        int size = space.size;
        covariance = new DMatrixRMaj(size, size);
        for (int i = Slots.SHIFTS; i < size; i++) {
            for (int j = Slots.SHIFTS; j <= i; j++) {
                double entry = scale * matern.covariance(space.cells[i - Slots.SHIFTS], space.cells[j - Slots.SHIFTS]);
                covariance.data[i * size + j] = entry;
                covariance.data[j * size + i] = entry;
            }
        }
        addDrift();
        link = link();
    }

    /** The same for another kappa. */
    public Innovations(Innovations other, double driftRatio) {
        this.driftRatio = driftRatio;
        space = other.space;
        range = other.range;
        anisotropy = other.anisotropy;
        matern = other.matern;
        scale = other.scale;
        covariance = other.covariance.copy();
        addDrift();
        link = link();
    }

    private void addDrift() {
        for (int slot = Slots.SHIFTS; slot < space.filtered; slot++) {
            int cell = space.cells[slot - Slots.SHIFTS];
            covariance.set(slot, slot, scale * matern.covariance(cell, cell) + driftRatio * space.driftShares[slot]);
        }
    }

    private DMatrixRMaj link() {
        int filtered = space.filtered;
        int others = space.size - filtered;
        DMatrixRMaj block = CommonOps_DDRM.extract(covariance, 0, filtered, 0, filtered);
        for (int shift = 0; shift < Slots.SHIFTS; shift++) {
            block.set(shift, shift, 1);
        }
        DMatrixRMaj kriging = Cholesky.of(block)
                .solve(Matrices.of(filtered, others, (i, j) -> covariance.unsafe_get(i, filtered + j)));
        DMatrixRMaj result = CommonOps_DDRM.transpose(kriging, null);
        for (int shift = 0; shift < Slots.SHIFTS; shift++) {
            double[] loading = space.loadings[shift];
            for (int j = 0; j < others; j++) {
                result.set(
                        j,
                        shift,
                        loading[filtered + j]
                                - Vectors.dot(
                                        result.data,
                                        j * filtered + Slots.SHIFTS,
                                        loading,
                                        Slots.SHIFTS,
                                        filtered - Slots.SHIFTS));
            }
        }
        return result;
    }

    /** A draw from N(0, Sigma), by slot. */
    public double[] draw(RandomStream random) {
        double[] map = matern.draw(random);
        double sd = Math.sqrt(scale);
        double[] values = new double[space.size];
        for (int slot = Slots.SHIFTS; slot < values.length; slot++) {
            values[slot] = sd * map[space.cells[slot - Slots.SHIFTS]];
            if (space.drifts && slot < space.filtered) {
                values[slot] += Math.sqrt(driftRatio * space.driftShares[slot]) * random.normal();
            }
        }
        return values;
    }

    /** Extends a change of the filtered slots to every slot by its expectation. */
    public double[] extend(double[] change) {
        return Vectors.concat(change, Matrices.times(link, change));
    }

    /** The transpose of {@link #extend}. */
    public double[] collect(double[] values) {
        double[] collected = Matrices.transposeTimes(link, Arrays.copyOfRange(values, space.filtered, space.size));
        for (int slot = 0; slot < collected.length; slot++) {
            collected[slot] += values[slot];
        }
        return collected;
    }
}
