package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.BoundedSearch;
import org.paleofield.core.internal.math.Vectors;

/**
 * Finds the parameters t of y ~ N(0, S(t)) with the greatest density under the prior N(centre, sd^2), by Newton steps
 * with the average information (Gilmour, Thompson and Cullis 1995). With a = S^-1 y and S_k the derivative of S by t_k,
 *
 * <pre>gradient_k = (a' S_k a - tr(S^-1 S_k)) / 2,   information_kl = (S_k a)' S^-1 (S_l a) / 2</pre>
 */
record FisherScoring(Function<double[], DMatrixRMaj> covariance, double[] y, double[] centre, double priorSd) {
    private static final int MOST_STEPS = 50;
    private static final double DIFFERENCE = 1e-5;
    private static final double LONGEST_STEP = 1.5;

    /** A step that gains less log density than this ends the search. */
    private static final double TOLERANCE = 0.05;

    /** The loss is minus that log density, by which each step is checked. */
    BoundedSearch.Result minimise(ToDoubleFunction<double[]> loss, double[] least, double[] most) {
        double[] point = centre.clone();
        double value = loss.applyAsDouble(point);
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] from = point;
            double[] step = step(from, least, most);
            double before = value;
            double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
            for (double length = Math.min(1, LONGEST_STEP / longest);
                    value == before && length * longest > 1e-3;
                    length /= 3) {
                double[] trial = from.clone();
                Vectors.addScaled(trial, length, step);
                Arrays.setAll(trial, k -> Math.max(least[k], Math.min(most[k], trial[k])));
                double there = loss.applyAsDouble(trial);
                if (there < value) {
                    value = there;
                    point = trial;
                }
            }
            if (before - value < TOLERANCE) {
                return new BoundedSearch.Result(point, true);
            }
        }
        return new BoundedSearch.Result(point, false);
    }

    private double[] step(double[] point, double[] least, double[] most) {
        DMatrixRMaj here = covariance.apply(point);
        DMatrixRMaj inverse = Cholesky.of(here).inverse();
        double[] a = Matrices.times(inverse, y);
        double[] gradient = new double[point.length];
        double[][] moved = new double[point.length][y.length];
        for (int k = 0; k < point.length; k++) {
            double[] beside = point.clone();
            beside[k] += DIFFERENCE;
            DMatrixRMaj change = covariance.apply(beside);
            CommonOps_DDRM.subtractEquals(change, here);
            Vectors.addScaled(moved[k], 1 / DIFFERENCE, Matrices.times(change, a));
            gradient[k] = (Vectors.dot(a, moved[k]) - Vectors.dot(inverse.data, change.data) / DIFFERENCE) / 2
                    - (point[k] - centre[k]) / (priorSd * priorSd);
            if (gradient[k] < 0 ? point[k] <= least[k] : point[k] >= most[k]) {
                // Held at its bound, it takes no part in the step.
                gradient[k] = 0;
                Arrays.fill(moved[k], 0);
            }
        }
        var images = new DMatrixRMaj(moved);
        DMatrixRMaj products = Matrices.timesTranspose(Matrices.times(images, inverse), images);
        return Cholesky.of(Matrices.of(
                        point.length,
                        point.length,
                        (k, l) -> products.get(k, l) / 2 + (k == l ? 1 / (priorSd * priorSd) : 0)))
                .solve(gradient);
    }
}
