package org.paleofield.core.internal.matern;

import org.paleofield.core.data.Grid;

/**
 * A grid padded by three cells, which keeps the reflecting boundary away from the data. A grid that goes round the globe
 * is joined instead. Distances are counted in grid steps. A position on the padded grid is a "node".
 */
public final class MaternGrid {
    private static final int PADDING = 3;

    final Line meridian;
    final Line parallel;
    private final Grid grid;

    public MaternGrid(Grid grid) {
        this.grid = grid;
        meridian = new Line(grid.rows(), PADDING, false);
        parallel = new Line(grid.columns(), PADDING, grid.isPeriodic());
    }

    /**
     * The covariance with these parameters.
     *
     * @param range rho, in grid steps
     * @param anisotropy nu, in radians between 0 and pi/2; below pi/4, correlation reaches further east than north
     */
    public Matern matern(double range, double anisotropy) {
        return new Matern(this, range, anisotropy);
    }

    public int cells() {
        return grid.cells();
    }

    /** The size of a step, for reporting a range: the geometric mean of both spacings. */
    public double degreesPerStep() {
        return Math.sqrt(grid.latitudeStep() * grid.longitudeStep());
    }

    int nodes() {
        return meridian.size * parallel.size;
    }

    int row(int cell) {
        return cell / grid.columns() + meridian.padding;
    }

    int column(int cell) {
        return cell % grid.columns() + parallel.padding;
    }

    int node(int cell) {
        return row(cell) * parallel.size + column(cell);
    }
}
