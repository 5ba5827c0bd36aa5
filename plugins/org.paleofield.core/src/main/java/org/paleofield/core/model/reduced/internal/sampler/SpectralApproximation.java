package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.LengthCache;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;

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
    private final LengthCache<DMatrixRMaj> trends;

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
        trends = new LengthCache<>(
                WIDTH_STEP,
                model.budget().trends(),
                logWidth -> Matrices.times(modes, model.logSdLayer().trend(Math.exp(logWidth))));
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

    /** By the Woodbury identity. The map rides along as a last column, so that one product gives every sum. */
    double logLikelihood(SpatialLayer layer, double[] x, double[] rotated, Spectrum noise) {
        Spectrum spectrum = spectra.near(x[SpatialLayer.LOG_RANGE]);
        double processVariance = Math.pow(layer.processSd(x), 2);
        double nuggetVariance = layer.nuggetVariance(x);
        // The trend is interpolated by a parabola: its weights can be large enough for a straight line's error to show.
        double middle = trends.round(x[SpatialLayer.LOG_WIDTH]);
        double t = (x[SpatialLayer.LOG_WIDTH] - middle) / WIDTH_STEP;
        double[] narrower = trends.near(middle - WIDTH_STEP).data;
        double[] nearest = trends.near(middle).data;
        double[] wider = trends.near(middle + WIDTH_STEP).data;
        int rank = nearest.length / rotated.length;
        var whitened = new DMatrixRMaj(rotated.length, rank + 1);
        int block = spectrum.block.numRows;
        Cholesky leading = Cholesky.of(Matrices.of(
                block,
                block,
                (i, j) -> processVariance * spectrum.block.unsafe_get(i, j)
                        + noise.block.unsafe_get(i, j)
                        + (i == j ? nuggetVariance : 0)));
        double logDeterminant = leading.logDeterminant();
        for (int mode = 0; mode < rotated.length; mode++) {
            double variance = mode < block
                    ? 1
                    : processVariance * spectrum.diagonal[mode] + nuggetVariance + noise.diagonal[mode];
            logDeterminant += Math.log(variance);
            double weight = 1 / Math.sqrt(variance);
            double left = weight * layer.scale() * t * (t - 1) / 2;
            double centre = weight * layer.scale() * (1 - t * t);
            double right = weight * layer.scale() * t * (t + 1) / 2;
            for (int k = mode * rank; k < (mode + 1) * rank; k++) {
                whitened.data[k + mode] = left * narrower[k] + centre * nearest[k] + right * wider[k];
            }
            whitened.data[mode * (rank + 1) + rank] = weight * rotated[mode];
        }
        CommonOps_DDRM.insert(
                leading.solveLower(CommonOps_DDRM.extract(whitened, 0, block, 0, rank + 1)), whitened, 0, 0);
        DMatrixRMaj gram = Matrices.transposeTimes(whitened, whitened);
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
}
