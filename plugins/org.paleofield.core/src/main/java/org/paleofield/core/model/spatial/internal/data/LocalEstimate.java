package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.SiteLikelihood;

/** A site's climate from its own likelihood alone, by variable: the mode under a vague prior, and the spread there. */
public record LocalEstimate(double[] mean, double[] sd) {
    private static final int MOST_STEPS = 20;

    /** In the vague prior's standard deviations. */
    private static final double LONGEST_STEP = 0.5;

    private static final double TOLERANCE = 0.01;

    /** By Fisher's scoring, under independent normal priors. */
    public static LocalEstimate of(SiteLikelihood likelihood, double[] centre, double[] spread) {
        int n = centre.length;
        double[] climate = centre.clone();
        for (int step = 1; ; step++) {
            double[][] information = likelihood.approximation(climate).precision();
            DMatrixRMaj covariance =
                    Matrices.of(n, n, (a, b) -> spread[a] * information[a][b] * spread[b] + (a == b ? 1 : 0));
            CommonOps_DDRM.invert(covariance);
            double[] gradient = likelihood.gradient(climate);
            Arrays.setAll(gradient, v -> spread[v] * gradient[v] - (climate[v] - centre[v]) / spread[v]);
            double[] move = Matrices.times(covariance, gradient);
            double length = Moments.rootMeanSquare(move);
            if (!(length > TOLERANCE) || step == MOST_STEPS) {
                return new LocalEstimate(
                        climate,
                        IntStream.range(0, n)
                                .mapToDouble(v -> spread[v] * Math.sqrt(covariance.get(v, v)))
                                .toArray());
            }
            Arrays.setAll(climate, v -> climate[v] + Math.min(1, LONGEST_STEP / length) * spread[v] * move[v]);
        }
    }

    /** Of a fossil sample, in the ensemble's units, under twice the calibration's spread. */
    public static LocalEstimate of(PresenceLikelihood responses, BitSet present, List<Units.Conversion> toCalibration) {
        List<double[]> modern = IntStream.range(0, toCalibration.size())
                .mapToObj(responses.modern()::values)
                .toList();
        LocalEstimate local = of(
                responses.likelihood(present),
                modern.stream().mapToDouble(Moments::mean).toArray(),
                modern.stream()
                        .mapToDouble(values -> 2 * Math.sqrt(Moments.variance(values)))
                        .toArray());
        for (int v = 0; v < modern.size(); v++) {
            local.mean[v] = (local.mean[v] - toCalibration.get(v).offset())
                    / toCalibration.get(v).scale();
            local.sd[v] /= toCalibration.get(v).scale();
        }
        return local;
    }
}
