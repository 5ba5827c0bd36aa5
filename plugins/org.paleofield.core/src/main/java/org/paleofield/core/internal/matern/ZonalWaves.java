package org.paleofield.core.internal.matern;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * An isotropic correlation on a grid whose columns are some of n equal steps round the globe. It depends on longitudes through
 * their difference alone, so each zonal wave is independent of the others, and only its covariance between the rows is factored.
 */
final class ZonalWaves implements SphericalMatern.MapOperator {
    /** In degrees; the rounding of a longitude in single precision. */
    private static final double TOLERANCE = 1e-4;

    /** A normal number takes about as long as this many multiplications. */
    private static final double NORMAL_COST = 30;

    private final int rows;

    /** Hartley's basis on the whole circle, by wave and then column. */
    private final DMatrixRMaj basis;

    /** For each wave number up to n/2, the factor of its covariance between the rows. Waves k and n - k share one. */
    private final List<Cholesky> factors;

    /** The correlation is a function of the chord on the unit sphere. */
    ZonalWaves(Grid grid, DoubleUnaryOperator correlation) {
        rows = grid.rows();
        int n = steps(grid);
        basis = Matrices.of(
                n, grid.columns(), (k, j) -> (Math.cos(angle(j, k, n)) + Math.sin(angle(j, k, n))) / Math.sqrt(n));
        int waves = n / 2 + 1;
        DMatrixRMaj cosines =
                Matrices.of(waves, waves, (k, lag) -> (lag == 0 || 2 * lag == n ? 1 : 2) * Math.cos(angle(lag, k, n)));
        double[] lats = Arrays.stream(grid.latitudes()).map(Math::toRadians).toArray();
        double[] widths =
                Arrays.stream(lats).map(lat -> Math.abs(Math.cos(lat))).toArray();
        double[] east = IntStream.range(0, waves)
                .mapToDouble(lag -> Math.pow(Math.sin(Math.PI * lag / n), 2))
                .toArray();
        List<DMatrixRMaj> spectra =
                Stream.generate(() -> new DMatrixRMaj(rows, rows)).limit(waves).toList();
        for (int i = 0; i < rows; i++) {
            var byLag = new DMatrixRMaj(waves, i + 1);
            for (int j = 0; j <= i; j++) {
                double north = Math.pow(Math.sin((lats[i] - lats[j]) / 2), 2);
                for (int lag = 0; lag < waves; lag++) {
                    byLag.set(
                            lag,
                            j,
                            correlation.applyAsDouble(2 * Math.sqrt(north + widths[i] * widths[j] * east[lag])));
                }
            }
            byLag.add(0, i, SphericalMatern.NUGGET);
            DMatrixRMaj byWave = Matrices.times(cosines, byLag);
            for (int k = 0; k < waves; k++) {
                System.arraycopy(byWave.data, k * (i + 1), spectra.get(k).data, i * rows, i + 1);
            }
        }
        factors = spectra.stream().map(Cholesky::of).toList();
    }

    /** Whether the longitudes allow it, and a map then costs less than with a factor of the whole correlation. */
    static boolean suit(Grid grid) {
        double n = steps(grid);
        double[] lons = grid.longitudes();
        return n >= lons.length
                && IntStream.range(0, lons.length)
                        .allMatch(j -> Math.abs(lons[j] - lons[0] - 360.0 * j / n) < TOLERANCE)
                && n * (grid.rows() + NORMAL_COST + grid.columns()) < (double) grid.columns() * grid.cells();
    }

    /** With the spectra from which the factors are made. */
    static double bytes(Grid grid) {
        double n = steps(grid);
        return Double.BYTES * n * ((double) grid.rows() * grid.rows() + n / 4 + grid.columns());
    }

    @Override
    public double[] times(double[] map) {
        DMatrixRMaj waves = Matrices.timesTranspose(basis, DMatrixRMaj.wrap(rows, basis.numCols, map));
        return colour(k -> Matrices.transposeTimes(factor(k).lower(), Matrices.row(waves, k)));
    }

    @Override
    public double[] draw(RandomStream random) {
        return colour(k -> random.normals(rows));
    }

    private double[] colour(IntFunction<double[]> white) {
        var waves = new DMatrixRMaj(basis.numRows, rows);
        for (int k = 0; k < waves.numRows; k++) {
            System.arraycopy(factor(k).times(white.apply(k)), 0, waves.data, k * rows, rows);
        }
        return Matrices.transposeTimes(waves, basis).data;
    }

    private Cholesky factor(int wave) {
        return factors.get(Math.min(wave, basis.numRows - wave));
    }

    private static double angle(int step, int wave, int n) {
        return 2 * Math.PI * (double) ((long) step * wave % n) / n;
    }

    private static int steps(Grid grid) {
        return (int) Math.rint(360 / grid.longitudeStep());
    }
}
