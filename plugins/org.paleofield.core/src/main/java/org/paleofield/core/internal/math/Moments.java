package org.paleofield.core.internal.math;

/** Means and variances of arrays. NaN is not skipped. */
public final class Moments {
    private Moments() {}

    /** Summed about the first value, so that the mean of equal values is exactly that value. */
    public static double mean(double[] values) {
        double origin = values.length == 0 ? Double.NaN : values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - origin;
        }
        return origin + sum / values.length;
    }

    /** With the divisor n - 1. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }

    public static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }
}
