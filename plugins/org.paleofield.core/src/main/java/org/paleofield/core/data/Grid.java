package org.paleofield.core.data;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/**
 * A rectilinear grid of cell centres, in degrees, both axes ascending. Longitudes run on across 0 or 180 degrees without
 * a jump, so they may lie outside either convention. Cell {@code row * columns() + column} has the row's latitude.
 */
public final class Grid implements Storable {
    public static final double EARTH_RADIUS_KM = 6371;
    private static final double TOLERANCE = 1e-4;
    private static final int MOST_CELLS = Integer.MAX_VALUE - 8;

    private final double[] lats;
    private final double[] lons;

    private Grid(double[] lats, double[] lons) {
        this.lats = lats;
        this.lons = lons;
    }

    public static Grid of(double[] latitudes, double[] longitudes) {
        requireAscending(latitudes, "latitudes");
        requireAscending(longitudes, "longitudes");
        if (latitudes[0] < -90 - TOLERANCE || latitudes[latitudes.length - 1] > 90 + TOLERANCE) {
            throw new InputException(
                    "The grid's latitudes go beyond the poles.", "Check that the axes are not swapped.");
        }
        if (longitudes[longitudes.length - 1] - longitudes[0] >= 360) {
            throw new InputException("The grid's longitudes go round more than once.", "Remove the repeated columns.");
        }
        double cells = (double) latitudes.length * longitudes.length;
        if (cells > MOST_CELLS) {
            throw new InputException(
                    "A grid of " + latitudes.length + " x " + longitudes.length + " cells needs about "
                            + Text.number(Double.BYTES * cells / 1e9)
                            + " GB for one map, and has more than the 2 billion cells that a grid may have.",
                    "Cut a region out of the file or coarsen it first, as with cdo sellonlatbox or cdo gridboxmean.");
        }
        return new Grid(latitudes.clone(), longitudes.clone());
    }

    /** An evenly spaced grid, from the centre of its south-west cell. */
    public static Grid regular(double south, double west, double step, int rows, int columns) {
        return of(
                IntStream.range(0, rows).mapToDouble(i -> south + i * step).toArray(),
                IntStream.range(0, columns).mapToDouble(i -> west + i * step).toArray());
    }

    public int rows() {
        return lats.length;
    }

    public int columns() {
        return lons.length;
    }

    public int cells() {
        return lats.length * lons.length;
    }

    public double[] latitudes() {
        return lats.clone();
    }

    public double[] longitudes() {
        return lons.clone();
    }

    public double lat(int cell) {
        return lats[cell / lons.length];
    }

    public double lon(int cell) {
        return lons[cell % lons.length];
    }

    /** The rows() + 1 edges, halfway between the centres and no further than the poles. */
    public double[] latitudeEdges() {
        return IntStream.rangeClosed(0, rows()).mapToDouble(this::latitudeEdge).toArray();
    }

    /** The columns() + 1 edges. */
    public double[] longitudeEdges() {
        return IntStream.rangeClosed(0, columns())
                .mapToDouble(this::longitudeEdge)
                .toArray();
    }

    /** The mean spacing of the rows. A single row is as high as the columns are wide. */
    public double latitudeStep() {
        return step(lats.length > 1 ? lats : lons);
    }

    public double longitudeStep() {
        return step(lons.length > 1 ? lons : lats);
    }

    /** Whether the columns go all the way round. */
    public boolean isPeriodic() {
        return Math.abs(columns() * longitudeStep() - 360) < 0.01 * longitudeStep();
    }

    /** The cell's area in square kilometres. */
    public double area(int cell) {
        int row = cell / columns();
        int column = cell % columns();
        double band = Math.sin(Math.toRadians(latitudeEdge(row + 1))) - Math.sin(Math.toRadians(latitudeEdge(row)));
        return EARTH_RADIUS_KM
                * EARTH_RADIUS_KM
                * band
                * Math.toRadians(longitudeEdge(column + 1) - longitudeEdge(column));
    }

    /** The cell around a point, in any longitude convention. A point on an inner edge goes north or east. */
    public OptionalInt locate(double lat, double lon) {
        double west = longitudeEdge(0);
        double wrapped = lon - 360 * Math.floor((lon - west) / 360);
        boolean inside = lat >= latitudeEdge(0)
                && lat <= latitudeEdge(rows())
                && (wrapped <= longitudeEdge(columns()) || (isPeriodic() && Double.isFinite(wrapped)));
        return inside ? OptionalInt.of(nearest(lats, lat) * columns() + nearest(lons, wrapped)) : OptionalInt.empty();
    }

    /** Whether both grids have the same centres, up to the rounding of single-precision files and whole turns. */
    public boolean matches(Grid other) {
        return rows() == other.rows()
                && columns() == other.columns()
                && IntStream.range(0, rows()).allMatch(i -> Math.abs(lats[i] - other.lats[i]) < TOLERANCE)
                && IntStream.range(0, columns())
                        .allMatch(i -> Math.abs(Math.IEEEremainder(lons[i] - other.lons[i], 360)) < TOLERANCE);
    }

    /** The great-circle distance, by the haversine formula. */
    public static double distanceKm(double lat1, double lon1, double lat2, double lon2) {
        double north = Math.sin(Math.toRadians(lat2 - lat1) / 2);
        double east = Math.sin(Math.toRadians(lon2 - lon1) / 2);
        double h = north * north + Math.cos(Math.toRadians(lat1)) * Math.cos(Math.toRadians(lat2)) * east * east;
        return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(h)));
    }

    /** A cell as messages name it, such as "lat 51, lon -3". */
    public String describe(int cell) {
        return "lat " + Text.degrees(lat(cell)) + ", lon " + Text.degrees(lon(cell));
    }

    @Override
    public Parts toParts() {
        return Parts.of("grid", 1).with("latitudes", lats).with("longitudes", lons);
    }

    public static Grid fromParts(Parts parts) {
        return of(parts.expect("grid", 1).numbers("latitudes"), parts.numbers("longitudes"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid that && Arrays.equals(lats, that.lats) && Arrays.equals(lons, that.lons);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(lats) + Arrays.hashCode(lons);
    }

    @Override
    public String toString() {
        return rows() + " x " + columns() + " cells from " + describe(0) + " to " + describe(cells() - 1);
    }

    private double latitudeEdge(int index) {
        return Math.max(-90, Math.min(90, edge(lats, index, latitudeStep())));
    }

    private double longitudeEdge(int index) {
        return edge(lons, index, longitudeStep());
    }

    private static double edge(double[] centres, int index, double loneStep) {
        int n = centres.length;
        if (index == 0) {
            return centres[0] - (n > 1 ? centres[1] - centres[0] : loneStep) / 2;
        }
        if (index == n) {
            return centres[n - 1] + (n > 1 ? centres[n - 1] - centres[n - 2] : loneStep) / 2;
        }
        return (centres[index - 1] + centres[index]) / 2;
    }

    private static double step(double[] centres) {
        return centres.length > 1 ? (centres[centres.length - 1] - centres[0]) / (centres.length - 1) : 1;
    }

    private static int nearest(double[] centres, double x) {
        int found = Arrays.binarySearch(centres, x);
        int above = Math.min(found >= 0 ? found : -found - 1, centres.length - 1);
        return above > 0 && x < (centres[above - 1] + centres[above]) / 2 ? above - 1 : above;
    }

    private static void requireAscending(double[] centres, String name) {
        boolean sound = centres.length > 0
                && Arrays.stream(centres).allMatch(Double::isFinite)
                && IntStream.range(1, centres.length).allMatch(i -> centres[i] > centres[i - 1]);
        if (!sound) {
            throw new InputException(
                    "The grid's " + name + " are missing, repeated or out of order.",
                    "Check the coordinates in the source.");
        }
    }
}
