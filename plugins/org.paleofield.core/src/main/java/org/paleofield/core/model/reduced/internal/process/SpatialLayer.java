package org.paleofield.core.model.reduced.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * The prior of one map of parameters (equations 4 to 8, 11 and 12 of the thesis): an intercept, plus latitude and
 * longitude times sums of Gaussian kernels, plus an exponential Gaussian process with a nugget. With a scale c, the
 * intercept is N(0, (2c)^2), the kernels' weights are N(0, c^2), and the process's sd (delta) and the nugget's (tau) are
 * half-normal with scale c. Intercept and weights are integrated out, which leaves four hyperparameters.
 */
public final class SpatialLayer {
    /**
     * Dense data fix how much neighbours differ far better than delta, tau or the range. So delta sqrt(spacing / range)
     * and tau are taken in polar coordinates: this logarithm of their length, and {@link #ANGLE}.
     */
    public static final int ROUGHNESS = 0;

    public static final int LOG_WIDTH = 1;
    public static final int LOG_RANGE = 2;
    /** From 0, without a nugget, to a right angle, with nothing else. */
    static final int ANGLE = 3;

    public static final int COORDINATES = 4;
    /** The covariance takes the log range to the nearest multiple of this, so that chains can share a few factors. */
    public static final double RANGE_STEP = 0.15;
    /** How many of those are kept. */
    static final int KEPT = 24;

    private static final double INTERCEPT_SCALE = 2;
    /** A variance, over c^2, that is added to the nugget's so that a very smooth map can still be factored. */
    private static final double JITTER = 1e-9;

    private static final double FIRST_ANGLE = 0.1;
    private static final double ROUGHNESS_REACH = 6;

    private final Geometry geometry;
    private final double spacing;
    private final double scale;
    private final UniformPrior ranges;
    private final UniformPrior widths;
    private final DMatrixRMaj toKnots;
    private final double[] north;
    private final double[] east;
    private final LengthCache<Cholesky> processes;

    public SpatialLayer(
            Geometry geometry,
            List<Knot> knots,
            double scale,
            UniformPrior ranges,
            UniformPrior widths,
            CacheBudget budget) {
        this.geometry = geometry;
        spacing = geometry.spacing();
        this.scale = scale;
        this.ranges = ranges;
        this.widths = widths;
        toKnots = Matrices.of(
                geometry.size(), knots.size(), (cell, k) -> knots.get(k).distance(geometry, cell));
        north = standardised(geometry.lats());
        east = standardised(geometry.lons());
        processes = new LengthCache<>(
                RANGE_STEP, budget.capacity(KEPT), logRange -> new ResidualCorrelation(geometry, logRange).factor());
    }

    /** The hyperparameters as the thesis has them: delta, range, tau and the kernels' width. */
    public double[] natural(double[] x) {
        return new double[] {processSd(x), Math.exp(x[LOG_RANGE]), nuggetSd(x), Math.exp(x[LOG_WIDTH])};
    }

    /** The density of the coordinates, up to a constant. */
    public double logPrior(double[] x) {
        if (!(x[ANGLE] > 0 && x[ANGLE] < Math.PI / 2)) {
            return Double.NEGATIVE_INFINITY;
        }
        double logJacobian = 2 * x[ROUGHNESS] + LengthCache.round(x[LOG_RANGE], RANGE_STEP) / 2;
        return logJacobian
                - Math.pow(Math.hypot(processSd(x), nuggetSd(x)) / scale, 2) / 2
                + ranges.logPrior(x[LOG_RANGE])
                + widths.logPrior(x[LOG_WIDTH]);
    }

    /** The ends of a stretch about a coordinate's value, inside the prior's support and holding most of its posterior. */
    public double[] limits(int coordinate, double value) {
        return switch (coordinate) {
            case ROUGHNESS -> new double[] {value - ROUGHNESS_REACH, value + ROUGHNESS_REACH};
            case LOG_WIDTH -> new double[] {widths.logLow(), widths.logHigh()};
            case LOG_RANGE -> new double[] {ranges.logLow(), ranges.logHigh()};
            default -> new double[] {Math.ulp(1.0), Math.nextDown(Math.PI / 2)};
        };
    }

    public double processSd(double[] x) {
        return Math.exp(x[ROUGHNESS] + LengthCache.round(x[LOG_RANGE], RANGE_STEP) / 2)
                * Math.cos(x[ANGLE])
                / Math.sqrt(spacing);
    }

    public double scale() {
        return scale;
    }

    public double nuggetVariance(double[] x) {
        return Math.pow(nuggetSd(x), 2) + JITTER * scale * scale;
    }

    /** Cells by the functions of the trend, whose weights are independent N(0, c^2). */
    public DMatrixRMaj trend(double width) {
        int knots = toKnots.numCols;
        var basis = new DMatrixRMaj(geometry.size(), 1 + 2 * knots);
        for (int cell = 0; cell < basis.numRows; cell++) {
            basis.set(cell, 0, INTERCEPT_SCALE);
            for (int k = 0; k < knots; k++) {
                double distance = toKnots.get(cell, k) / width;
                // Far tails are cut, as products of them would be subnormal and many times slower.
                double kernel = distance > 8 ? 0 : Math.exp(-distance * distance);
                basis.set(cell, 1 + k, north[cell] * kernel);
                basis.set(cell, 1 + knots + k, east[cell] * kernel);
            }
        }
        return basis;
    }

    /** The Gaussian process's covariance at each distance. */
    DoubleUnaryOperator process(double[] x) {
        double variance = Math.pow(processSd(x), 2);
        double range = Math.exp(LengthCache.round(x[LOG_RANGE], RANGE_STEP));
        return distance -> variance * Math.exp(-distance / range);
    }

    /** Of the layer's covariance. */
    Cholesky factor(double[] x) {
        return factor(x, geometry.covariance(process(x)));
    }

    /** Adds the nugget and the trend to a lower triangle that holds the {@link #process}, and factors it in place. */
    Cholesky factor(double[] x, DMatrixRMaj covariance) {
        double nugget = nuggetVariance(x);
        for (int cell = 0; cell < covariance.numRows; cell++) {
            covariance.add(cell, cell, nugget);
        }
        DMatrixRMaj basis = trend(Math.exp(x[LOG_WIDTH]));
        CommonOps_DDRM.scale(scale, basis);
        return Cholesky.overwriting(covariance, basis)
                .orElseThrow(() -> new ArithmeticException("A layer's covariance is not positive definite."));
    }

    /** A map from the prior, as the sum of its parts. */
    public double[] draw(double[] x, RandomStream random) {
        DMatrixRMaj basis = trend(Math.exp(x[LOG_WIDTH]));
        double[] map = new double[basis.numRows];
        Vectors.addScaled(map, scale, Matrices.times(basis, random.normals(basis.numCols)));
        Vectors.addScaled(map, processSd(x), processes.near(x[LOG_RANGE]).times(random.normals(map.length)));
        Vectors.addScaled(map, Math.sqrt(nuggetVariance(x)), random.normals(map.length));
        return map;
    }

    /** A smooth map with next to no nugget, from which the search for the posterior starts. */
    public double[] guess() {
        double logRange = (ranges.logMiddle() + ranges.logHigh()) / 2;
        return new double[] {
            Math.log(scale / 2 * Math.sqrt(spacing)) - logRange / 2, widths.logMiddle(), logRange, FIRST_ANGLE
        };
    }

    private static double nuggetSd(double[] x) {
        return Math.exp(x[ROUGHNESS]) * Math.sin(x[ANGLE]);
    }

    private static double[] standardised(double[] values) {
        double mean = Moments.mean(values);
        double sd = Math.sqrt(Moments.variance(values));
        return Arrays.stream(values)
                .map(value -> sd > 0 ? (value - mean) / sd : 0)
                .toArray();
    }
}
