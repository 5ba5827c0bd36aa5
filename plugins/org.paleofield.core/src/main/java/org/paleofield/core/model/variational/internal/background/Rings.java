package org.paleofield.core.model.variational.internal.background;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * Random maps on a grid whose columns are some of n equal steps round the globe. The correlation then depends on longitudes
 * through their difference alone, so each zonal wave is independent of the others, and only its covariance between the rows is
 * factored.
 */
final class Rings implements RandomMaps {
    /** In degrees; the rounding of a longitude in single precision. */
    private static final double TOLERANCE = 1e-4;

    /** A normal number takes about as long as this many multiplications within a product of matrices. */
    private static final double NORMAL_COST = 100;

    /** Maps made at a time. */
    private static final int BATCH = 65;

    private final int cells;

    /** For each row that has cells, their columns. */
    private final int[][] columns;

    /** By column and then wave, Hartley's basis on the whole circle. */
    private final DMatrixRMaj basis;

    /** For each wave number up to n/2, the factor of its covariance between the rows. Waves k and n - k share one. */
    private final List<DMatrixRMaj> factors;

    Rings(Grid grid, int[] cells, double lengthKm, Monitor monitor) {
        this.cells = cells.length;
        int n = steps(grid);
        int[] rows = rows(grid, cells);
        columns = Arrays.stream(rows)
                .mapToObj(row -> Arrays.stream(cells)
                        .filter(cell -> cell / grid.columns() == row)
                        .map(cell -> cell % grid.columns())
                        .toArray())
                .toArray(int[][]::new);
        basis = Matrices.of(
                grid.columns(), n, (j, k) -> (Math.cos(angle(j, k, n)) + Math.sin(angle(j, k, n))) / Math.sqrt(n));
        double[] lats = Arrays.stream(rows)
                .mapToDouble(row -> Math.toRadians(grid.lat(row * grid.columns())))
                .toArray();
        List<DMatrixRMaj> spectra = spectra(lats, n, lengthKm, monitor);
        factors = Parallel.map(spectra.size(), monitor, k -> Correlations.factor(spectra.get(k))
                .lower());
    }

    /** Whether the longitudes allow it, and a map then costs less than with a factor of the whole correlation. */
    static boolean suit(Grid grid, int[] cells) {
        double n = steps(grid);
        double[] lons = grid.longitudes();
        double rows = rows(grid, cells).length;
        return n >= lons.length
                && IntStream.range(0, lons.length)
                        .allMatch(j -> Math.abs(lons[j] - lons[0] - 360.0 * j / n) < TOLERANCE)
                && n * (rows * (rows + NORMAL_COST) + cells.length) < cells.length * (cells.length + NORMAL_COST);
    }

    static double bytes(Grid grid, int[] cells, int threads) {
        double n = steps(grid);
        double rows = rows(grid, cells).length;
        return Double.BYTES
                * n
                * (rows * rows / 2 + n / 4 + grid.columns() + threads * (rows * BATCH + grid.columns()));
    }

    @Override
    public DMatrixRMaj draw(int count, RandomStream random) {
        int n = basis.numCols;
        var maps = new DMatrixRMaj(cells, count);
        for (int first = 0; first < count; first += BATCH) {
            int batch = Math.min(BATCH, count - first);
            double[][] waves = new double[columns.length][n * batch];
            for (int k = 0; k < n; k++) {
                DMatrixRMaj wave = Matrices.times(
                        factors.get(Math.min(k, n - k)),
                        DMatrixRMaj.wrap(columns.length, batch, random.normals(columns.length * batch)));
                for (int row = 0; row < columns.length; row++) {
                    System.arraycopy(wave.data, row * batch, waves[row], k * batch, batch);
                }
            }
            int cell = 0;
            for (int row = 0; row < columns.length; row++) {
                DMatrixRMaj ring = Matrices.times(basisAt(columns[row]), DMatrixRMaj.wrap(n, batch, waves[row]));
                for (int j = 0; j < ring.numRows; j++, cell++) {
                    System.arraycopy(ring.data, j * batch, maps.data, cell * count + first, batch);
                }
            }
        }
        return maps;
    }

    private DMatrixRMaj basisAt(int[] some) {
        int n = basis.numCols;
        var part = new DMatrixRMaj(some.length, n);
        for (int j = 0; j < some.length; j++) {
            System.arraycopy(basis.data, some[j] * n, part.data, j * n, n);
        }
        return part;
    }

    /** For each wave, the lower triangle of the cosine transform of the rows' correlation over the lags in longitude. */
    private static List<DMatrixRMaj> spectra(double[] lats, int n, double lengthKm, Monitor monitor) {
        int waves = n / 2 + 1;
        DMatrixRMaj cosines =
                Matrices.of(waves, waves, (lag, k) -> (lag == 0 || 2 * lag == n ? 1 : 2) * Math.cos(angle(lag, k, n)));
        double[] east = IntStream.range(0, waves)
                .mapToDouble(lag -> Math.pow(Math.sin(Math.PI * lag / n), 2))
                .toArray();
        List<DMatrixRMaj> spectra = IntStream.range(0, waves)
                .mapToObj(k -> new DMatrixRMaj(lats.length, lats.length))
                .toList();
        Parallel.forEach(lats.length, monitor, i -> {
            var byLag = new DMatrixRMaj(i + 1, waves);
            for (int j = 0; j <= i; j++) {
                double north = Math.pow(Math.sin((lats[i] - lats[j]) / 2), 2);
                double width = Math.abs(Math.cos(lats[i]) * Math.cos(lats[j]));
                for (int lag = 0; lag < waves; lag++) {
                    byLag.set(
                            j,
                            lag,
                            Correlations.matern(
                                    Grid.EARTH_RADIUS_KM / lengthKm * Math.sqrt(north + width * east[lag])));
                }
            }
            DMatrixRMaj byWave = Matrices.times(byLag, cosines);
            for (int k = 0; k < waves; k++) {
                for (int j = 0; j <= i; j++) {
                    spectra.get(k).set(i, j, byWave.get(j, k));
                }
            }
        });
        return spectra;
    }

    private static double angle(int step, int wave, int n) {
        return 2 * Math.PI * (double) ((long) step * wave % n) / n;
    }

    private static int steps(Grid grid) {
        return (int) Math.rint(360 / grid.longitudeStep());
    }

    private static int[] rows(Grid grid, int[] cells) {
        return Arrays.stream(cells)
                .map(cell -> cell / grid.columns())
                .distinct()
                .toArray();
    }
}
