package org.paleofield.core.model.kalman.internal.filter;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.data.Simulations;

/**
 * The prior of one window and repeat, with the proxies' estimates appended to the state: the mean x_b, the deviations X_b, and
 *
 * <pre>B = lambda ((1 - beta) w o X_b X_b' / (N - 1) + beta F)</pre>
 */
final class Background {
    /** With a blend the members no longer span B, so this many are drawn from it, or more. */
    private static final int FEWEST_BLENDED = 400;

    final Geometry geometry;
    final double[] mean;

    /** By member and then column. */
    private final DMatrixRMaj deviations;

    private final Optional<FixedCovariance> fixed;

    /** The factor on F in each column. */
    private final double[] scales;

    private final long seed;
    private @Nullable DMatrixRMaj sample;
    private @Nullable Blendable blendable;

    /** Draws with the ensemble's covariance, and as many from F. */
    private record Blendable(DMatrixRMaj ensemble, DMatrixRMaj fixed) {}

    Background(
            Simulations simulations,
            Geometry geometry,
            int window,
            int[] members,
            Optional<FixedCovariance> fixed,
            long seed) {
        this.geometry = geometry;
        this.fixed = fixed;
        this.seed = seed;
        deviations = simulations.read(geometry.columns, window, members);
        mean = Members.centre(deviations);
        scales = fixed.map(own -> own.scales(geometry.columns, deviations, window, members))
                .orElse(new double[0]);
    }

    /** The number of deviations that are updated. */
    static int spread(int members, double blend, int wanted) {
        return blend > 0 ? Math.max(Math.max(FEWEST_BLENDED, 2 * members), wanted) : members;
    }

    /** Of a weighted sum of the estimates, among the members as they are. The weights are by column. */
    double variance(double[] weights) {
        int from = geometry.targets;
        double sum = 0;
        for (int m = 0; m < deviations.numRows; m++) {
            sum += Math.pow(
                    Vectors.dot(deviations.data, m * deviations.numCols + from, weights, from, weights.length - from),
                    2);
        }
        return sum / (deviations.numRows - 1);
    }

    /** H B: the rows of B that belong to the estimates. */
    DMatrixRMaj covariance(Tuning tuning) {
        DMatrixRMaj covariance = sample().copy();
        CommonOps_DDRM.elementMult(covariance, geometry.taper(tuning.localizationKm()));
        CommonOps_DDRM.scale((1 - tuning.blend()) * tuning.inflation(), covariance);
        if (tuning.blend() > 0) {
            DMatrixRMaj other = geometry.fixed(fixed.orElseThrow());
            for (int e = 0; e < covariance.numRows; e++) {
                for (int c = 0; c < covariance.numCols; c++) {
                    covariance.add(
                            e,
                            c,
                            tuning.inflation()
                                    * tuning.blend()
                                    * scales[geometry.targets + e]
                                    * scales[c]
                                    * other.unsafe_get(e, c));
                }
            }
        }
        return covariance;
    }

    private synchronized DMatrixRMaj sample() {
        if (sample == null) {
            sample = Matrices.transposeTimes(
                    Matrices.of(
                            deviations.numRows,
                            geometry.estimates(),
                            (m, e) -> deviations.unsafe_get(m, geometry.targets + e) / (deviations.numRows - 1)),
                    deviations);
        }
        return sample;
    }

    /** Deviations with the covariance B, but for its localization: the inflated members, or with a blend at least so many draws. */
    DMatrixRMaj deviations(Tuning tuning, int wanted) {
        double factor = Math.sqrt((1 - tuning.blend()) * tuning.inflation());
        if (tuning.blend() == 0) {
            DMatrixRMaj inflated = deviations.copy();
            CommonOps_DDRM.scale(factor, inflated);
            return inflated;
        }
        Blendable parts = blendable(spread(deviations.numRows, tuning.blend(), wanted));
        return CommonOps_DDRM.add(
                factor, parts.ensemble, Math.sqrt(tuning.inflation() * tuning.blend()), parts.fixed, null);
    }

    private synchronized Blendable blendable(int count) {
        if (blendable == null || blendable.fixed.numRows != count) {
            RandomStream random = RandomStream.of(seed);
            DMatrixRMaj draws = fixed.orElseThrow().draws(geometry.columns, count, random);
            Members.centre(draws);
            CommonOps_DDRM.multCols(draws, scales);
            blendable = new Blendable(
                    Matrices.times(Members.rotation(deviations.numRows, count, random), deviations), draws);
        }
        return blendable;
    }
}
