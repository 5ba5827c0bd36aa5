package org.paleofield.core.model.reduced.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * A cheap likeness of the density of a surface's hyperparameters, from which proposals are made. Exponential
 * correlations of different ranges have nearly the same eigenvectors; taken as exactly the same, they make all of a
 * surface's covariance diagonal but for the trend, which has a low rank. Only the smoothest few differ enough to matter,
 * and their block is kept whole. The exact density then accepts or refuses.
 */
final class Surrogate {
    private static final double WIDTH_STEP = 0.02;
    private static final int KEPT = 400;
    private static final int SCANS = 2;
    private static final int BLOCK = 48;
    /** For each coordinate, the usual length of the window in which a slice is sampled. */
    private static final double[] WINDOWS = {0.6, 0.6, 3, 0.8};
    /** Long windows cross between modes, and short ones keep a chain moving where the likeness is poor. */
    private static final double[] STRETCHES = {0.1, 1, 1, 1, 1, 1, 6, 6, 6, 6};

    /** The eigenvectors as rows, smoothest first. */
    private final DMatrixRMaj modes;

    private final Lattice<Spectrum> spectra;
    private final Lattice<DMatrixRMaj> trends;

    /** A correlation matrix in the basis of the modes: its diagonal, and its leading block. */
    private record Spectrum(double[] diagonal, DMatrixRMaj block) {}

    /** @param layer any of the model's, since they share their knots */
    Surrogate(Geometry geometry, SpatialLayer layer, Dependence typical) {
        int n = geometry.size();
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(whole(typical.lower()))) {
            throw new ArithmeticException("The eigenvectors of a correlation matrix could not be computed.");
        }
        int[] order = Sorting.order(IntStream.range(0, n)
                .mapToDouble(mode -> -eigen.getEigenvalue(mode).real)
                .toArray());
        modes = Matrices.of(n, n, (mode, cell) -> eigen.getEigenVector(order[mode]).data[cell]);
        int block = Math.min(BLOCK, n / 10 + 2);
        spectra = new Lattice<>(SpatialLayer.RANGE_STEP, KEPT, logRange -> {
            var lower = new DMatrixRMaj(n, n);
            geometry.addExponential(lower, 1, Math.exp(logRange));
            double[] product = Matrices.times(modes, whole(lower)).data;
            Matrices.Entries entries = (i, j) -> Vectors.dot(product, i * n, modes.data, j * n, n);
            return new Spectrum(
                    IntStream.range(0, n)
                            .mapToDouble(mode -> entries.at(mode, mode))
                            .toArray(),
                    Matrices.of(block, block, entries));
        });
        trends = new Lattice<>(WIDTH_STEP, KEPT, logWidth -> Matrices.times(modes, layer.trend(Math.exp(logWidth))));
    }

    /** The log density, up to a constant, of a layer's hyperparameters given its map plus noise of this variance times P. */
    ToDoubleFunction<double[]> density(SpatialLayer layer, double[] map, double noiseVariance, Dependence dependence) {
        double[] rotated = Matrices.times(modes, map);
        // Between the lattice's ranges, the spectrum is close to inversely proportional to the range.
        double logRange = dependence.logRange();
        double factor = noiseVariance * Math.exp(Lattice.round(logRange, SpatialLayer.RANGE_STEP) - logRange);
        Spectrum near = spectra.near(logRange);
        var noise = new Spectrum(
                Arrays.stream(near.diagonal).map(value -> factor * value).toArray(),
                Matrices.of(near.block.numRows, near.block.numRows, (i, j) -> factor * near.block.get(i, j)));
        return x -> {
            double logPrior = layer.logPrior(x);
            return Double.isFinite(logPrior)
                    ? logPrior + logLikelihood(layer, x, rotated, noise)
                    : Double.NEGATIVE_INFINITY;
        };
    }

    /**
     * Slice-samples the coordinates in random order (Neal 2003). That is reversible for the density, so as a proposal its
     * Hastings correction is the density's ratio.
     */
    static double[] explore(ToDoubleFunction<double[]> density, double[] start, RandomStream random) {
        double[] x = start.clone();
        double height = density.applyAsDouble(x);
        for (int scan = 0; scan < SCANS && Double.isFinite(height); scan++) {
            for (int c : random.permutation(x.length)) {
                double level = height + Math.log(random.uniform());
                double origin = x[c];
                double window = WINDOWS[c] * STRETCHES[random.index(STRETCHES.length)];
                double low = origin - window * random.uniform();
                double high = low + window;
                do {
                    x[c] = low + (high - low) * random.uniform();
                    height = density.applyAsDouble(x);
                    if (x[c] < origin) {
                        low = x[c];
                    } else {
                        high = x[c];
                    }
                } while (!(height >= level));
            }
        }
        return x;
    }

    /** By the Woodbury identity. The map rides along as a last column, so that one product gives every sum. */
    private double logLikelihood(SpatialLayer layer, double[] x, double[] rotated, Spectrum noise) {
        Spectrum spectrum = spectra.near(x[SpatialLayer.LOG_RANGE]);
        double processVariance = Math.pow(layer.processSd(x), 2);
        double nuggetVariance = layer.nuggetVariance(x);
        double below = Math.floor(x[SpatialLayer.LOG_WIDTH] / WIDTH_STEP);
        double share = x[SpatialLayer.LOG_WIDTH] / WIDTH_STEP - below;
        DMatrixRMaj narrower = trends.near(below * WIDTH_STEP);
        double[] wider = trends.near((below + 1) * WIDTH_STEP).data;
        int rank = narrower.numCols;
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
            double left = weight * layer.scale() * (1 - share);
            double right = weight * layer.scale() * share;
            for (int k = 0; k < rank; k++) {
                whitened.data[mode * (rank + 1) + k] =
                        left * narrower.data[mode * rank + k] + right * wider[mode * rank + k];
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

    private static DMatrixRMaj whole(DMatrixRMaj lower) {
        return Matrices.of(lower.numRows, lower.numRows, (i, j) -> lower.unsafe_get(Math.max(i, j), Math.min(i, j)));
    }
}
