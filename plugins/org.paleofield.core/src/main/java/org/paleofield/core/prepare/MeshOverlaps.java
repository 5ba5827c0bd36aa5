package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;

/**
 * Area weights on a curvilinear grid. A cell's corners are the means, on the sphere, of the centres around them. Its
 * outline is clipped to each target cell in the plane of longitude and sine of latitude, where areas are true.
 */
final class MeshOverlaps {
    private final Mesh mesh;
    private final int columns;
    private final boolean periodic;

    private record Point(double x, double y) {}

    private MeshOverlaps(Mesh mesh) {
        this.mesh = mesh;
        columns = mesh.columns() - mesh.repeatedColumns();
        periodic = columns < mesh.columns() || mesh.isPeriodic();
    }

    static void add(Mesh mesh, Grid target, Remap remap, Monitor monitor) {
        var overlaps = new MeshOverlaps(mesh);
        double[] sines = RectilinearWeights.sines(target);
        double[] edges = target.longitudeEdges();
        double[] wests = Arrays.copyOf(edges, target.columns());
        double widest = IntStream.range(0, wests.length)
                .mapToDouble(c -> edges[c + 1] - edges[c])
                .max()
                .orElseThrow();
        for (int cell = 0; cell < mesh.rows() * mesh.columns(); cell++) {
            monitor.checkCancelled();
            List<Point> outline = overlaps.outline(cell / mesh.columns(), cell % mesh.columns());
            if (outline.isEmpty()) {
                continue;
            }
            DoubleSummaryStatistics x = outline.stream().mapToDouble(Point::x).summaryStatistics();
            DoubleSummaryStatistics y = outline.stream().mapToDouble(Point::y).summaryStatistics();
            for (int row = Math.max(0, Mesh.firstFrom(sines, y.getMin()) - 1);
                    row < target.rows() && sines[row] < y.getMax();
                    row++) {
                List<Point> band = between(outline, Point::y, sines[row], sines[row + 1]);
                for (int column : Mesh.columnsBetween(wests, x.getMin() - widest, x.getMax())
                        .keySet()) {
                    double width = edges[column + 1] - edges[column];
                    double area = 0;
                    for (double west = edges[column] + 360 * Math.ceil((x.getMin() - edges[column + 1]) / 360);
                            west < x.getMax();
                            west += 360) {
                        area += area(between(band, Point::x, west, west + width));
                    }
                    remap.add(row * target.columns() + column, cell, area / (width * (sines[row + 1] - sines[row])));
                }
            }
        }
    }

    /** Empty for a repeated cell, or one whose neighbours lack coordinates. */
    private List<Point> outline(int row, int column) {
        List<Point> points = new ArrayList<>();
        if (column >= columns) {
            return points;
        }
        double lon = mesh.lon(row * mesh.columns() + column);
        for (int[] side : new int[][] {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}, {-1, -1}}) {
            double[] sum = new double[3];
            for (int k = 0; k < 4; k++) {
                double[] centre = centre(row + k / 2 * side[0], column + k % 2 * side[1]);
                Arrays.setAll(sum, i -> sum[i] + centre[i]);
            }
            lon += Math.IEEEremainder(Math.toDegrees(Math.atan2(sum[1], sum[0])) - lon, 360);
            points.add(new Point(lon, sum[2] / Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2])));
        }
        Point start = points.get(0);
        if (Math.abs(lon - start.x) > 180) {
            // The outline went round a pole, so it closes along the pole.
            points.add(new Point(lon, Math.signum(start.y)));
            points.add(new Point(start.x, Math.signum(start.y)));
        }
        return points.stream().allMatch(point -> Double.isFinite(point.x + point.y)) ? points : List.of();
    }

    /** A unit vector; one step beyond the grid's edge it is extrapolated. */
    private double[] centre(int row, int column) {
        int nearRow = Math.max(0, Math.min(mesh.rows() - 1, row));
        int nearColumn = periodic ? column : Math.max(0, Math.min(columns - 1, column));
        if (nearRow != row || nearColumn != column) {
            double[] edge = centre(nearRow, nearColumn);
            double[] inner = centre(2 * nearRow - row, 2 * nearColumn - column);
            double cosine = edge[0] * inner[0] + edge[1] * inner[1] + edge[2] * inner[2];
            return IntStream.range(0, 3)
                    .mapToDouble(i -> 2 * cosine * edge[i] - inner[i])
                    .toArray();
        }
        int cell = row * mesh.columns() + Math.floorMod(column, columns);
        double lat = Math.toRadians(mesh.lat(cell));
        double lon = Math.toRadians(mesh.lon(cell));
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }

    private static List<Point> between(
            List<Point> polygon, ToDoubleFunction<Point> coordinate, double low, double high) {
        return clip(
                clip(polygon, point -> coordinate.applyAsDouble(point) - low),
                point -> high - coordinate.applyAsDouble(point));
    }

    /** The part of a polygon in which a linear function is not negative (Sutherland and Hodgman). */
    private static List<Point> clip(List<Point> polygon, ToDoubleFunction<Point> inside) {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Point from = polygon.get(i);
            Point to = polygon.get((i + 1) % polygon.size());
            double a = inside.applyAsDouble(from);
            double b = inside.applyAsDouble(to);
            if (a >= 0) {
                kept.add(from);
            }
            if (a * b < 0) {
                kept.add(new Point(from.x + (to.x - from.x) * a / (a - b), from.y + (to.y - from.y) * a / (a - b)));
            }
        }
        return kept;
    }

    private static double area(List<Point> polygon) {
        double twice = 0;
        for (int i = 0; i < polygon.size(); i++) {
            Point from = polygon.get(i);
            Point to = polygon.get((i + 1) % polygon.size());
            twice += (to.x - from.x) * (to.y + from.y - 2 * polygon.get(0).y);
        }
        return Math.abs(twice) / 2;
    }
}
