package org.paleofield.core.model.reduced.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.math.Vectors;

/** Products with symmetric matrices of which only the lower triangle is held, and with diagonal ones. */
final class Symmetric {
    private Symmetric() {}

    static double[] times(DMatrixRMaj lower, double[] x) {
        int n = x.length;
        double[] a = lower.data;
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            int row = i * n;
            double xi = x[i];
            for (int j = 0; j < i; j++) {
                y[j] += xi * a[row + j];
            }
            y[i] = Vectors.dot(a, row, x, 0, i + 1);
        }
        return y;
    }

    /** diag(diagonal) x. */
    static double[] times(double[] diagonal, double[] x) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> diagonal[i] * x[i]);
        return y;
    }

    /** Adds factor * diag(d) A diag(d) to the target's lower triangle. */
    static void addScaled(DMatrixRMaj target, double factor, double[] d, DMatrixRMaj lower) {
        int n = d.length;
        for (int i = 0; i < n; i++) {
            double left = factor * d[i];
            for (int j = 0; j <= i; j++) {
                target.data[i * n + j] += left * d[j] * lower.data[i * n + j];
            }
        }
    }

    /** exp(power * x), entry by entry. */
    static double[] exp(double power, double[] x) {
        return Arrays.stream(x).map(value -> Math.exp(power * value)).toArray();
    }
}
