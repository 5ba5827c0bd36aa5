package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.LogProduct;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.LengthCache;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.Symmetric;

/**
 * A cheap approximation to the density of a surface's hyperparameters, from which proposals are made. Exponential
 * correlations of different ranges have nearly the same eigenvectors; taken as exactly the same, they make all of a
 * surface's covariance diagonal but for the trend, which has a low rank. Only the smoothest few differ enough to matter,
 * and their block is kept whole. The exact density then accepts or refuses.
 */
final class SpectralApproximation {
    /** How many spectra are kept. */
    private static final int KEPT = 200;

    private static final double WIDTH_STEP = 0.025;
    private static final int BLOCK = 48;

    /** The eigenvectors as rows, smoothest first. */
    private final DMatrixRMaj modes;

    private final LengthCache<Spectrum> spectra;

    /** By function of the trend, and mode. */
    private final LengthCache<double[][]> trends;

    /** A correlation matrix in the basis of the modes: its diagonal, and its leading block. */
    record Spectrum(double[] diagonal, DMatrixRMaj block) {}

    SpectralApproximation(Hierarchy model, double typicalRange) {
        Geometry geometry = model.geometry();
        int n = geometry.size();
        modes = Eigen.of(Matrices.mirrored(geometry.correlation(typicalRange))).vectors();
        int block = Math.min(BLOCK, n / 10 + 2);
        spectra = new LengthCache<>(SpatialLayer.RANGE_STEP, KEPT, logRange -> {
            double[] product = Matrices.times(modes, Matrices.mirrored(geometry.correlation(Math.exp(logRange)))).data;
            Matrices.Entries entries = (i, j) -> Vectors.dot(product, i * n, modes.data, j * n, n);
            return new Spectrum(
                    IntStream.range(0, n)
                            .mapToDouble(mode -> entries.at(mode, mode))
                            .toArray(),
                    Matrices.of(block, block, entries));
        });
        // Either layer will do, since they share their knots.
        trends = new LengthCache<>(WIDTH_STEP, model.budget().trends(), logWidth -> {
            DMatrixRMaj trend = CommonOps_DDRM.transpose(
                    Matrices.times(modes, model.logSdLayer().trend(Math.exp(logWidth))), null);
            return Vectors.split(trend.data, trend.numRows);
        });
    }

    /** A map in the basis of the modes. */
    double[] rotate(double[] map) {
        return Matrices.times(modes, map);
    }

    /** This variance times P. Between the lattice's ranges, a spectrum is close to linear in the inverse of the range. */
    Spectrum noise(double variance, double logRange) {
        double step = SpatialLayer.RANGE_STEP;
        double below = step * Math.floor(logRange / step);
        double share = Math.expm1(below - logRange) / Math.expm1(-step);
        Spectrum shorter = spectra.near(below);
        Spectrum longer = spectra.near(below + step);
        double[] diagonal = new double[shorter.diagonal.length];
        Vectors.addScaled(diagonal, variance * (1 - share), shorter.diagonal);
        Vectors.addScaled(diagonal, variance * share, longer.diagonal);
        DMatrixRMaj block = shorter.block.createLike();
        CommonOps_DDRM.add(variance * (1 - share), shorter.block, variance * share, longer.block, block);
        return new Spectrum(diagonal, block);
    }

    /** By the Woodbury identity. The map rides along as a last row, so that one product gives every sum. */
    double logLikelihood(SpatialLayer layer, double[] x, double[] rotated, Spectrum noise) {
        Spectrum spectrum = spectra.near(x[SpatialLayer.LOG_RANGE]);
        double processVariance = Math.pow(layer.processSd(x), 2);
        double nuggetVariance = layer.nuggetVariance(x);
        int block = spectrum.block.numRows;
        Cholesky leading = Cholesky.of(Matrices.of(
                block,
                block,
                (i, j) -> processVariance * spectrum.block.unsafe_get(i, j)
                        + noise.block.unsafe_get(i, j)
                        + (i == j ? nuggetVariance : 0)));
        var variances = new LogProduct();
        double[] weights = Vectors.filled(rotated.length, 1);
        for (int mode = block; mode < weights.length; mode++) {
            double variance = processVariance * spectrum.diagonal[mode] + nuggetVariance + noise.diagonal[mode];
            variances.times(variance);
            weights[mode] = 1 / Math.sqrt(variance);
        }
        double logDeterminant = leading.logDeterminant() + variances.value();
        DMatrixRMaj whitened = weighted(layer.scale(), x[SpatialLayer.LOG_WIDTH], rotated, weights);
        int rank = whitened.numRows - 1;
        DMatrixRMaj smooth = leading.solveLower(
                CommonOps_DDRM.transpose(CommonOps_DDRM.extract(whitened, 0, rank + 1, 0, block), null));
        CommonOps_DDRM.insert(CommonOps_DDRM.transpose(smooth, null), whitened, 0, 0);
        DMatrixRMaj gram = Matrices.lowerGram(whitened);
        for (int k = 0; k <= rank; k++) {
            gram.add(k, k, 1);
        }
        Optional<Cholesky> factor = Cholesky.overwriting(gram);
        if (factor.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        // The last pivot is 1 plus the quadratic form.
        double pivot = Math.pow(factor.get().lower().get(rank, rank), 2);
        return -(logDeterminant + factor.get().logDeterminant() - Math.log(pivot) + pivot) / 2;
    }

    /** The trend's functions and then the map, as rows, with each mode times its weight. */
    private DMatrixRMaj weighted(double scale, double logWidth, double[] rotated, double[] weights) {
        // The trend is interpolated by a parabola: its weights can be large enough for a straight line's error to show.
        double middle = trends.round(logWidth);
        double t = (logWidth - middle) / WIDTH_STEP;
        double[][] narrower = trends.near(middle - WIDTH_STEP);
        double[][] nearest = trends.near(middle);
        double[][] wider = trends.near(middle + WIDTH_STEP);
        int n = weights.length;
        var rows = new DMatrixRMaj(nearest.length + 1, n);
        double[] row = new double[n];
        for (int k = 0; k < nearest.length; k++) {
            mix(
                    scale * t * (t - 1) / 2,
                    narrower[k],
                    scale * (1 - t * t),
                    nearest[k],
                    scale * t * (t + 1) / 2,
                    wider[k],
                    weights,
                    row);
            System.arraycopy(row, 0, rows.data, k * n, n);
        }
        System.arraycopy(Symmetric.times(weights, rotated), 0, rows.data, nearest.length * n, n);
        return rows;
    }

    /** Arrays that share one index are what Java's compiler turns into vector instructions. */
    private static void mix(
            double a, double[] x, double b, double[] y, double c, double[] z, double[] weights, double[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] = weights[i] * (a * x[i] + b * y[i] + c * z[i]);
        }
    }
}
