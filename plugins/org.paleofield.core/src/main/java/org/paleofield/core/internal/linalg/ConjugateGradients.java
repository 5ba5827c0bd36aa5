package org.paleofield.core.internal.linalg;

import java.util.function.UnaryOperator;
import org.paleofield.core.internal.math.Vectors;

/** Solves with a precision matrix that is known only by its products. */
public final class ConjugateGradients {

    private ConjugateGradients() {}

    /** The tolerance is the mean square error that may remain, in variances as the preconditioner has them. */
    public static double[] solve(
            UnaryOperator<double[]> times, UnaryOperator<double[]> preconditioner, double[] right, double tolerance) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = preconditioner.apply(residual);
        double size = Vectors.dot(residual, direction);
        for (int iteration = 0; !(size <= tolerance * right.length); iteration++) {
            if (iteration > 100 + 10 * right.length) {
                throw new ArithmeticException("Conjugate gradients did not converge.");
            }
            double[] product = times.apply(direction);
            double length = size / Vectors.dot(direction, product);
            Vectors.addScaled(solution, length, direction);
            Vectors.addScaled(residual, -length, product);
            double[] next = preconditioner.apply(residual);
            double nextSize = Vectors.dot(residual, next);
            Vectors.addScaled(next, nextSize / size, direction);
            direction = next;
            size = nextSize;
        }
        return solution;
    }
}
