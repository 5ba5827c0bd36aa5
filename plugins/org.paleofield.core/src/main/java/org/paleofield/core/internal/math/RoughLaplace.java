package org.paleofield.core.internal.math;

import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * A mode and the curvature there, by Newton steps on finite differences, for a smooth density of a few unknowns that are
 * each on a logarithmic scale. It serves to build proposals, so it is rough but always positive definite.
 *
 * @param height the log density at the mode
 */
public record RoughLaplace(double[] mode, Cholesky curvature, double height) {
    private static final double DIFFERENCE = 0.05;
    /** No direction is given a standard deviation above 2. */
    private static final double LEAST_CURVATURE = 0.25;

    private static final double LONGEST_STEP = 1.5;
    private static final int MOST_STEPS = 30;

    public static RoughLaplace of(ToDoubleFunction<double[]> logDensity, double[] start) {
        int n = start.length;
        double[] x = start.clone();
        double height = logDensity.applyAsDouble(x);
        for (int iteration = 1; ; iteration++) {
            double[] gradient = new double[n];
            double[] above = new double[n];
            var hessian = new DMatrixRMaj(n, n);
            for (int i = 0; i < n; i++) {
                above[i] = logDensity.applyAsDouble(moved(x, i, DIFFERENCE));
                double below = logDensity.applyAsDouble(moved(x, i, -DIFFERENCE));
                gradient[i] = (above[i] - below) / (2 * DIFFERENCE);
                hessian.set(i, i, (2 * height - above[i] - below) / (DIFFERENCE * DIFFERENCE));
                for (int j = 0; j < i; j++) {
                    double both = logDensity.applyAsDouble(moved(moved(x, i, DIFFERENCE), j, DIFFERENCE));
                    hessian.set(i, j, (above[i] + above[j] - both - height) / (DIFFERENCE * DIFFERENCE));
                    hessian.set(j, i, hessian.get(i, j));
                }
            }
            Cholesky curvature = Cholesky.of(Matrices.withEigenvaluesAtLeast(hessian, LEAST_CURVATURE));
            double[] step = curvature.solve(gradient);
            if (iteration == MOST_STEPS || !(Vectors.dot(step, gradient) > 0.02)) {
                return new RoughLaplace(x, curvature, height);
            }
            for (double length = Math.min(1, LONGEST_STEP / Math.sqrt(Vectors.dot(step, step))); ; length /= 2) {
                double[] next = x.clone();
                Vectors.addScaled(next, length, step);
                double reached = logDensity.applyAsDouble(next);
                if (reached > height) {
                    x = next;
                    height = reached;
                    break;
                }
                if (length < 1e-3) {
                    return new RoughLaplace(x, curvature, height);
                }
            }
        }
    }

    /** The logarithm of the density's integral, up to a constant that depends on the dimension. */
    public double logMass() {
        return height - curvature.logDeterminant() / 2;
    }

    private static double[] moved(double[] x, int index, double distance) {
        double[] moved = x.clone();
        moved[index] += distance;
        return moved;
    }
}
