package org.paleofield.core.model.reduced.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.proxy.Place;

/** The centre of a Gaussian kernel. */
public record Knot(double lat, double lon) {
    private static final int MOST_ROUNDS = 100;

    /** One knot for each row. */
    public static List<Knot> read(Table table) {
        Role.LAT.require(table);
        Role.LON.require(table);
        List<Place> places = Place.of(table);
        List<Integer> lacking = places.stream()
                .filter(place -> !place.isLocated())
                .map(place -> place.row() + 1)
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(
                    "The knots lack a latitude or longitude in these rows: " + Text.list(lacking) + ".",
                    "Add the coordinates, or remove those rows.");
        }
        if (places.isEmpty()) {
            throw new InputException(
                    "The table of knots is empty.",
                    "Fill it, or disconnect it to have the knots placed automatically.");
        }
        return places.stream()
                .map(place -> new Knot(place.lat(), place.lon()))
                .distinct()
                .toList();
    }

    /** Spreads knots evenly over the cells by k-means, starting from cells that lie far apart. */
    public static List<Knot> spread(Geometry geometry, int count) {
        double[] lats = geometry.lats();
        double[] lons = geometry.lons();
        List<Knot> knots = new ArrayList<>(List.of(new Knot(lats[0], lons[0])));
        while (knots.size() < Math.min(count, geometry.size())) {
            int farthest = IntStream.range(0, geometry.size())
                    .boxed()
                    .max(Comparator.comparingDouble(
                            cell -> knots.get(nearest(geometry, cell, knots)).distance(geometry, cell)))
                    .orElseThrow();
            knots.add(new Knot(lats[farthest], lons[farthest]));
        }
        int[] owners = new int[0];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int[] next = IntStream.range(0, geometry.size())
                    .map(cell -> nearest(geometry, cell, knots))
                    .toArray();
            if (Arrays.equals(next, owners)) {
                break;
            }
            owners = next;
            for (int k = 0; k < knots.size(); k++) {
                int knot = k;
                int[] own = IntStream.range(0, next.length)
                        .filter(cell -> next[cell] == knot)
                        .toArray();
                if (own.length > 0) {
                    knots.set(k, knots.get(k).centreOf(Sorting.gather(lats, own), Sorting.gather(lons, own)));
                }
            }
        }
        return List.copyOf(knots);
    }

    /** The median distance from a knot to its nearest neighbour; 0 for a lone knot. */
    public static double spacing(List<Knot> knots) {
        return Sorting.median(knots.stream()
                .mapToDouble(knot -> knots.stream()
                        .mapToDouble(other -> Grid.distanceKm(knot.lat, knot.lon, other.lat, other.lon))
                        .filter(d -> d > 0)
                        .min()
                        .orElse(0))
                .toArray());
    }

    double distance(Geometry geometry, int cell) {
        return geometry.distance(cell, lat, lon);
    }

    /** Longitudes are averaged about this knot's, so that a cluster may straddle the seam of a global grid. */
    private Knot centreOf(double[] lats, double[] lons) {
        double[] east = Arrays.stream(lons)
                .map(each -> Math.IEEEremainder(each - lon, 360))
                .toArray();
        return new Knot(Moments.mean(lats), lon + Moments.mean(east));
    }

    private static int nearest(Geometry geometry, int cell, List<Knot> knots) {
        return Sorting.order(knots.stream()
                .mapToDouble(knot -> knot.distance(geometry, cell))
                .toArray())[0];
    }
}
