package org.paleofield.core.internal.presence;

import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;

/**
 * Weighted presences and absences of one taxon beyond the calibration: what fossil cells add when the coefficients are
 * updated jointly.
 *
 * @param terms by case and then term
 */
public record Cases(double[][] terms, double[] presences, double[] trials) {
    public static final Cases NONE = new Cases(new double[0][], new double[0], new double[0]);

    double logLikelihood(double[] coefficients) {
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            double logit = Vectors.dot(coefficients, terms[i]);
            sum += presences[i] * logit - trials[i] * Logistic.softplus(logit);
        }
        return sum;
    }

    double[] gradient(double[] coefficients) {
        double[] gradient = new double[coefficients.length];
        for (int i = 0; i < terms.length; i++) {
            Vectors.addScaled(
                    gradient,
                    presences[i] - trials[i] * Logistic.probability(Vectors.dot(coefficients, terms[i])),
                    terms[i]);
        }
        return gradient;
    }

    /** An entry of minus the Hessian. */
    double curvature(double[] coefficients, int j, int k) {
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            double p = Logistic.probability(Vectors.dot(coefficients, terms[i]));
            sum += trials[i] * p * (1 - p) * terms[i][j] * terms[i][k];
        }
        return sum;
    }
}
