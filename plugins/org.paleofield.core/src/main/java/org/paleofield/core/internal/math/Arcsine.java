package org.paleofield.core.internal.math;

/** The arcsine by its power series, for millions of distances: before Java 21, {@link Math#asin} is a slow native call. */
public final class Arcsine {
    /** Up to 1/2, each term is under a quarter of the one before. */
    private static final double[] SERIES = new double[24];

    static {
        double product = 1;
        for (int k = 0; k < SERIES.length; k++) {
            SERIES[k] = product / (2 * k + 1);
            product *= (2 * k + 1.0) / (2 * k + 2);
        }
    }

    private Arcsine() {}

    /** For x from 0 to 1. */
    public static double of(double x) {
        return x <= 0.5 ? series(x) : Math.PI / 2 - 2 * series(Math.sqrt((1 - x) / 2));
    }

    private static double series(double x) {
        double square = x * x;
        double sum = 0;
        for (int k = SERIES.length - 1; k >= 0; k--) {
            sum = sum * square + SERIES[k];
        }
        return x * sum;
    }
}
