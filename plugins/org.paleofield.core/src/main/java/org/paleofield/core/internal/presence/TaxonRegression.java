package org.paleofield.core.internal.presence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** The posterior of one taxon's coefficients b: a logistic regression with the prior N(0, 10) on each. It is log-concave. */
public final class TaxonRegression {
    private static final double PRIOR_VARIANCE = 10;
    private static final int MOST_NEWTON_STEPS = 200;
    private static final double NEWTON_DECREMENT = 1e-10;
    /** Factors of at most 2 that can be multiplied without overflow, and then need one logarithm between them. */
    private static final int FACTORS = 1000;

    private final Design design;
    /** X' y. */
    private final double[] sufficient;

    /**
     * The Laplace approximation.
     *
     * @param curvature minus the Hessian at the mode
     * @param caseGradient the further cases' part of the gradient at the mode
     */
    public record Laplace(double[] mode, Cholesky curvature, double[] caseGradient) {}

    public TaxonRegression(Design design, Presences calibration, int taxon) {
        this.design = design;
        int[] samples = IntStream.range(0, calibration.size())
                .filter(s -> calibration.present().get(s).get(taxon))
                .toArray();
        sufficient = Arrays.stream(design.columns)
                .mapToDouble(
                        column -> Arrays.stream(Sorting.gather(column, samples)).sum())
                .toArray();
    }

    /** Given the calibration alone. */
    double logPosterior(double[] coefficients) {
        double[] logits = design.logits(coefficients);
        double sum =
                Vectors.dot(coefficients, sufficient) - Vectors.dot(coefficients, coefficients) / (2 * PRIOR_VARIANCE);
        for (int from = 0; from < logits.length; from += FACTORS) {
            double product = 1;
            for (int i = from; i < Math.min(logits.length, from + FACTORS); i++) {
                double size = Math.abs(logits[i]);
                sum -= (logits[i] + size) / 2;
                product *= 1 + Math.exp(-size);
            }
            sum -= Math.log(product);
        }
        return sum;
    }

    /** By Newton's method with step halving. */
    public Laplace laplace(double[] start, Cases more) {
        double[] b = start.clone();
        double height = logPosterior(b) + more.logLikelihood(b);
        for (int iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
            double[] p = design.logits(b);
            for (int i = 0; i < p.length; i++) {
                p[i] = Logistic.probability(p[i]);
            }
            double[] gradient = more.gradient(b);
            for (int j = 0; j < b.length; j++) {
                gradient[j] += sufficient[j] - Vectors.dot(design.columns[j], p) - b[j] / PRIOR_VARIANCE;
            }
            Cholesky curvature = curvature(b, p, more);
            double[] step = curvature.solve(gradient);
            if (Vectors.dot(step, gradient) < NEWTON_DECREMENT) {
                return new Laplace(b, curvature, more.gradient(b));
            }
            double floor = height - 1e-12 * Math.abs(height);
            double[] next;
            double length = 1;
            do {
                next = b.clone();
                Vectors.addScaled(next, length, step);
                height = logPosterior(next) + more.logLikelihood(next);
                length /= 2;
            } while (height < floor);
            b = next;
        }
        throw new ArithmeticException("Newton's method did not reach the mode of a log-concave posterior.");
    }

    private Cholesky curvature(double[] b, double[] p, Cases more) {
        var matrix = new DMatrixRMaj(b.length, b.length);
        double[] weighted = new double[p.length];
        for (int j = 0; j < b.length; j++) {
            double[] column = design.columns[j];
            for (int i = 0; i < p.length; i++) {
                weighted[i] = p[i] * (1 - p[i]) * column[i];
            }
            for (int k = 0; k <= j; k++) {
                matrix.set(
                        j,
                        k,
                        Vectors.dot(weighted, design.columns[k])
                                + more.curvature(b, j, k)
                                + (j == k ? 1 / PRIOR_VARIANCE : 0));
            }
        }
        return Cholesky.of(matrix);
    }
}
