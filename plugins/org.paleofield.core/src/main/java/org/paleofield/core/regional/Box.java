package org.paleofield.core.regional;

import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;

/** A rectangle in degrees, which runs eastwards from its west edge: 160 to -150 crosses the date line. */
public record Box(double south, double north, double west, double east) {

    /** Overlaps narrower than this, in degrees, come from rounded coordinates. */
    private static final double SLIVER = 1e-4;

    public Box {
        if (!(south >= -90 && south < north && north <= 90)) {
            throw new InputException(
                    "A box cannot run from latitude " + Text.number(south) + " to " + Text.number(north) + ".",
                    "Give the south edge and then the north edge, both between -90 and 90.");
        }
        if (!(Math.abs(west) <= 720 && Math.abs(east) <= 720) || west == east) {
            throw new InputException(
                    "A box cannot run from longitude " + Text.number(west) + " to " + Text.number(east) + ".",
                    "Give the west edge and then a different east edge; -180 to 180 goes all the way round.");
        }
    }

    /** The box that the grid's cells fill. */
    static Box around(Grid grid) {
        double[] lats = grid.latitudeEdges();
        double[] lons = grid.longitudeEdges();
        return new Box(lats[0], lats[grid.rows()], lons[0], Math.min(lons[grid.columns()], lons[0] + 360));
    }

    /** The share of this box's area that lies in each cell. */
    double[] shares(Grid grid) {
        double[] lats = grid.latitudeEdges();
        double[] lons = grid.longitudeEdges();
        double width = east - west - 360 * (Math.ceil((east - west) / 360) - 1);
        double[] shares = new double[grid.cells()];
        for (int cell = 0; cell < shares.length; cell++) {
            int row = cell / grid.columns();
            int column = cell % grid.columns();
            double low = Math.max(south, lats[row]);
            double high = Math.min(north, lats[row + 1]);
            // Measured eastwards from the west edge, a cell can reach the box in this turn and in the next.
            double from = lons[column] - west - 360 * Math.floor((lons[column] - west) / 360);
            double to = from + lons[column + 1] - lons[column];
            double overlap = Math.max(0, Math.min(to, width) - from) + Math.max(0, Math.min(to - 360, width));
            if (high - low > SLIVER && overlap > SLIVER) {
                shares[cell] = band(low, high) / band(south, north) * overlap / width;
            }
        }
        return shares;
    }

    private static double band(double low, double high) {
        return Math.sin(Math.toRadians(high)) - Math.sin(Math.toRadians(low));
    }
}
