package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;

/** Bilinear weights on a curvilinear grid: each point is located within the quadrilateral of four centres around it. */
final class MeshInterpolation {
    private static final double SLACK = 1e-9;
    private static final int MOST_STEPS = 30;

    private MeshInterpolation() {}

    static void add(Mesh mesh, Grid target, boolean nearest, Remap remap, Monitor monitor) {
        double[] lats = target.latitudes();
        double[] lons = target.longitudes();
        var done = new BitSet();
        int n = mesh.columns();
        int across = mesh.isPeriodic() ? n : n - 1;
        for (int quad = 0; quad < (mesh.rows() - 1) * across; quad++) {
            monitor.checkCancelled();
            int first = quad / across * n + quad % across;
            int second = quad / across * n + (quad % across + 1) % n;
            int[] corners = {first, second, second + n, first + n};
            double[] y = Arrays.stream(corners).mapToDouble(mesh::lat).toArray();
            double[] x = Arrays.stream(corners)
                    .mapToDouble(c -> mesh.lon(first) + Math.IEEEremainder(mesh.lon(c) - mesh.lon(first), 360))
                    .toArray();
            DoubleSummaryStatistics east = Arrays.stream(x).summaryStatistics();
            DoubleSummaryStatistics north = Arrays.stream(y).summaryStatistics();
            // Round a pole, or without coordinates, longitude and latitude are no plane to interpolate in.
            if (!(east.getMax() - east.getMin() < 180 && Double.isFinite(north.getSum()))) {
                continue;
            }
            for (int row = Mesh.firstFrom(lats, north.getMin() - SLACK);
                    row < lats.length && lats[row] <= north.getMax() + SLACK;
                    row++) {
                for (Map.Entry<Integer, Double> column : Mesh.columnsBetween(
                                lons, east.getMin() - SLACK, east.getMax() + SLACK)
                        .entrySet()) {
                    int cell = row * lons.length + column.getKey();
                    double[] weights =
                            done.get(cell) ? new double[0] : weights(x, y, column.getValue(), lats[row], nearest);
                    for (int k = 0; k < weights.length; k++) {
                        remap.add(cell, corners[k], weights[k]);
                        done.set(cell);
                    }
                }
            }
        }
    }

    /** Solves for the point's coordinates (s, t) in the unit square by Newton's method; empty if it lies outside. */
    private static double[] weights(double[] x, double[] y, double lon, double lat, boolean nearest) {
        double twistX = x[0] - x[1] + x[2] - x[3];
        double twistY = y[0] - y[1] + y[2] - y[3];
        double s = 0.5;
        double t = 0.5;
        double change = 1;
        for (int step = 0; step < MOST_STEPS && change > 1e-12; step++) {
            double xs = x[1] - x[0] + twistX * t;
            double ys = y[1] - y[0] + twistY * t;
            double xt = x[3] - x[0] + twistX * s;
            double yt = y[3] - y[0] + twistY * s;
            double dx = lon - (x[0] + xs * s + (x[3] - x[0]) * t);
            double dy = lat - (y[0] + ys * s + (y[3] - y[0]) * t);
            double determinant = xs * yt - xt * ys;
            double ds = (dx * yt - xt * dy) / determinant;
            double dt = (xs * dy - dx * ys) / determinant;
            s += ds;
            t += dt;
            change = Math.abs(ds) + Math.abs(dt);
        }
        if (!(change < SLACK && Math.abs(s - 0.5) <= 0.5 + SLACK && Math.abs(t - 0.5) <= 0.5 + SLACK)) {
            return new double[0];
        }
        if (nearest) {
            s = Math.rint(s);
            t = Math.rint(t);
        }
        return new double[] {(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t};
    }
}
