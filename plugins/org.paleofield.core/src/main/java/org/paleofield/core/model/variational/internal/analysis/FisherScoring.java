package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
record FisherScoring(Function<double[], InnovationCovariance> covariance, double[] y, double[] centre, double priorSd) {
    static final double DIFFERENCE = 1e-5;

    private static final int MOST_STEPS = 50;

    private static final double LONGEST_STEP = 1.5;

    /** A step that gains less log density than this ends the search. */
    private static final double TOLERANCE = 0.05;

    /** A point with S and its factor there, and minus its log density up to a constant. */
    private record Point(double[] t, InnovationCovariance covariance, Cholesky factor, double loss) {}

    BoundedSearch.Result minimise(double[] least, double[] most) {
        Point point = at(centre);
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] step = step(point, least, most);
            double before = point.loss;
            double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
            for (double length = Math.min(1, LONGEST_STEP / longest);
                    point.loss == before && length * longest > 1e-3;
                    length /= 3) {
                double[] trial = Vectors.plus(point.t, length, step);
                Arrays.setAll(trial, k -> Math.max(least[k], Math.min(most[k], trial[k])));
                Point there = at(trial);
                point = there.loss < before ? there : point;
            }
            if (before - point.loss < TOLERANCE) {
                return new BoundedSearch.Result(point.t, true);
            }
        }
        return new BoundedSearch.Result(point.t, false);
    }

    /** The factor of the information with the prior's, from each S_k a and the factor of S. */
    static Cholesky information(double[][] moved, Cholesky factor, double priorSd) {
        double[][] white = Arrays.stream(moved).map(factor::solveLower).toArray(double[][]::new);
        return Cholesky.of(Matrices.of(
                white.length,
                white.length,
                (k, l) -> Vectors.dot(white[k], white[l]) / 2 + (k == l ? 1 / (priorSd * priorSd) : 0)));
    }

    private Point at(double[] t) {
        InnovationCovariance here = covariance.apply(t);
        Cholesky factor = here.operator().factor(here.tangent(), here.scales());
        double[] standard = factor.solveLower(y);
        double[] offset = Vectors.plus(t, -1, centre);
        double squares = Vectors.dot(standard, standard) + Vectors.dot(offset, offset) / (priorSd * priorSd);
        return new Point(t, here, factor, (factor.logDeterminant() + squares) / 2);
    }

    private double[] step(Point point, double[] least, double[] most) {
        double[] t = point.t;
        double[] a = point.factor.solve(y);
        double[] product = point.covariance.times(a);
        ToDoubleFunction<InnovationCovariance> trace = point.covariance.trace(point.factor);
        double traceHere = trace.applyAsDouble(point.covariance);
        double[] gradient = new double[t.length];
        double[][] moved = new double[t.length][y.length];
        for (int k = 0; k < t.length; k++) {
            double[] beside = t.clone();
            beside[k] += DIFFERENCE;
            InnovationCovariance there = covariance.apply(beside);
            Vectors.addScaled(moved[k], 1 / DIFFERENCE, Vectors.plus(there.times(a), -1, product));
            gradient[k] = (Vectors.dot(a, moved[k]) - (trace.applyAsDouble(there) - traceHere) / DIFFERENCE) / 2
                    - (t[k] - centre[k]) / (priorSd * priorSd);
            if (gradient[k] < 0 ? t[k] <= least[k] : t[k] >= most[k]) {
                // Held at its bound, it takes no part in the step.
                gradient[k] = 0;
                Arrays.fill(moved[k], 0);
            }
        }
        return information(moved, point.factor, priorSd).solve(gradient);
    }
}
