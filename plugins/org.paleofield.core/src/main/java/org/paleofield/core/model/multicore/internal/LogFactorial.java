package org.paleofield.core.model.multicore.internal;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * log Gamma(1 + z) and its slope for z >= 0, which are most of a gradient's cost if taken from a library. Quintic
 * Hermite pieces are within 1e-9 of the function, and the slope is exactly that of the pieces.
 */
final class LogFactorial {
    private static final int PIECES_PER_UNIT = 16;
    private static final int LIMIT = 256;
    private static final double[] COEFFICIENTS = tabulate();

    private LogFactorial() {}

    static double value(double z) {
        if (!(z < LIMIT)) {
            return LogGamma.value(1 + z);
        }
        int piece = (int) (z * PIECES_PER_UNIT);
        double t = z * PIECES_PER_UNIT - piece;
        double[] c = COEFFICIENTS;
        int k = 6 * piece;
        return c[k] + t * (c[k + 1] + t * (c[k + 2] + t * (c[k + 3] + t * (c[k + 4] + t * c[k + 5]))));
    }

    static double slope(double z) {
        if (!(z < LIMIT)) {
            return Digamma.value(1 + z);
        }
        int piece = (int) (z * PIECES_PER_UNIT);
        double t = z * PIECES_PER_UNIT - piece;
        double[] c = COEFFICIENTS;
        int k = 6 * piece;
        return PIECES_PER_UNIT
                * (c[k + 1] + t * (2 * c[k + 2] + t * (3 * c[k + 3] + t * (4 * c[k + 4] + t * 5 * c[k + 5]))));
    }

    private static double[] tabulate() {
        double[] coefficients = new double[6 * LIMIT * PIECES_PER_UNIT];
        double[] left = taylor(0);
        for (int piece = 0; piece < LIMIT * PIECES_PER_UNIT; piece++) {
            double[] right = taylor(piece + 1);
            // What the quadratic from the left knot misses at the right one.
            double value = right[0] - left[0] - left[1] - left[2];
            double slope = right[1] - left[1] - 2 * left[2];
            double bend = right[2] - left[2];
            System.arraycopy(left, 0, coefficients, 6 * piece, 3);
            coefficients[6 * piece + 3] = 10 * value - 4 * slope + bend;
            coefficients[6 * piece + 4] = -15 * value + 7 * slope - 2 * bend;
            coefficients[6 * piece + 5] = 6 * value - 3 * slope + bend;
            left = right;
        }
        return coefficients;
    }

    private static double[] taylor(int knot) {
        double width = 1.0 / PIECES_PER_UNIT;
        double x = 1 + knot * width;
        return new double[] {LogGamma.value(x), Digamma.value(x) * width, Trigamma.value(x) * width * width / 2};
    }
}
