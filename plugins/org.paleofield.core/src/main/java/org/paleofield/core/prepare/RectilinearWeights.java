package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Regridding.Method;

/** Between rectilinear grids, each weight is the product of one for the rows and one for the columns. */
final class RectilinearWeights {
    private RectilinearWeights() {}

    private record Share(int index, double weight) {}

    static void add(Grid source, Grid target, Method method, Remap remap, Monitor monitor) {
        List<List<Share>> rows;
        List<List<Share>> columns;
        if (method == Method.CONSERVATIVE) {
            rows = overlaps(sines(source), sines(target), false);
            columns = overlaps(source.longitudeEdges(), target.longitudeEdges(), true);
        } else {
            boolean nearest = method == Method.NEAREST;
            double[] lats = source.latitudes();
            double[] lons = source.longitudes();
            double[] latEdges = latitudeEdges(source);
            double[] lonEdges = source.longitudeEdges();
            rows = Arrays.stream(target.latitudes())
                    .mapToObj(lat -> between(lats, latEdges, lat, false, nearest))
                    .toList();
            columns = Arrays.stream(target.longitudes())
                    .map(lon -> lon - 360 * Math.floor((lon - lonEdges[0]) / 360))
                    .mapToObj(lon -> between(lons, lonEdges, lon, source.isPeriodic(), nearest))
                    .toList();
        }
        remap.reserve(count(rows) * count(columns));
        for (int cell = 0; cell < target.cells(); cell++) {
            monitor.checkCancelled();
            for (Share row : rows.get(cell / target.columns())) {
                for (Share column : columns.get(cell % target.columns())) {
                    remap.add(cell, row.index * source.columns() + column.index, row.weight * column.weight);
                }
            }
        }
    }

    private static double count(List<List<Share>> lines) {
        return (double) lines.stream()
                .flatMap(List::stream)
                .filter(share -> share.weight > 0)
                .count();
    }

    /** Area is proportional to the difference of these. */
    static double[] sines(Grid grid) {
        return Arrays.stream(latitudeEdges(grid))
                .map(lat -> Math.sin(Math.toRadians(lat)))
                .toArray();
    }

    /** The outer rows of a global Gaussian grid reach the poles, though they lie more than half a step from them. */
    private static double[] latitudeEdges(Grid grid) {
        double[] edges = grid.latitudeEdges();
        for (int end : new int[] {0, grid.rows()}) {
            if (grid.isPeriodic() && 90 - Math.abs(edges[end]) < 0.4 * grid.latitudeStep()) {
                edges[end] = Math.copySign(90, edges[end]);
            }
        }
        return edges;
    }

    /** In the outer half of an outer cell, that cell's value holds; beyond it there is none. */
    private static List<Share> between(double[] centres, double[] edges, double x, boolean periodic, boolean nearest) {
        int n = centres.length;
        int found = Arrays.binarySearch(centres, x);
        int above = found >= 0 ? found : -found - 1;
        if (!periodic && (above == 0 || above == n)) {
            return x < edges[0] || x > edges[n] ? List.of() : List.of(new Share(Math.min(above, n - 1), 1));
        }
        double low = above == 0 ? centres[n - 1] - 360 : centres[above - 1];
        double high = above == n ? centres[0] + 360 : centres[above];
        double share = nearest ? Math.floor((x - low) / (high - low) + 0.5) : (x - low) / (high - low);
        return List.of(new Share((above + n - 1) % n, 1 - share), new Share(above % n, share));
    }

    private static List<List<Share>> overlaps(double[] source, double[] target, boolean circular) {
        List<List<Share>> all = new ArrayList<>();
        for (int t = 0; t + 1 < target.length; t++) {
            List<Share> shares = new ArrayList<>();
            for (int s = 0; s + 1 < source.length; s++) {
                double turns =
                        circular ? 360 * Math.rint((target[t] + target[t + 1] - source[s] - source[s + 1]) / 720) : 0;
                double overlap =
                        Math.min(target[t + 1], source[s + 1] + turns) - Math.max(target[t], source[s] + turns);
                if (overlap > 0) {
                    shares.add(new Share(s, overlap / (target[t + 1] - target[t])));
                }
            }
            all.add(shares);
        }
        return all;
    }
}
