package org.paleofield.geo;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A region in a projection, with its land and coastlines. Shapes are in Earth radii, with y running up. One base map can
 * serve many panels, and keeps the shapes that it has made.
 */
public final class Basemap {
    /** The source of the coastlines, for captions. */
    public static final String CREDIT = "Coastlines: Natural Earth.";

    private final Region region;
    private final Projection kind;
    private final Projector projector;
    private final Path2D outline;
    private final Map<Integer, Shores> shores = new ConcurrentHashMap<>();

    private record Shores(Path2D land, Path2D coast) {}

    private Basemap(Region region, Projection kind) {
        this.region = region;
        this.kind = kind;
        projector = new Projector(kind, region);
        outline = isRound() ? rings() : box(region.south(), region.north(), region.west(), region.east());
    }

    public static Basemap of(Region region, Projection projection) {
        return new Basemap(region, projection.in(region));
    }

    /** The land of a region before projection, as rings of points whose x is the longitude. Lakes are rings too. */
    public static List<List<Point2D>> landRings(Region region) {
        return Land.in(region);
    }

    public Region region() {
        return region;
    }

    /** Never {@link Projection#AUTOMATIC}. */
    public Projection projection() {
        return kind;
    }

    /** Whether the map is a disc or a ring around a pole. */
    public boolean isRound() {
        return kind == Projection.POLAR && region.goesRound();
    }

    /** The longitude must be in the region's own convention: see {@link Region#wrap}. */
    public Point2D project(double lat, double lon) {
        return projector.project(lat, lon);
    }

    public Shape outline() {
        return new Path2D.Double(outline);
    }

    /** A line that is straight in latitude and longitude. */
    public Shape line(double fromLat, double fromLon, double toLat, double toLon) {
        var path = new Path2D.Double();
        start(path, fromLat, fromLon);
        trace(path, fromLat, fromLon, toLat, toLon);
        return path;
    }

    /** What the map shows of a box, in any longitude convention: nothing, or one piece, or one at either edge. */
    public Path2D box(double south, double north, double west, double east) {
        var path = new Path2D.Double();
        double low = Math.max(south, region.south());
        double high = Math.min(north, region.north());
        for (double start : new double[] {region.wrap(west) - 360, region.wrap(west)}) {
            double left = Math.max(start, region.west());
            double right = Math.min(start + east - west, region.east());
            if (right > left + 1e-9 && high > low) {
                start(path, low, left);
                trace(path, low, left, low, right);
                trace(path, low, right, high, right);
                trace(path, high, right, high, left);
                trace(path, high, left, low, left);
                path.closePath();
            }
        }
        return path;
    }

    /** The land, simplified for a picture in which so many steps across the map can be told apart. */
    public Shape land(int detail) {
        return new Path2D.Double(shores.computeIfAbsent(detail, this::shores).land());
    }

    /** The coastlines of {@link #land}, without the lines along which the map cuts it. */
    public Shape coast(int detail) {
        return new Path2D.Double(shores.computeIfAbsent(detail, this::shores).coast());
    }

    private Shores shores(int detail) {
        double finest = outline.getBounds2D().getWidth() / detail;
        var made = new Shores(new Path2D.Double(Path2D.WIND_EVEN_ODD), new Path2D.Double());
        for (List<Point2D> ring : Land.in(region)) {
            List<Point2D> projected = ring.stream()
                    .map(point -> project(point.getY(), point.getX()))
                    .toList();
            if (projected.stream().anyMatch(point -> point.distance(projected.get(0)) > 3 * finest)) {
                addRing(made, ring, projected, finest);
            }
        }
        return made;
    }

    private void addRing(Shores made, List<Point2D> ring, List<Point2D> projected, double finest) {
        int n = ring.size();
        Point2D last = projected.get(0);
        made.land().moveTo(last.getX(), last.getY());
        made.coast().moveTo(last.getX(), last.getY());
        for (int i = 1; i <= n; i++) {
            Point2D from = ring.get(i - 1);
            Point2D to = ring.get(i % n);
            Point2D at = projected.get(i % n);
            if (isCut(from, to)) {
                trace(made.land(), from.getY(), from.getX(), to.getY(), to.getX());
                made.coast().moveTo(at.getX(), at.getY());
                last = at;
            } else if (i == n || at.distance(last) >= finest || isCut(to, ring.get((i + 1) % n))) {
                made.land().lineTo(at.getX(), at.getY());
                made.coast().lineTo(at.getX(), at.getY());
                last = at;
            }
        }
        made.land().closePath();
    }

    /** Whether a step runs along the region's edge, or along the meridian on which Antarctica's ring is closed. */
    private boolean isCut(Point2D from, Point2D to) {
        double lon = to.getX();
        double lat = to.getY();
        return (from.getY() == lat && (lat == region.south() || lat == region.north()))
                || (from.getX() == lon
                        && (lon == region.west()
                                || lon == region.east()
                                || Math.min(lat, from.getY()) <= region.south()));
    }

    private Path2D rings() {
        var path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (double lat : new double[] {region.south(), region.north()}) {
            if (Math.abs(lat) < 90 || lat * region.middleLat() <= 0) {
                path.append(line(lat, region.west(), lat, region.east()), false);
                path.closePath();
            }
        }
        return path;
    }

    private void start(Path2D path, double lat, double lon) {
        Point2D point = project(lat, lon);
        path.moveTo(point.getX(), point.getY());
    }

    /** Continues a path in steps short enough to look curved. */
    private void trace(Path2D path, double fromLat, double fromLon, double toLat, double toLon) {
        double length = Math.max(Math.abs(toLat - fromLat), Math.abs(toLon - fromLon));
        int steps = (int) Math.max(1, Math.ceil(length / Math.min(2, region.width() / 50)));
        for (int i = 1; i <= steps; i++) {
            Point2D point = project(fromLat + (toLat - fromLat) * i / steps, fromLon + (toLon - fromLon) * i / steps);
            path.lineTo(point.getX(), point.getY());
        }
    }
}
