package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;

/**
 * What is observed of the slots at one end, as rows: the anchor's cells, whose mean counts as an observation of them, and
 * at the young end the drifts, which are zero there.
 */
public final class FarEnd {

    public final EndPrior anchor;
    public final int rows;

    /** The slot of each row, and for a drift the slot that is subtracted from it. */
    private final int[] added;

    private final int[] subtracted;
    private final int anchored;
    private final int slots;

    public FarEnd(Slots space, EndPrior anchor, boolean youngest) {
        this.anchor = anchor;
        slots = space.size;
        anchored = anchor.cells.length;
        int[] drifting = IntStream.range(Slots.SHIFTS, youngest && space.drifts ? space.filtered : 0)
                .toArray();
        added = IntStream.concat(Arrays.stream(space.slots(anchor.cells)), Arrays.stream(drifting))
                .toArray();
        subtracted = Arrays.stream(drifting).map(space::climateSlot).toArray();
        rows = added.length;
    }

    /** From the anchor's cells to all rows. */
    public double[] padded(double[] values) {
        return Arrays.copyOf(values, rows);
    }

    /** From slots to rows. */
    public double[] observe(double[] bySlot) {
        double[] values = Sorting.gather(bySlot, added);
        for (int row = anchored; row < rows; row++) {
            values[row] -= bySlot[subtracted[row - anchored]];
        }
        return values;
    }

    /** The transpose of {@link #observe}. */
    public double[] spread(double[] byRow) {
        double[] values = new double[slots];
        for (int row = 0; row < rows; row++) {
            values[added[row]] += byRow[row];
            if (row >= anchored) {
                values[subtracted[row - anchored]] -= byRow[row];
            }
        }
        return values;
    }

    /** The lower triangle of the observations' covariance, if the slots have the given one. */
    public DMatrixRMaj covariance(Matrices.Entries bySlot) {
        var total = new DMatrixRMaj(rows, rows);
        for (int a = 0; a < rows; a++) {
            for (int b = 0; b <= a; b++) {
                total.data[a * rows + b] = a < anchored
                        ? bySlot.at(added[a], added[b]) + anchor.covariance.unsafe_get(a, b)
                        : withRow(bySlot, added[a], b) - withRow(bySlot, subtracted[a - anchored], b);
            }
        }
        return total;
    }

    private double withRow(Matrices.Entries bySlot, int slot, int row) {
        return bySlot.at(slot, added[row]) - (row < anchored ? 0 : bySlot.at(slot, subtracted[row - anchored]));
    }
}
