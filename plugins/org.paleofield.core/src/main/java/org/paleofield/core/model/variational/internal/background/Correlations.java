package org.paleofield.core.model.variational.internal.background;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;

/** The background errors' correlation u K1(u), with u = (a/L) sin(theta/2), in space and between months (equations 8 and 9). */
public final class Correlations {
    /** Added to the diagonal before factoring, since a pole's cells coincide and long scales are close to singular. */
    private static final double JITTER = 1e-10;

    private static final double EULER = 0.5772156649015329;
    private static final double STEP = 0.35;
    private static final double[] GAUSSIAN = IntStream.range(0, 18)
            .mapToDouble(i -> (i == 0 ? 0.5 : 1) * Math.exp(-i * i * STEP * STEP))
            .toArray();

    private Correlations() {}

    /** Between the given cells of a grid. */
    public static DMatrixRMaj space(Grid grid, int[] rows, int[] columns, double lengthKm) {
        double[][] first =
                Arrays.stream(rows).mapToObj(cell -> direction(grid, cell)).toArray(double[][]::new);
        double[][] second =
                Arrays.stream(columns).mapToObj(cell -> direction(grid, cell)).toArray(double[][]::new);
        return Matrices.of(rows.length, columns.length, (i, j) -> {
            double x = first[i][0] - second[j][0];
            double y = first[i][1] - second[j][1];
            double z = first[i][2] - second[j][2];
            return matern(Grid.EARTH_RADIUS_KM / lengthKm * Math.sqrt(x * x + y * y + z * z) / 2);
        });
    }

    /** Within a cell's state, times the inflations; precipitation is uncorrelated with temperature. */
    public static DMatrixRMaj state(Scales scales) {
        return Matrices.of(
                Bioclimate.STATE,
                Bioclimate.STATE,
                (i, j) -> i == 0 || j == 0
                        ? (i == j ? scales.precipitationInflation() : 0)
                        : scales.inflation()
                                * matern(6 / Math.PI / scales.months() * Math.sin(Math.PI * Math.abs(i - j) / 12)));
    }

    /** Overwrites the correlation. */
    public static Cholesky factor(DMatrixRMaj correlation) {
        IntStream.range(0, correlation.numRows).forEach(i -> correlation.add(i, i, JITTER));
        return Cholesky.overwriting(correlation)
                .orElseThrow(() -> new InputException(
                        "The correlation is too close to 1 between all cells or months.",
                        "Use a shorter length scale."));
    }

    /** The function u K1(u): its power series up to 2, and beyond that the trapezoidal rule on an integral with a Gaussian weight. */
    public static double matern(double u) {
        if (u == 0) {
            return 1;
        }
        double sum = 0;
        if (u > 2) {
            for (int i = 0; i < GAUSSIAN.length; i++) {
                double ratio = i * i * STEP * STEP / u;
                sum += GAUSSIAN[i] * (1 + ratio) / Math.sqrt(1 + ratio / 2);
            }
            // Cut off before products of such correlations turn subnormal, which is slow.
            return u > 50 ? 0 : Math.sqrt(2 * u) * Math.exp(-u) * STEP * sum;
        }
        double term = u * u / 2;
        double bracket = Math.log(u / 2) + EULER - 0.5;
        for (int k = 1; k <= 14; k++) {
            sum += term * bracket;
            term *= u * u / (4 * k * (k + 1));
            bracket -= 0.5 / k + 0.5 / (k + 1);
        }
        return 1 + sum;
    }

    private static double[] direction(Grid grid, int cell) {
        double lat = Math.toRadians(grid.lat(cell));
        double lon = Math.toRadians(grid.lon(cell));
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }
}
