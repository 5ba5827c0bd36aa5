package org.paleofield.core.internal.matern;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * The covariance A^-2, where A = (8/rho^2) I + cos(nu) L_zonal + sin(nu) L_meridional, on a grid's cells. It is not scaled
 * to any variance. A cosine transform diagonalises A, which gives products and draws.
 */
public final class Matern implements CellCovariance {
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

    @Override
    public double variance(int cell) {
        return variances.data[grid.node(cell)];
    }

    /** The variance averaged over the grid's cells, without the padding. */
    public double meanVariance() {
        return IntStream.range(0, grid.cells())
                .mapToDouble(this::variance)
                .average()
                .orElseThrow();
    }

    @Override
    public double covariance(int first, int second) {
        return covariance(byLag(), grid.row(first), grid.column(first), grid.row(second), grid.column(second));
    }

    @Override
    public DMatrixRMaj among(int[] cells, double[] scales) {
        DMatrixRMaj table = byLag();
        int[] rows = Arrays.stream(cells).map(grid::row).toArray();
        int[] columns = Arrays.stream(cells).map(grid::column).toArray();
        var matrix = new DMatrixRMaj(cells.length, cells.length);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.unsafe_set(
                        i, j, scales[i] * scales[j] * covariance(table, rows[i], columns[i], rows[j], columns[j]));
            }
        }
        return matrix;
    }

    private DMatrixRMaj byLag() {
        DMatrixRMaj table = byLag;
        if (table == null) {
            table = synthesise(grid.meridian.lagBasis, squaredSpectrum(), grid.parallel.lagBasis);
            byLag = table;
        }
        return table;
    }

    /** A reflecting end adds a mirror image to the direct path between two nodes. */
    private double covariance(DMatrixRMaj table, int row, int column, int otherRow, int otherColumn) {
        int direct = Math.abs(row - otherRow) * table.numCols;
        int mirrored = (row + otherRow + 1) * table.numCols;
        int lag = Math.abs(column - otherColumn);
        double sum = table.data[direct + lag] + table.data[mirrored + lag];
        int image = column + otherColumn + 1;
        return grid.parallel.periodic ? sum : sum + table.data[direct + image] + table.data[mirrored + image];
    }

    @Override
    public double[] times(double[] map) {
        var padded = new DMatrixRMaj(spectrum.numRows, spectrum.numCols);
        for (int cell = 0; cell < map.length; cell++) {
            padded.data[grid.node(cell)] = map[cell];
        }
        DMatrixRMaj modes = Matrices.times(Matrices.transposeTimes(grid.meridian.basis, padded), grid.parallel.basis);
        CommonOps_DDRM.elementMult(modes, spectrum);
        return colour(modes);
    }

    @Override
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

    /** A row of A, in the order of {@link MaternGrid#withinOneStep}. */
    double[] stencil() {
        return new double[] {
            identityWeight + 2 * (meridionalWeight + zonalWeight),
            -meridionalWeight,
            -meridionalWeight,
            -zonalWeight,
            -zonalWeight
        };
    }

    /** Applies A^-1 to the modes, in place, and returns them as a map. */
    private double[] colour(DMatrixRMaj modes) {
        CommonOps_DDRM.elementMult(modes, spectrum);
        DMatrixRMaj padded = synthesise(grid.meridian.basis, modes, grid.parallel.basis);
        double[] map = new double[grid.cells()];
        for (int cell = 0; cell < map.length; cell++) {
            map[cell] = padded.data[grid.node(cell)];
        }
        return map;
    }

    private DMatrixRMaj squaredSpectrum() {
        return CommonOps_DDRM.elementMult(spectrum, spectrum, null);
    }

    private static DMatrixRMaj synthesise(DMatrixRMaj meridional, DMatrixRMaj modes, DMatrixRMaj zonal) {
        return Matrices.timesTranspose(Matrices.times(meridional, modes), zonal);
    }
}
