package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Vectors;

/**
 * The order of the values of one time step. Slots 0 and 1 hold the running sums of the shifts mu^1 and mu^2. Next comes
 * what the records of each cell with data see; with the shifts, that is the filter's state. The other cells follow. If
 * records drift, they see the climate plus their drift, and their cells come a second time, for the climate alone.
 */
public final class Slots {

    public static final int SHIFTS = 2;

    public final MaternGrid matern;

    /** The grid cell of each slot after the shifts. */
    public final int[] cells;

    public final int size;
    public final int filtered;
    public final boolean drifts;

    /** By shift and slot, what one unit of the shift adds: w and 1 - w in a cell (equation 4.20). */
    public final double[][] loadings;

    /**
     * By filtered slot, the variance of the drift of its cell's mean record over that of a single record. It is 0 for the
     * shifts, and if records do not drift.
     */
    public final double[] driftShares;

    private final int[] slots;

    /** The map has a drift share for each cell with data, in ascending order. */
    public Slots(Grid grid, int[] domain, Map<Integer, Double> observed, boolean drifts) {
        matern = new MaternGrid(grid);
        this.drifts = drifts;
        cells = IntStream.concat(
                        observed.keySet().stream().mapToInt(Integer::intValue),
                        Arrays.stream(domain).filter(cell -> drifts || !observed.containsKey(cell)))
                .toArray();
        size = SHIFTS + cells.length;
        filtered = SHIFTS + observed.size();
        driftShares = Vectors.concat(
                new double[SHIFTS],
                observed.values().stream()
                        .mapToDouble(share -> drifts ? share : 0)
                        .toArray());
        slots = new int[grid.cells()];
        Arrays.fill(slots, -1);
        loadings = new double[SHIFTS][size];
        loadings[0][0] = 1;
        loadings[1][1] = 1;
        double south = grid.lat(0);
        double north = grid.lat(grid.cells() - 1);
        for (int slot = SHIFTS; slot < size; slot++) {
            int cell = cells[slot - SHIFTS];
            slots[cell] = slot;
            loadings[0][slot] = north > south ? (grid.lat(cell) - south) / (north - south) : 0.5;
            loadings[1][slot] = 1 - loadings[0][slot];
        }
    }

    /** Of a cell's climate; -1 for a cell outside the domain. */
    public int slot(int cell) {
        return slots[cell];
    }

    public int[] slots(int[] someCells) {
        return Arrays.stream(someCells).map(this::slot).toArray();
    }

    /** Of what the records in a cell see. */
    public int dataSlot(int cell) {
        return SHIFTS + Arrays.binarySearch(cells, 0, filtered - SHIFTS, cell);
    }

    /** The slot of the climate in the same cell. */
    public int climateSlot(int slot) {
        return slots[cells[slot - SHIFTS]];
    }

    /** Adds what these shifts do to the first {@code values.length} slots. */
    public void shift(double[] values, double first, double second) {
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] += first * loadings[0][slot] + second * loadings[1][slot];
        }
    }
}
