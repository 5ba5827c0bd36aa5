package org.paleofield.core.model.multicore.internal.data;

/**
 * The exponentials of a whole array, as the 4096th power of a short series. Java's compiler turns these loops into vector
 * instructions, which it does not do with {@link Math#exp}. The relative error is under 2e-12 from -25 to 25.
 */
public final class Exponentials {
    /** Lower exponents count as this one, so that no product with the result is subnormal. */
    private static final double LOWEST = -500;

    private Exponentials() {}

    /** Replaces the first so many values. A single loop would be too long to be vectorised. */
    public static void apply(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.max(values[i], LOWEST) * 0x1p-12;
        }
        for (int i = 0; i < count; i++) {
            double u = values[i];
            values[i] = 1 + u * (1 + u * (0.5 + u * (1.0 / 6 + u * (1.0 / 24 + u * (1.0 / 120)))));
        }
        for (int i = 0; i < count; i++) {
            values[i] = eighthPower(eighthPower(eighthPower(eighthPower(values[i]))));
        }
    }

    private static double eighthPower(double x) {
        double square = x * x;
        double fourth = square * square;
        return fourth * fourth;
    }
}
