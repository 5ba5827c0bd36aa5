package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Grid;

/** A curvilinear grid, as ocean and regional models have: each cell has its own latitude and longitude, or NaN for none. */
public final class Mesh {
    private final int rows;
    private final int columns;
    private final double[] lats;
    private final double[] lons;

    private Mesh(int rows, int columns, double[] lats, double[] lons) {
        this.rows = rows;
        this.columns = columns;
        this.lats = lats;
        this.lons = lons;
    }

    /** The centres come row after row. */
    public static Mesh of(int rows, int columns, double[] latitudes, double[] longitudes) {
        if (rows < 2
                || columns < 2
                || Arrays.stream(latitudes).anyMatch(lat -> Math.abs(lat) > 90.001)
                || Arrays.stream(longitudes).anyMatch(lon -> Math.abs(lon) > 1000)
                || IntStream.range(0, rows * columns)
                        .allMatch(cell -> Double.isNaN(latitudes[cell] + longitudes[cell]))) {
            throw new InputException(
                    "The coordinates of the curvilinear grid are too few or impossible.", "Check them in the source.");
        }
        return new Mesh(rows, columns, latitudes.clone(), longitudes.clone());
    }

    /** The box around the centres; its longitudes are open if the cells go all the way round. */
    public Region extent() {
        DoubleSummaryStatistics north =
                Arrays.stream(lats).filter(Double::isFinite).summaryStatistics();
        double[] sorted = Arrays.stream(lons)
                .filter(Double::isFinite)
                .map(lon -> Math.IEEEremainder(lon, 360))
                .sorted()
                .toArray();
        double west = sorted[0];
        double gap = sorted[0] + 360 - sorted[sorted.length - 1];
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > gap) {
                gap = sorted[i] - sorted[i - 1];
                west = sorted[i];
            }
        }
        west = gap < 2 * 360.0 / columns ? Double.NaN : west;
        return new Region(north.getMin(), north.getMax(), west, west + 360 - gap);
    }

    /** A round cell size, in degrees, near the typical distance between neighbours. */
    public double typicalStep() {
        double[] steps = IntStream.range(0, lats.length - columns)
                .filter(cell -> cell % columns > 0)
                .mapToDouble(cell -> Math.max(distance(cell, cell - 1), distance(cell, cell + columns)))
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        double median = steps.length == 0 ? 1 : steps[steps.length / 2];
        return DoubleStream.of(0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 2.5, 5)
                .filter(size -> size >= 0.8 * median)
                .findFirst()
                .orElse(10);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    double lat(int cell) {
        return lats[cell];
    }

    double lon(int cell) {
        return lons[cell];
    }

    /** Whether the first column lies next to the last, as its continuation. */
    boolean isPeriodic() {
        long joined = IntStream.range(0, rows)
                .map(row -> row * columns)
                .filter(first -> {
                    int last = first + columns - 1;
                    double gap = distance(last, first);
                    return gap > 0 && gap < 1.5 * distance(last, last - 1) && distance(last - 1, first) > gap;
                })
                .count();
        return columns > 3 && 2 * joined > rows;
    }

    /** How many columns at the end repeat those at the start, as the halo of an ocean model does. */
    int repeatedColumns() {
        return IntStream.of(2, 1)
                .filter(halo -> columns > 2 * halo
                        && IntStream.range(0, rows)
                                .allMatch(row -> distance(row * columns, (row + 1) * columns - halo) < 1e-4))
                .findFirst()
                .orElse(0);
    }

    /** The columns of a grid whose longitude, after whole turns, lies between two others: by index, that longitude. */
    static Map<Integer, Double> columnsBetween(double[] longitudes, double low, double high) {
        Map<Integer, Double> found = new LinkedHashMap<>();
        for (double turns = 360 * Math.floor((low - longitudes[0]) / 360);
                longitudes[0] + turns <= high;
                turns += 360) {
            for (int c = firstFrom(longitudes, low - turns);
                    c < longitudes.length && longitudes[c] + turns <= high;
                    c++) {
                found.put(c, longitudes[c] + turns);
            }
        }
        return found;
    }

    static int firstFrom(double[] ascending, double x) {
        int found = Arrays.binarySearch(ascending, x);
        return found >= 0 ? found : -found - 1;
    }

    private double distance(int a, int b) {
        return Math.toDegrees(Grid.distanceKm(lats[a], lons[a], lats[b], lons[b]) / Grid.EARTH_RADIUS_KM);
    }
}
