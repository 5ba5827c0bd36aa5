package org.paleofield.core.model.multicore.internal.data;

import java.util.function.DoubleUnaryOperator;

/** A smooth function from 0 to a limit, as cubic Hermite pieces of one width. The slope is exactly that of the pieces. */
record CubicPieces(int perUnit, double[] coefficients) {

    static CubicPieces of(DoubleUnaryOperator function, DoubleUnaryOperator derivative, int limit, int perUnit) {
        double[] c = new double[4 * (limit * perUnit + 1)];
        for (int knot = 0; knot <= limit * perUnit; knot++) {
            c[4 * knot] = function.applyAsDouble((double) knot / perUnit);
            c[4 * knot + 1] = derivative.applyAsDouble((double) knot / perUnit) / perUnit;
        }
        for (int k = 0; k + 4 < c.length; k += 4) {
            // What the tangent at the left knot misses at the right one.
            double value = c[k + 4] - c[k] - c[k + 1];
            double slope = c[k + 5] - c[k + 1];
            c[k + 2] = 3 * value - slope;
            c[k + 3] = slope - 2 * value;
        }
        return new CubicPieces(perUnit, c);
    }

    double value(double z) {
        int piece = (int) (z * perUnit);
        double t = z * perUnit - piece;
        double[] c = coefficients;
        int k = 4 * piece;
        return c[k] + t * (c[k + 1] + t * (c[k + 2] + t * c[k + 3]));
    }

    double slope(double z) {
        int piece = (int) (z * perUnit);
        double t = z * perUnit - piece;
        double[] c = coefficients;
        int k = 4 * piece;
        return perUnit * (c[k + 1] + t * (2 * c[k + 2] + t * 3 * c[k + 3]));
    }
}
