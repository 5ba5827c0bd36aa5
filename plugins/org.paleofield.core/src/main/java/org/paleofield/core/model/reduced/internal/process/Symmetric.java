package org.paleofield.core.model.reduced.internal.process;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Triangular;
import org.paleofield.core.internal.math.Vectors;

/** Products with symmetric matrices of which only the lower triangle is held, and with diagonal ones. */
public final class Symmetric {
    private Symmetric() {}

    /** A x. The matrix must be zero above its diagonal. */
    public static double[] times(DMatrixRMaj lower, double[] x) {
        double[] y = Triangular.times(lower, x);
        Vectors.addScaled(y, 1, Triangular.transposeTimes(lower, x));
        for (int i = 0; i < x.length; i++) {
            y[i] -= lower.unsafe_get(i, i) * x[i];
        }
        return y;
    }

    /** The lower triangle of A o B, with zeros above it. */
    public static DMatrixRMaj entrywise(DMatrixRMaj lower, DMatrixRMaj other) {
        int n = lower.numRows;
        var product = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int k = i * n; k <= i * n + i; k++) {
                product.data[k] = lower.data[k] * other.data[k];
            }
        }
        return product;
    }

    /** x' (A o B) x, where o multiplies entry by entry. */
    static double quadratic(DMatrixRMaj lower, DMatrixRMaj other, double[] x) {
        int n = x.length;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            int row = i * n;
            double inner = lower.data[row + i] * other.data[row + i] * x[i] / 2;
            for (int j = 0; j < i; j++) {
                inner += lower.data[row + j] * other.data[row + j] * x[j];
            }
            sum += 2 * inner * x[i];
        }
        return sum;
    }

    /** diag(diagonal) x. */
    public static double[] times(double[] diagonal, double[] x) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> diagonal[i] * x[i]);
        return y;
    }

    /** Adds factor * diag(d) A diag(d) to the target's lower triangle. */
    public static void addScaled(DMatrixRMaj target, double factor, double[] d, DMatrixRMaj lower) {
        int n = d.length;
        for (int i = 0; i < n; i++) {
            double left = factor * d[i];
            for (int j = 0; j <= i; j++) {
                target.data[i * n + j] += left * d[j] * lower.data[i * n + j];
            }
        }
    }

    /** exp(power * x), entry by entry. */
    public static double[] exp(double power, double[] x) {
        return Arrays.stream(x).map(value -> Math.exp(power * value)).toArray();
    }
}
