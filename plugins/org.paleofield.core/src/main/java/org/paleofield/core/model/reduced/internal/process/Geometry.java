package org.paleofield.core.model.reduced.internal.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Grid;

/**
 * The cells that are modelled, and the distances between them in kilometres. Distances are chords: the great circle has a
 * cusp at the antipode, which would tie the fine detail at one end of a wide grid to that at the other.
 */
public final class Geometry {
    /** Distances are rounded to a millimetre, so that a grid's many equal ones share one exponential. */
    private static final double STEPS_PER_KM = 1e6;

    private static final double POLE = 89.999;

    private final double[] lats;
    private final double[] lons;
    private final double[] distinct;
    /** For each pair in the lower triangle, row by row, its position among the distinct distances. */
    private final int[] pairs;

    public Geometry(Grid grid, int[] cells) {
        // The cells of a row on a pole would all be one point, so they stand midway between their edges.
        double[] edges = grid.latitudeEdges();
        lats = Arrays.stream(cells)
                .mapToDouble(cell -> Math.abs(grid.lat(cell)) < POLE
                        ? grid.lat(cell)
                        : (edges[cell / grid.columns()] + edges[cell / grid.columns() + 1]) / 2)
                .toArray();
        lons = Arrays.stream(cells).mapToDouble(grid::lon).toArray();
        pairs = new int[cells.length * (cells.length + 1) / 2];
        Map<Long, Integer> seen = new LinkedHashMap<>();
        int pair = 0;
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j <= i; j++) {
                long steps = Math.round(distance(i, lats[j], lons[j]) * STEPS_PER_KM);
                seen.putIfAbsent(steps, seen.size());
                pairs[pair++] = Objects.requireNonNull(seen.get(steps));
            }
        }
        distinct = seen.keySet().stream()
                .mapToDouble(steps -> (double) steps / STEPS_PER_KM)
                .toArray();
    }

    public int size() {
        return lats.length;
    }

    double[] lats() {
        return lats.clone();
    }

    double[] lons() {
        return lons.clone();
    }

    double distance(int cell, double lat, double lon) {
        double diameter = 2 * Grid.EARTH_RADIUS_KM;
        return diameter * Math.sin(Grid.distanceKm(lats[cell], lons[cell], lat, lon) / diameter);
    }

    /** The shortest distance between two cells. */
    public double spacing() {
        return Arrays.stream(distinct).filter(d -> d > 0).min().orElseThrow();
    }

    /** The longest distance between two cells. */
    double diameter() {
        return Arrays.stream(distinct).max().orElseThrow();
    }

    /** The lower triangle of exp(-distance / range). */
    public DMatrixRMaj correlation(double range) {
        return covariance(distance -> Math.exp(-distance / range));
    }

    /** The lower triangle of a function of the distance. */
    DMatrixRMaj covariance(DoubleUnaryOperator ofDistance) {
        double[] values = new double[distinct.length];
        Arrays.setAll(values, d -> ofDistance.applyAsDouble(distinct[d]));
        int n = size();
        var lower = new DMatrixRMaj(n, n);
        int pair = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                lower.data[i * n + j] = values[pairs[pair + j]];
            }
            pair += i + 1;
        }
        return lower;
    }

    /** Adds sd_i sd_j exp(-distance / range) to the lower triangle. */
    void addExponential(DMatrixRMaj target, double[] sd, double range) {
        double[] values = new double[distinct.length];
        Arrays.setAll(values, d -> Math.exp(-distinct[d] / range));
        int n = size();
        int pair = 0;
        for (int i = 0; i < n; i++) {
            double left = sd[i];
            for (int j = 0; j <= i; j++) {
                target.data[i * n + j] += left * sd[j] * values[pairs[pair + j]];
            }
            pair += i + 1;
        }
    }
}
