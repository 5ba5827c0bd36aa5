package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * Smooth maps from which fields are built: a constant, and the leading eigenvectors of an exponential correlation on the
 * sphere. They are found at a bounded number of knots and extended to the other cells by Nystrom's formula, so the cost is
 * linear in the cells. Any other isotropic correlation is represented by its variance along each map.
 */
final class SpatialBasis {

    private static final int FEWEST_KNOTS = 400;

    /** By place and function. Each has a mean square of 1 over the knots. */
    final DMatrixRMaj functions;

    private final DMatrixRMaj atKnots;
    private final DMatrixRMaj knotDistances;

    SpatialBasis(Grid grid, int[] cells, double rangeKm, int mostFunctions) {
        int[] knots = spreadOut(grid, cells, Math.max(FEWEST_KNOTS, 2 * mostFunctions));
        int n = knots.length;
        knotDistances = Matrices.of(n, n, (i, j) -> chordKm(grid, knots[i], knots[j]));
        DMatrixRMaj correlation = Matrices.of(n, n, (i, j) -> Math.exp(-knotDistances.get(i, j) / rangeKm));
        double[] means = Matrices.times(correlation, Vectors.filled(n, 1.0 / n));
        double overall = Moments.mean(means);
        Eigen eigen = Eigen.of(Matrices.of(n, n, (i, j) -> correlation.get(i, j) - means[i] - means[j] + overall));
        // Cells at a pole coincide, and leave eigenvalues of zero.
        int rank = 1
                + (int) Arrays.stream(eigen.values())
                        .limit(Math.min(mostFunctions, n) - 1L)
                        .filter(value -> value > 1e-9)
                        .count();
        atKnots = Matrices.of(
                n, rank, (i, k) -> k == 0 ? 1 : Math.sqrt(n) * eigen.vectors().get(k - 1, i));
        functions = Matrices.times(
                Matrices.of(
                        cells.length, n, (c, i) -> Math.exp(-chordKm(grid, cells[c], knots[i]) / rangeKm) - means[i]),
                Matrices.of(n, rank, (i, k) -> k == 0 ? 0 : atKnots.get(i, k) / eigen.values()[k - 1]));
        for (int place = 0; place < cells.length; place++) {
            functions.set(place, 0, 1);
        }
    }

    /** The variance of each function's coefficient in a field of unit variance, whose correlation is given by kilometres. */
    double[] spectrum(DoubleUnaryOperator correlation) {
        int n = atKnots.numRows;
        DMatrixRMaj product = Matrices.times(
                Matrices.of(n, n, (i, j) -> correlation.applyAsDouble(knotDistances.get(i, j))), atKnots);
        return IntStream.range(0, atKnots.numCols)
                .mapToDouble(
                        k -> Math.max(0, Vectors.dot(Matrices.column(atKnots, k), Matrices.column(product, k)) / n / n))
                .toArray();
    }

    /** The share of such a field's variance that the functions miss, on average over the cells. */
    double unresolved(double[] spectrum) {
        double resolved = 0;
        for (int k = 0; k < spectrum.length; k++) {
            resolved += spectrum[k] * Math.pow(Moments.rootMeanSquare(Matrices.column(functions, k)), 2);
        }
        return Math.max(0, 1 - resolved);
    }

    /** About the longest chord between two of the cells. */
    static double diameterKm(Grid grid, int[] cells) {
        int[] far = spreadOut(grid, cells, 3);
        return Arrays.stream(far)
                .mapToDouble(cell -> chordKm(grid, cell, far[Math.min(1, far.length - 1)]))
                .max()
                .orElseThrow();
    }

    /** Each next cell is the farthest from those chosen. */
    private static int[] spreadOut(Grid grid, int[] cells, int count) {
        int[] chosen = new int[Math.min(count, cells.length)];
        double[] nearest = Vectors.filled(cells.length, Double.POSITIVE_INFINITY);
        int next = 0;
        for (int k = 0; k < chosen.length; k++) {
            chosen[k] = cells[next];
            nearest[next] = -1;
            for (int c = 0; c < cells.length; c++) {
                nearest[c] = Math.min(nearest[c], chordKm(grid, cells[c], chosen[k]));
            }
            for (int c = 0; c < cells.length; c++) {
                next = nearest[c] > nearest[next] ? c : next;
            }
        }
        return chosen;
    }

    /** Through the sphere, as any correlation that is valid in space is then valid on the globe. */
    private static double chordKm(Grid grid, int a, int b) {
        double arc = Grid.distanceKm(grid.lat(a), grid.lon(a), grid.lat(b), grid.lon(b));
        return 2 * Grid.EARTH_RADIUS_KM * Math.sin(arc / (2 * Grid.EARTH_RADIUS_KM));
    }
}
