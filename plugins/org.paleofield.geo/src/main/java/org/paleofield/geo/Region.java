package org.paleofield.geo;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Grid;

/** The part of the world between two parallels and two meridians, in degrees. The east may exceed 180. */
public record Region(double south, double north, double west, double east) {
    public Region {
        if (!(south >= -90 && north > south && north <= 90 && east > west && east <= west + 360 + 1e-9)) {
            throw new IllegalArgumentException("No region has the limits " + List.of(south, north, west, east));
        }
    }

    /** The grid's cells; a grid that goes all the way round is centred on Greenwich. */
    public static Region of(Grid grid) {
        double[] lats = grid.latitudeEdges();
        double[] lons = grid.longitudeEdges();
        boolean round = grid.isPeriodic() || lons[grid.columns()] - lons[0] >= 360;
        return new Region(lats[0], lats[grid.rows()], round ? -180 : lons[0], round ? 180 : lons[grid.columns()]);
    }

    /** The narrowest region with all the places and a margin. Places without a valid position are ignored. */
    public static Region around(double[] lats, double[] lons) {
        int[] known = IntStream.range(0, lats.length)
                .filter(i -> Math.abs(lats[i]) <= 90 && Double.isFinite(lons[i]))
                .toArray();
        if (known.length == 0) {
            throw new InputException("No row has a valid latitude and longitude.", "Give both in decimal degrees.");
        }
        double[] along = Arrays.stream(known)
                .mapToDouble(i -> Math.IEEEremainder(lons[i], 360))
                .sorted()
                .toArray();
        // The region is the rest of the circle once its widest empty stretch is taken out.
        double west = along[0];
        double east = along[along.length - 1];
        for (int i = 1; i < along.length; i++) {
            if (along[i - 1] + 360 - along[i] < east - west) {
                west = along[i];
                east = along[i - 1] + 360;
            }
        }
        DoubleSummaryStatistics up =
                Arrays.stream(known).mapToDouble(i -> lats[i]).summaryStatistics();
        double size = Math.max(up.getMax() - up.getMin(), east - west);
        double margin = Math.min(5, Math.max(1.5, 0.04 * size));
        double tall = Math.max(margin, (0.2 * size - up.getMax() + up.getMin()) / 2);
        double wide = Math.max(
                margin, (Math.min(120, 0.7 * size / Math.cos(Math.toRadians(up.getAverage()))) - east + west) / 2);
        boolean round = east - west > 280;
        return new Region(
                Math.max(-90, up.getMin() - tall),
                Math.min(90, up.getMax() + tall),
                round ? -180 : west - wide,
                round ? 180 : east + wide);
    }

    public double width() {
        return east - west;
    }

    public double height() {
        return north - south;
    }

    /** A region that goes all the way round, turned to have this longitude in the middle; any other is unchanged. */
    public Region centredOn(double lon) {
        return goesRound() ? new Region(south, north, lon - 180, lon + 180) : this;
    }

    /** The same longitude, counted so that it lies within one turn east of the western edge. */
    public double wrap(double lon) {
        return lon - 360 * Math.floor((lon - west) / 360);
    }

    public boolean contains(double lat, double lon) {
        return lat >= south && lat <= north && wrap(lon) <= east;
    }

    boolean goesRound() {
        return width() > 360 - 1e-6;
    }

    double middleLat() {
        return (south + north) / 2;
    }

    double middleLon() {
        return (west + east) / 2;
    }
}
