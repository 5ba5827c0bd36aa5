package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import org.paleofield.core.internal.math.Vectors;

/**
 * Each taxon's response, lambda = alpha exp(-((beta - x) / gamma)^2) (equation 4). The same shape holds the derivatives
 * of a log density by these three arrays.
 *
 * @param logPeak log alpha
 * @param optimum beta
 * @param narrowness 1 / gamma
 */
public record Responses(double[] logPeak, double[] optimum, double[] narrowness) {
    public static Responses zeros(int taxa) {
        return new Responses(new double[taxa], new double[taxa], new double[taxa]);
    }

    /** From alpha, beta and gamma. */
    public static Responses of(double[] peak, double[] optimum, double[] tolerance) {
        return new Responses(
                Arrays.stream(peak).map(Math::log).toArray(),
                optimum,
                Arrays.stream(tolerance).map(gamma -> 1 / gamma).toArray());
    }

    public int taxa() {
        return optimum.length;
    }

    /** The same taxa at these positions in a longer list, whose other taxa never occur. */
    public Responses among(int taxa, int[] positions) {
        var all = new Responses(Vectors.filled(taxa, Double.NEGATIVE_INFINITY), new double[taxa], new double[taxa]);
        for (int j = 0; j < positions.length; j++) {
            all.logPeak[positions[j]] = logPeak[j];
            all.optimum[positions[j]] = optimum[j];
            all.narrowness[positions[j]] = narrowness[j];
        }
        return all;
    }

    /** (beta - x) / gamma. */
    public double distance(int taxon, double x) {
        return (optimum[taxon] - x) * narrowness[taxon];
    }

    public double logLambda(int taxon, double x) {
        double z = distance(taxon, x);
        return logPeak[taxon] - z * z;
    }

    /** The logarithm of the sum of these taxa's lambdas, which is finite however small they are. */
    public double logTotal(int[] taxa, double x) {
        double[] terms = new double[taxa.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < taxa.length; k++) {
            terms[k] = logLambda(taxa[k], x);
            largest = terms[k] > largest ? terms[k] : largest;
        }
        for (int k = 0; k < taxa.length; k++) {
            terms[k] -= largest;
        }
        Exponentials.apply(terms, terms.length);
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return largest + Math.log(sum);
    }
}
