package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;

/**
 * A box of latitudes and longitudes, in degrees. A side that is NaN is open. The box runs east from its west side, so 170
 * to -170 crosses the date line.
 */
public record Region(double south, double north, double west, double east) {
    public static final Region EVERYWHERE = new Region(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final double SLACK = 1e-4;

    public Region {
        if (south > north) {
            throw new InputException("The region's south is north of its north.", "Swap the two.");
        }
        if (Double.isNaN(west) != Double.isNaN(east)) {
            throw new InputException("The region has only one of west and east.", "Give both, or neither.");
        }
        if (east < west) {
            east += 360 * Math.ceil((west - east) / 360);
        }
        east = Math.min(east, west + 360);
    }

    /** What the grid's cells cover. */
    public static Region of(Grid grid) {
        double[] lats = grid.latitudeEdges();
        double[] lons = grid.longitudeEdges();
        return grid.isPeriodic()
                ? new Region(lats[0], lats[grid.rows()], Double.NaN, Double.NaN)
                : new Region(lats[0], lats[grid.rows()], lons[0], lons[grid.columns()]);
    }

    /** The part that both cover. */
    public Region and(Region other) {
        double low = Double.isNaN(south) || other.south > south ? other.south : south;
        double high = Double.isNaN(north) || other.north < north ? other.north : north;
        Region across = Double.isNaN(west) ? other : this;
        double left = across.west;
        double right = across.east;
        if (!Double.isNaN(west + other.west)) {
            double turns = 360 * Math.rint((west + east - other.west - other.east) / 720);
            left = Math.max(west, other.west + turns);
            right = Math.min(east, other.east + turns);
        }
        if (low >= high || left >= right) {
            throw new InputException(
                    "The grids do not overlap: " + this + " and " + other + ".",
                    "Leave out the one that lies elsewhere.");
        }
        return new Region(low, high, left, right);
    }

    /** The cells whose centres lie in the box, with longitudes in the box's convention. */
    public Grid crop(Grid grid) {
        double[] lats = Arrays.stream(grid.latitudes())
                .filter(lat -> !(lat < south - SLACK || lat > north + SLACK))
                .toArray();
        double[] lons = Double.isNaN(west)
                ? grid.longitudes()
                : Arrays.stream(grid.longitudes())
                        .map(lon -> lon - 360 * Math.floor((lon - west + SLACK) / 360))
                        .filter(lon -> lon <= east + SLACK)
                        .sorted()
                        .toArray();
        if (lats.length == 0 || lons.length == 0) {
            throw new InputException(
                    "No cell lies in the region " + this + "; the grid has " + grid + ".",
                    "Choose a region that holds some of them.");
        }
        double outside = grid.longitudes()[0] + 360 - grid.longitudes()[grid.columns() - 1];
        if (!grid.isPeriodic()
                && IntStream.range(1, lons.length)
                        .anyMatch(i -> lons[i] - lons[i - 1] > Math.max(outside, 2 * grid.longitudeStep()) - SLACK)) {
            throw new InputException(
                    "The region " + this + " holds both ends of the grid, which has " + grid
                            + ", and not what is between.",
                    "Check that west and east are not swapped.");
        }
        return Grid.of(lats, lons);
    }

    /** Square cells that fill the box from its south-west corner. An open side follows the data, in whole cells. */
    public Grid cells(double size, Region data) {
        double low = Double.isNaN(south) ? Math.max(-90, size * Math.ceil(data.south / size - 0.5)) : south;
        double high = Double.isNaN(north) ? data.north : north;
        double left = Double.isNaN(west) ? size * Math.ceil(data.west / size - 0.5) : west;
        double width = (Double.isNaN(west) ? data.east : east) - left;
        double rows = Math.floor((high - low) / size + 0.5);
        double columns = Math.min(
                Math.floor(360 / size + SLACK),
                Double.isNaN(width) ? Double.POSITIVE_INFINITY : Math.floor(width / size + 0.5));
        if (rows < 1 || columns < 1) {
            throw new InputException(
                    "No cell of " + Text.number(size) + " degrees fits in the region.",
                    "Choose smaller cells or a larger region.");
        }
        Memory.require(
                100.0 * rows * columns,
                "A grid of " + (long) rows + " x " + (long) columns + " cells",
                "the region, or use larger cells");
        return Grid.of(centres(low, size, (int) rows), centres(Double.isNaN(left) ? -180 : left, size, (int) columns));
    }

    @Override
    public String toString() {
        return "lat " + Text.number(Double.isNaN(south) ? -90 : south) + " to "
                + Text.number(Double.isNaN(north) ? 90 : north)
                + (Double.isNaN(west) ? ", all longitudes" : ", lon " + Text.number(west) + " to " + Text.number(east));
    }

    private static double[] centres(double edge, double size, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.rint(1e9 * (edge + (i + 0.5) * size)) / 1e9)
                .toArray();
    }
}
