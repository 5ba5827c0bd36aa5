package org.paleofield.core.model.multicore.internal.data;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * log Gamma(1 + z) and its slope for z >= 0, which are most of a gradient's cost if taken from a library. Cubic
 * Hermite pieces are within 2e-8 of the function, and Stirling's series
 * takes over where they end.
 */
public final class LogFactorial {

    private static final int LIMIT = 128;
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
    private static final CubicPieces PIECES =
            CubicPieces.of(z -> LogGamma.value(1 + z), z -> Digamma.value(1 + z), LIMIT, 32);

    private LogFactorial() {}

    public static double value(double z) {
        return z < LIMIT ? PIECES.value(z) : stirling(z);
    }

    public static double slope(double z) {
        return z < LIMIT ? PIECES.slope(z) : stirlingSlope(z);
    }

    private static double stirling(double z) {
        double inverse = 1 / z;
        return (z + 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + inverse * (1.0 / 12 - inverse * inverse * (1.0 / 360));
    }

    private static double stirlingSlope(double z) {
        double inverse = 1 / z;
        return Math.log(z) + inverse * (0.5 - inverse * (1.0 / 12 - inverse * inverse * (1.0 / 120)));
    }
}
