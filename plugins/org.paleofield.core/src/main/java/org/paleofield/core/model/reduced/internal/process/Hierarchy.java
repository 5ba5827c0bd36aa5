package org.paleofield.core.model.reduced.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.data.Regression;

/**
 * The hierarchical model of the calibration years, with its coefficient maps integrated out.
 *
 * <p>Y(t) ~ N(sum of a_i Z_i(t), S P S) with S = diag(s) and Z_0 = 1 (equations 2, 3 and 9). The map log s and each map
 * b_i has a {@link SpatialLayer}. In the thesis a_i = b_i; scaled, a_i = s b_i. The predictors are orthogonal with sums
 * of squares T, so the least-squares maps are independent N(a_i, S P S / T), and independent of the residuals, which are
 * T - terms further draws from N(0, S P S).
 *
 * @param scaled whether the coefficients are modelled in units of the local residual sd
 * @param logSdMean the prior mean of log s
 * @param ranges the prior of P's range
 * @param dependences P, at the range rounded so finely that the data can hardly tell
 * @param crossProducts of the least-squares residuals, cells by cells
 */
public record Hierarchy(
        Geometry geometry,
        Regression data,
        boolean scaled,
        SpatialLayer coefficientLayer,
        SpatialLayer logSdLayer,
        double logSdMean,
        UniformPrior ranges,
        LengthCache<ResidualCorrelation> dependences,
        DMatrixRMaj crossProducts,
        CacheBudget budget) {
    /** How many values of P are kept, each with its factor and its inverse. */
    static final int KEPT = 40;

    private static final double LONGEST_STEP = 0.025;
    /** In knot spacings. Narrower kernels do not overlap, and make spikes instead of a smooth trend. */
    private static final double NARROWEST_KERNEL = 0.7;

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** The step of the log range, which shrinks as the posterior of the range does. */
    static double rangeStep(Regression data) {
        return Math.min(LONGEST_STEP, 5 / Math.sqrt((double) data.cells() * data.years()));
    }

    public Hierarchy(
            Geometry geometry,
            Regression data,
            boolean scaled,
            SpatialLayer coefficientLayer,
            SpatialLayer logSdLayer,
            double logSdMean,
            UniformPrior ranges,
            CacheBudget budget) {
        this(
                geometry,
                data,
                scaled,
                coefficientLayer,
                logSdLayer,
                logSdMean,
                ranges,
                new LengthCache<>(
                        rangeStep(data),
                        budget.capacity(KEPT),
                        logRange -> new ResidualCorrelation(geometry, logRange)),
                Matrices.transposeTimes(data.residuals(), data.residuals()),
                budget);
    }

    /** With priors that are wide for the size of the field's values and of the grid. */
    public static Hierarchy of(
            Geometry geometry, List<Knot> knots, Regression data, boolean scaled, CacheBudget budget) {
        double residualSd = Moments.rootMeanSquare(data.residualSd());
        double signal = Moments.rootMeanSquare(data.coefficients().data) * Math.sqrt(data.terms());
        double size = Math.hypot(signal, residualSd);
        var ranges = new UniformPrior(geometry.spacing() / 2, 2 * geometry.diameter());
        double narrowest = Math.max(geometry.spacing(), Knot.spacing(knots)) * NARROWEST_KERNEL;
        var widths = new UniformPrior(Math.min(narrowest, geometry.diameter() / 2), geometry.diameter());
        return new Hierarchy(
                geometry,
                data,
                scaled,
                new SpatialLayer(geometry, knots, scaled ? size / residualSd : size, ranges, widths, budget),
                new SpatialLayer(geometry, knots, 1, ranges, widths, budget),
                Math.log(residualSd),
                ranges,
                budget);
    }

    /**
     * The log posterior, but for the coefficients' surfaces and the normal densities of their {@link #estimate}s. The
     * priors of the hyperparameters lack their constants.
     */
    public double logDensityWithoutMaps(double[] logSd, double logRange, Surface logSdSurface) {
        return ranges.logPrior(logRange)
                + logSdSurface.logPrior()
                + logSdPrior(logSd, logSdSurface)
                + logLikelihoodWithoutMaps(logSd, dependences.near(logRange));
    }

    /** The density of the residuals, and the Jacobian from the years to the {@link #estimate}s. */
    private double logLikelihoodWithoutMaps(double[] logSd, ResidualCorrelation dependence) {
        double sumLogSd = Arrays.stream(logSd).sum();
        int n = logSd.length;
        double normaliser = n * LOG_TWO_PI + dependence.factor().logDeterminant() + 2 * sumLogSd;
        return -(data.degreesOfFreedom() * normaliser + misfit(logSd, dependence)) / 2
                - data.terms() * ((scaled ? sumLogSd : 0) + n * Math.log(data.years()) / 2);
    }

    /** The sum over the years of r' (S P S)^-1 r, for the least-squares residuals r. */
    public double misfit(double[] logSd, ResidualCorrelation dependence) {
        return Symmetric.quadratic(dependence.inverse(), crossProducts, Symmetric.exp(-1, logSd));
    }

    /** The least-squares estimate of b_i. */
    public double[] estimate(int term, double[] logSd) {
        double[] map = Matrices.row(data.coefficients(), term);
        return scaled ? Symmetric.times(Symmetric.exp(-1, logSd), map) : map;
    }

    /** The covariance of that estimate: the layer's plus the noise's. If scaled, it does not depend on s. */
    public Cholesky marginal(Surface surface, double[] logSd, ResidualCorrelation dependence) {
        DoubleUnaryOperator process = surface.layer().process(surface.position());
        double range = Math.exp(dependence.logRange());
        DMatrixRMaj sum = geometry.covariance(
                scaled
                        ? distance -> process.applyAsDouble(distance) + Math.exp(-distance / range) / data.years()
                        : process);
        if (!scaled) {
            geometry.addExponential(sum, noiseSd(logSd), range);
        }
        return surface.layer().factor(surface.position(), sum);
    }

    /** A draw of a_i given everything else: a draw from the prior, corrected by kriging its simulated misfit. */
    public double[] drawCoefficient(
            int term,
            Surface surface,
            Cholesky marginal,
            double[] logSd,
            ResidualCorrelation dependence,
            RandomStream random) {
        double[] noiseSd = noiseSd(logSd);
        Cholesky root = dependence.factor();
        double[] map = estimate(term, logSd);
        Vectors.addScaled(map, -1, Symmetric.times(noiseSd, root.times(random.normals(map.length))));
        double[] misfit = Vectors.plus(map, -1, surface.layer().draw(surface.position(), random));
        double[] weights = Symmetric.times(noiseSd, marginal.solve(misfit));
        Vectors.addScaled(map, -1, Symmetric.times(noiseSd, root.times(root.transposeTimes(weights))));
        return scaled ? Symmetric.times(Symmetric.exp(1, logSd), map) : map;
    }

    /** The prior density of log s. */
    public double logSdPrior(double[] logSd, Surface surface) {
        return logNormal(shifted(logSd, -logSdMean), surface.factor());
    }

    public static double[] shifted(double[] values, double shift) {
        return Arrays.stream(values).map(value -> value + shift).toArray();
    }

    /** The log density of N(0, covariance). */
    public static double logNormal(double[] x, Cholesky covariance) {
        double[] whitened = covariance.solveLower(x);
        return -0.5 * (x.length * LOG_TWO_PI + covariance.logDeterminant() + Vectors.dot(whitened, whitened));
    }

    /** The sd of the error of {@link #estimate}, cell by cell. */
    public double[] noiseSd(double[] logSd) {
        return Arrays.stream(logSd)
                .map(value -> (scaled ? 1 : Math.exp(value)) / Math.sqrt(data.years()))
                .toArray();
    }
}
