package org.paleofield.core.likelihood;

import java.util.Arrays;
import org.paleofield.core.internal.math.Vectors;

/**
 * A Gaussian function of the climate c, up to a constant:
 *
 * <pre>log f(c) = shift' c - c' precision c / 2</pre>
 *
 * The precision may be singular, as when one measurement depends on two variables. The arrays must not be changed.
 */
public record GaussianFactor(double[] shift, double[][] precision) {
    /** The factor whose logarithm has this gradient at the climate. */
    public static GaussianFactor at(double[] climate, double[] gradient, double[][] precision) {
        double[] shift = new double[climate.length];
        Arrays.setAll(shift, v -> gradient[v] + Vectors.dot(precision[v], climate));
        return new GaussianFactor(shift, precision);
    }

    public double logValue(double[] climate) {
        double sum = 0;
        for (int v = 0; v < shift.length; v++) {
            sum += climate[v] * (shift[v] - Vectors.dot(precision[v], climate) / 2);
        }
        return sum;
    }
}
