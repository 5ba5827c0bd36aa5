package org.paleofield.core.model.multicore.internal.data;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * log Gamma(1 + z) and its slope for z >= 0, which are most of a gradient's cost if taken from a library. Cubic
 * Hermite pieces are within 2e-8 of the function, and the slope is exactly that of the pieces. Stirling's series
 * takes over where they end.
 */
public final class LogFactorial {
    private static final int PIECES_PER_UNIT = 32;
    private static final int LIMIT = 128;
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
    private static final double[] COEFFICIENTS = tabulate();

    private LogFactorial() {}

    public static double value(double z) {
        if (!(z < LIMIT)) {
            return stirling(z);
        }
        int piece = (int) (z * PIECES_PER_UNIT);
        double t = z * PIECES_PER_UNIT - piece;
        double[] c = COEFFICIENTS;
        int k = 4 * piece;
        return c[k] + t * (c[k + 1] + t * (c[k + 2] + t * c[k + 3]));
    }

    public static double slope(double z) {
        if (!(z < LIMIT)) {
            return stirlingSlope(z);
        }
        int piece = (int) (z * PIECES_PER_UNIT);
        double t = z * PIECES_PER_UNIT - piece;
        double[] c = COEFFICIENTS;
        int k = 4 * piece;
        return PIECES_PER_UNIT * (c[k + 1] + t * (2 * c[k + 2] + t * 3 * c[k + 3]));
    }

    private static double stirling(double z) {
        double inverse = 1 / z;
        return (z + 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + inverse * (1.0 / 12 - inverse * inverse * (1.0 / 360));
    }

    private static double stirlingSlope(double z) {
        double inverse = 1 / z;
        return Math.log(z) + inverse * (0.5 - inverse * (1.0 / 12 - inverse * inverse * (1.0 / 120)));
    }

    private static double[] tabulate() {
        double[] coefficients = new double[4 * LIMIT * PIECES_PER_UNIT];
        double[] left = taylor(0);
        for (int piece = 0; piece < LIMIT * PIECES_PER_UNIT; piece++) {
            double[] right = taylor(piece + 1);
            // What the tangent at the left knot misses at the right one.
            double value = right[0] - left[0] - left[1];
            double slope = right[1] - left[1];
            System.arraycopy(left, 0, coefficients, 4 * piece, 2);
            coefficients[4 * piece + 2] = 3 * value - slope;
            coefficients[4 * piece + 3] = slope - 2 * value;
            left = right;
        }
        return coefficients;
    }

    private static double[] taylor(int knot) {
        double width = 1.0 / PIECES_PER_UNIT;
        double x = 1 + knot * width;
        return new double[] {LogGamma.value(x), Digamma.value(x) * width};
    }
}
