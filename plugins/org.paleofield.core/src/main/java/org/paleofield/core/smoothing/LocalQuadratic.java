package org.paleofield.core.smoothing;

import java.util.Arrays;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.math.Vectors;

/**
 * Local quadratic regression with tricube weights (Cleveland and Devlin 1988), computed at each point as R's
 * {@code loess(surface = "direct")} does. A smoothed value is a weighted sum of the samples, from which its error follows.
 */
final class LocalQuadratic {
    /** R's guard against a product such as 10 * 0.7 falling just short of a whole number. */
    private static final double ROUNDING = 1e-5;

    private final double[] ages;
    private final int neighbours;

    /** @param span the share of the samples that each fit looks at */
    LocalQuadratic(double[] ages, double span) {
        this.ages = ages.clone();
        neighbours = Math.min(ages.length, (int) (ages.length * span + ROUNDING));
    }

    /** Each sample's weight in the value at an age. Empty if fewer than three different ages lie near enough. */
    Optional<double[]> weights(double age) {
        double[] offsets = Arrays.stream(ages).map(each -> each - age).toArray();
        double radius = neighbours == 0
                ? 0
                : Arrays.stream(offsets).map(Math::abs).sorted().toArray()[neighbours - 1];
        if (Arrays.stream(offsets)
                        .filter(offset -> Math.abs(offset) < radius)
                        .distinct()
                        .limit(3)
                        .count()
                < 3) {
            return Optional.empty();
        }
        double[] x = Arrays.stream(offsets).map(offset -> offset / radius).toArray();
        double[] kernel = Arrays.stream(x)
                .map(each -> Math.abs(each) < 1 ? cube(1 - cube(Math.abs(each))) : 0)
                .toArray();
        // Polynomials that are orthogonal under the kernel stay accurate far outside the samples; normal equations do
        // not.
        double[] weights = new double[x.length];
        double[] previous = new double[x.length];
        double[] current = Vectors.filled(x.length, 1);
        double previousAtAge = 0;
        double currentAtAge = 1;
        double previousNorm = 1;
        for (int degree = 0; degree <= 2; degree++) {
            double norm = 0;
            double moment = 0;
            for (int i = 0; i < x.length; i++) {
                norm += kernel[i] * current[i] * current[i];
                moment += kernel[i] * current[i] * current[i] * x[i];
            }
            double[] next = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                weights[i] += currentAtAge * kernel[i] * current[i] / norm;
                next[i] = (x[i] - moment / norm) * current[i] - norm / previousNorm * previous[i];
            }
            double nextAtAge = -moment / norm * currentAtAge - norm / previousNorm * previousAtAge;
            previous = current;
            current = next;
            previousAtAge = currentAtAge;
            currentAtAge = nextAtAge;
            previousNorm = norm;
        }
        return Optional.of(weights);
    }

    /**
     * Each sample's error variance: the stated one, plus as much as the scatter about the curve exceeds what the stated
     * errors would give. Without stated errors it is the square of R's residual standard error. Empty if the curve is
     * undefined at a sample, or passes through all of them whatever their values.
     *
     * @param sds 0 where none is stated
     */
    Optional<double[]> variances(double[] values, double[] sds, Monitor monitor) {
        double excess = 0;
        double freedom = 0;
        for (int i = 0; i < ages.length; i++) {
            monitor.checkCancelled();
            Optional<double[]> found = weights(ages[i]);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            double[] residual = found.get();
            residual[i] -= 1;
            excess += Math.pow(Vectors.dot(residual, values), 2);
            for (int j = 0; j < ages.length; j++) {
                freedom += residual[j] * residual[j];
                excess -= residual[j] * residual[j] * sds[j] * sds[j];
            }
        }
        if (freedom < ROUNDING) {
            return Optional.empty();
        }
        double scatter = Math.max(0, excess / freedom);
        return Optional.of(Arrays.stream(sds).map(sd -> sd * sd + scatter).toArray());
    }

    private static double cube(double x) {
        return x * x * x;
    }
}
