package org.paleofield.core.internal.math;

import java.util.stream.IntStream;

/** The modified Bessel function of the second kind, which no permissively licensed library has. */
public final class Bessel {
    private static final double EULER = 0.5772156649015329;
    private static final double STEP = 0.35;
    private static final double[] GAUSSIAN = IntStream.range(0, 18)
            .mapToDouble(i -> (i == 0 ? 0.5 : 1) * Math.exp(-i * i * STEP * STEP))
            .toArray();

    private Bessel() {}

    /** u K1(u): its power series up to 2, and beyond that the trapezoidal rule on an integral with a Gaussian weight. */
    public static double timesK1(double u) {
        if (u == 0) {
            return 1;
        }
        double sum = 0;
        if (u > 2) {
            for (int i = 0; i < GAUSSIAN.length; i++) {
                double ratio = i * i * STEP * STEP / u;
                sum += GAUSSIAN[i] * (1 + ratio) / Math.sqrt(1 + ratio / 2);
            }
            return Math.sqrt(2 * u) * Math.exp(-u) * STEP * sum;
        }
        double term = u * u / 2;
        double bracket = Math.log(u / 2) + EULER - 0.5;
        for (int k = 1; k <= 14; k++) {
            sum += term * bracket;
            term *= u * u / (4 * k * (k + 1));
            bracket -= 0.5 / k + 0.5 / (k + 1);
        }
        return 1 + sum;
    }
}
