package org.paleofield.core.internal.matern;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * The covariance A^-2, where A = (8/rho^2) I + cos(nu) L_zonal + sin(nu) L_meridional, on a grid's cells. It is not scaled
 * to any variance. A cosine transform diagonalises A, which gives products and draws.
 */
public final class Matern {
    private final MaternGrid grid;
    private final double identityWeight;
    private final double zonalWeight;
    private final double meridionalWeight;
    /** The eigenvalues of A^-1, by meridional and then zonal mode. */
    private final DMatrixRMaj spectrum;

    private final DMatrixRMaj variances;
    /** The covariance at each pair of lags on the unfolded grid; made when first needed. */
    private volatile @Nullable DMatrixRMaj byLag;

    Matern(MaternGrid grid, double range, double anisotropy) {
        this.grid = grid;
        identityWeight = 8 / (range * range);
        zonalWeight = Math.cos(anisotropy);
        meridionalWeight = Math.sin(anisotropy);
        spectrum = Matrices.of(
                grid.meridian.size,
                grid.parallel.size,
                (k, l) -> 1
                        / (identityWeight
                                + meridionalWeight * grid.meridian.eigenvalues[k]
                                + zonalWeight * grid.parallel.eigenvalues[l]));
        variances = synthesise(grid.meridian.squaredBasis, squaredSpectrum(), grid.parallel.squaredBasis);
    }

    public double variance(int cell) {
        return variances.data[grid.node(cell)];
    }

    public double covariance(int first, int second) {
        DMatrixRMaj table = byLag;
        if (table == null) {
            table = synthesise(grid.meridian.lagBasis, squaredSpectrum(), grid.parallel.lagBasis);
            byLag = table;
        }
        double sum = 0;
        for (int a = 0; a < grid.meridian.images(); a++) {
            for (int b = 0; b < grid.parallel.images(); b++) {
                sum += table.unsafe_get(
                        Line.lag(a, grid.row(first), grid.row(second)),
                        Line.lag(b, grid.column(first), grid.column(second)));
            }
        }
        return sum;
    }

    /** The product with a map. */
    public double[] times(double[] map) {
        var padded = new DMatrixRMaj(spectrum.numRows, spectrum.numCols);
        for (int cell = 0; cell < map.length; cell++) {
            padded.data[grid.node(cell)] = map[cell];
        }
        DMatrixRMaj modes = Matrices.times(Matrices.transposeTimes(grid.meridian.basis, padded), grid.parallel.basis);
        CommonOps_DDRM.elementMult(modes, spectrum);
        return colour(modes);
    }

    /** A random map with this covariance. */
    public double[] draw(RandomStream random) {
        return colour(DMatrixRMaj.wrap(spectrum.numRows, spectrum.numCols, random.normals(grid.nodes())));
    }

    /** log det A^2, on all nodes. */
    double logPrecisionDeterminant() {
        return -2 * Arrays.stream(spectrum.data).map(Math::log).sum();
    }

    /** An entry of A^2, by nodes. */
    double precision(int first, int second) {
        Line meridian = grid.meridian;
        Line parallel = grid.parallel;
        int i = first / parallel.size;
        int j = first % parallel.size;
        int k = second / parallel.size;
        int l = second % parallel.size;
        double north = meridionalWeight * meridian.laplacian.unsafe_get(i, k);
        double east = zonalWeight * parallel.laplacian.unsafe_get(j, l);
        double entry = 2 * north * east + (first == second ? identityWeight * identityWeight : 0);
        if (i == k) {
            entry += 2 * identityWeight * east + zonalWeight * zonalWeight * parallel.squaredLaplacian.unsafe_get(j, l);
        }
        if (j == l) {
            entry += 2 * identityWeight * north
                    + meridionalWeight * meridionalWeight * meridian.squaredLaplacian.unsafe_get(i, k);
        }
        return entry;
    }

    /** A x, on all nodes. */
    double[] operator(double[] x) {
        int width = grid.parallel.size;
        double[] y = new double[x.length];
        for (int i = 0; i < grid.meridian.size; i++) {
            int row = i * width;
            int south = grid.meridian.neighbour(i, -1) * width;
            int north = grid.meridian.neighbour(i, 1) * width;
            for (int j = 0; j < width; j++) {
                double centre = x[row + j];
                y[row + j] = identityWeight * centre
                        + meridionalWeight * (2 * centre - x[south + j] - x[north + j])
                        + zonalWeight
                                * (2 * centre
                                        - x[row + grid.parallel.neighbour(j, -1)]
                                        - x[row + grid.parallel.neighbour(j, 1)]);
            }
        }
        return y;
    }

    /** Applies A^-1 to the modes, in place, and returns them as a map. */
    private double[] colour(DMatrixRMaj modes) {
        CommonOps_DDRM.elementMult(modes, spectrum);
        DMatrixRMaj padded = synthesise(grid.meridian.basis, modes, grid.parallel.basis);
        double[] map = new double[grid.cells()];
        Arrays.setAll(map, cell -> padded.data[grid.node(cell)]);
        return map;
    }

    private DMatrixRMaj squaredSpectrum() {
        return CommonOps_DDRM.elementMult(spectrum, spectrum, null);
    }

    private static DMatrixRMaj synthesise(DMatrixRMaj meridional, DMatrixRMaj modes, DMatrixRMaj zonal) {
        return Matrices.timesTranspose(Matrices.times(meridional, modes), zonal);
    }
}
