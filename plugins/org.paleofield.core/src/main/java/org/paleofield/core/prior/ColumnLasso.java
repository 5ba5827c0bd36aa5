package org.paleofield.core.prior;

import java.util.Arrays;
import org.paleofield.core.internal.math.Vectors;

/**
 * The regression of one value on the others inside the graphical lasso: the b with b_j = 0 that minimises b' W b / 2 -
 * s' b + xi |b|_1. It is solved exactly, on a set of active coefficients whose Cholesky factor is updated as they come
 * and go (Osborne et al. 2000). Coordinate descent would crawl here, as neighbouring cells are almost collinear.
 */
final class ColumnLasso {
    /** A coefficient enters only if it beats the penalty by more than rounding could. */
    private static final double SLACK = 1e-10;

    private static final int STEPS_PER_VALUE = 20;

    /** The non-zero coefficients of one regression. */
    record Solution(int[] indices, double[] coefficients) {
        static final Solution ZERO = new Solution(new int[0], new double[0]);
    }

    private final double[][] w;
    private final double penalty;
    private final int[] active;
    private final double[] coefficients;
    private final double[] signs;
    private final double[] optimum;
    private final double[] fitted;

    /** Rows of the Cholesky factor of W on the active set, allocated when first needed. */
    private final double[][] factor;

    private int count;

    /** Reads W as it is at each call. */
    ColumnLasso(double[][] w, double penalty) {
        this.w = w;
        this.penalty = penalty;
        active = new int[w.length];
        coefficients = new double[w.length];
        signs = new double[w.length];
        optimum = new double[w.length];
        fitted = new double[w.length];
        factor = new double[w.length][0];
    }

    /** W b for the last solution, valid until the next. */
    double[] fitted() {
        return fitted;
    }

    /** Throws {@link ArithmeticException} if W is too close to singular. */
    Solution solve(int column, double[] s, Solution start) {
        count = 0;
        for (int a = 0; a < start.indices().length; a++) {
            double coefficient = start.coefficients()[a];
            if (coefficient != 0) {
                add(start.indices()[a], coefficient, Math.signum(coefficient));
            }
        }
        for (int step = 0; step < STEPS_PER_VALUE * w.length; step++) {
            if (!reachOptimum(s)) {
                continue;
            }
            Arrays.fill(fitted, 0);
            for (int a = 0; a < count; a++) {
                Vectors.addScaled(fitted, coefficients[a], w[active[a]]);
            }
            int worst = worstViolation(column, s);
            if (worst < 0) {
                return new Solution(Arrays.copyOf(active, count), Arrays.copyOf(coefficients, count));
            }
            add(worst, 0, Math.signum(s[worst] - fitted[worst]));
        }
        throw new ArithmeticException("The active set cycles.");
    }

    private int worstViolation(int column, double[] s) {
        int worst = -1;
        double largest = penalty + SLACK * w[column][column];
        for (int i = 0; i < s.length; i++) {
            double gradient = Math.abs(s[i] - fitted[i]);
            if (gradient > largest && i != column) {
                largest = gradient;
                worst = i;
            }
        }
        return worst;
    }

    /** Moves towards the optimum for the present signs, but stops where a coefficient reaches zero, and drops it. */
    private boolean reachOptimum(double[] s) {
        for (int a = 0; a < count; a++) {
            optimum[a] = (s[active[a]] - penalty * signs[a] - Vectors.dot(factor[a], 0, optimum, 0, a)) / factor[a][a];
        }
        for (int a = count - 1; a >= 0; a--) {
            double[] row = factor[a];
            double x = optimum[a] / row[a];
            optimum[a] = x;
            for (int b = 0; b < a; b++) {
                optimum[b] -= x * row[b];
            }
        }
        int blocking = -1;
        double share = 1;
        for (int a = 0; a < count; a++) {
            if (optimum[a] * signs[a] < 0) {
                double reach = coefficients[a] / (coefficients[a] - optimum[a]);
                if (reach <= share) {
                    share = reach;
                    blocking = a;
                }
            }
        }
        for (int a = 0; a < count; a++) {
            coefficients[a] += share * (optimum[a] - coefficients[a]);
        }
        if (blocking >= 0) {
            remove(blocking);
        }
        return blocking < 0;
    }

    private void add(int index, double coefficient, double sign) {
        if (factor[count].length == 0) {
            factor[count] = new double[w.length];
        }
        double[] row = factor[count];
        double[] covariances = w[index];
        for (int a = 0; a < count; a++) {
            row[a] = (covariances[active[a]] - Vectors.dot(factor[a], 0, row, 0, a)) / factor[a][a];
        }
        row[count] = Math.sqrt(covariances[index] - Vectors.dot(row, 0, row, 0, count));
        if (!(row[count] > 0)) {
            throw new ArithmeticException("The covariance is singular.");
        }
        active[count] = index;
        coefficients[count] = coefficient;
        signs[count++] = sign;
    }

    /** Deletes a row of the factor; Givens rotations make the rest triangular again. */
    private void remove(int position) {
        double[] spare = factor[position];
        int after = --count - position;
        System.arraycopy(factor, position + 1, factor, position, after);
        System.arraycopy(active, position + 1, active, position, after);
        System.arraycopy(coefficients, position + 1, coefficients, position, after);
        System.arraycopy(signs, position + 1, signs, position, after);
        factor[count] = spare;
        for (int a = position; a < count; a++) {
            double length = Math.sqrt(factor[a][a] * factor[a][a] + factor[a][a + 1] * factor[a][a + 1]);
            double cos = factor[a][a] / length;
            double sin = factor[a][a + 1] / length;
            for (int b = a; b < count; b++) {
                double[] row = factor[b];
                double left = row[a];
                row[a] = cos * left + sin * row[a + 1];
                row[a + 1] = cos * row[a + 1] - sin * left;
            }
        }
    }
}
