package org.paleofield.core.model.multicore.internal.error;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * Predicts the error of a sample's estimate from its residual, by kernel ridge regression. The kernel is exp(-d^2 / mean
 * d^2), so the prediction fades to zero for a residual that is unlike any known one, and is never extrapolated.
 *
 * @param leftOut the prediction for each known residual from all the others
 */
record ErrorRegression(double[][] residuals, double squaredWidth, double[] weights, double[] leftOut) {
    /** The penalty is the one among 0.01 to 1000 that predicts best when one sample is left out. */
    static ErrorRegression fit(double[][] residuals, double[] errors) {
        int n = errors.length;
        DMatrixRMaj distances = Matrices.of(n, n, (a, b) -> squaredDistance(residuals[a], residuals[b]));
        double width = Math.max(Moments.mean(distances.data), Double.MIN_NORMAL);
        Eigen kernel = Eigen.of(Matrices.of(n, n, (a, b) -> Math.exp(-distances.get(a, b) / width)));
        DMatrixRMaj squares =
                Matrices.of(n, n, (k, i) -> Math.pow(kernel.vectors().get(k, i), 2));
        double[] rotated = Matrices.times(kernel.vectors(), errors);
        return IntStream.rangeClosed(-8, 12)
                .mapToObj(step -> {
                    double[] inverse = Arrays.stream(kernel.values())
                            .map(value -> 1 / (value + Math.pow(10, step / 4.0)))
                            .toArray();
                    double[] weights = Matrices.transposeTimes(
                            kernel.vectors(),
                            IntStream.range(0, n)
                                    .mapToDouble(k -> inverse[k] * rotated[k])
                                    .toArray());
                    double[] diagonal = Matrices.transposeTimes(squares, inverse);
                    return new ErrorRegression(
                            residuals,
                            width,
                            weights,
                            IntStream.range(0, n)
                                    .mapToDouble(i -> errors[i] - weights[i] / diagonal[i])
                                    .toArray());
                })
                .min(Comparator.comparingDouble(fit -> squaredDistance(fit.leftOut, errors)))
                .orElseThrow();
    }

    double predict(double[] residual) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.exp(-squaredDistance(residual, residuals[i]) / squaredWidth))
                .sum();
    }

    private static double squaredDistance(double[] x, double[] y) {
        double[] difference = Vectors.plus(x, -1, y);
        return Vectors.dot(difference, difference);
    }
}
