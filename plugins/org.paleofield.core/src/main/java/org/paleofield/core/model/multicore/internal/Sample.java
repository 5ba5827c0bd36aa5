package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The data stage for one assemblage: abundances that sum to 100 are multinomial with Dirichlet(lambda) probabilities
 * (equations 6 and 7). With the probabilities integrated out, the likelihood is proportional to
 *
 * <pre>Gamma(L) / Gamma(L + 100) * product of Gamma(lambda_j + y_j) / Gamma(lambda_j),  L = sum of lambda_j,</pre>
 *
 * so that an absent taxon enters through L alone.
 */
final class Sample {
    static final double TOTAL = 100;

    /** The taxa that could have been counted, those present first. */
    private final int[] taxa;

    private final double[] abundances;

    private Sample(int[] taxa, double[] abundances) {
        this.taxa = taxa;
        this.abundances = abundances;
    }

    /** The amounts are by taxon, on any scale; only the listed taxa are used. */
    static Sample of(double[] amounts, int[] counted) {
        int[] present = Arrays.stream(counted).filter(j -> amounts[j] > 0).toArray();
        double sum = Arrays.stream(present).mapToDouble(j -> amounts[j]).sum();
        return new Sample(
                IntStream.concat(Arrays.stream(present), Arrays.stream(counted).filter(j -> amounts[j] == 0))
                        .toArray(),
                Arrays.stream(present)
                        .mapToDouble(j -> TOTAL * amounts[j] / sum)
                        .toArray());
    }

    /** Not to be changed. */
    int[] taxa() {
        return taxa;
    }

    void addAbundances(double weight, double[] byTaxon) {
        for (int k = 0; k < abundances.length; k++) {
            byTaxon[taxa[k]] += weight * abundances[k];
        }
    }

    /**
     * The log likelihood, up to a constant.
     *
     * @param scores receives its derivative by each log lambda, in the order of {@link #taxa}
     */
    double logLikelihood(Responses responses, double x, double[] scores) {
        double total = 0;
        double sum = 0;
        for (int k = 0; k < taxa.length; k++) {
            scores[k] = responses.logLambda(taxa[k], x);
        }
        for (int k = 0; k < abundances.length; k++) {
            sum += scores[k];
        }
        for (int k = 0; k < taxa.length; k++) {
            scores[k] = Math.exp(scores[k]);
            total += scores[k];
        }
        sum += LogFactorial.value(total) - LogFactorial.value(total + TOTAL - 1) - Math.log(total);
        double common = LogFactorial.slope(total) - LogFactorial.slope(total + TOTAL - 1) - 1 / total;
        // Gamma(z) = z! / z. The divisors are multiplied up so that one logarithm serves many.
        double divisors = 1;
        for (int k = 0; k < abundances.length; k++) {
            double lambda = scores[k];
            double updated = lambda + abundances[k];
            sum += LogFactorial.value(updated) - LogFactorial.value(lambda);
            scores[k] = 1 + lambda * (common + LogFactorial.slope(updated) - LogFactorial.slope(lambda) - 1 / updated);
            divisors *= updated;
            if (divisors < 1e-100 || divisors > 1e100) {
                sum -= Math.log(divisors);
                divisors = 1;
            }
        }
        for (int k = abundances.length; k < taxa.length; k++) {
            scores[k] *= common;
        }
        return sum - Math.log(divisors);
    }

    /** From the scores, adds the derivatives by the responses to the slopes, and returns the derivative by x. */
    double addSlopes(Responses responses, double x, double[] scores, Responses slopes) {
        double byX = 0;
        for (int k = 0; k < taxa.length; k++) {
            int j = taxa[k];
            double offset = responses.optimum()[j] - x;
            double narrowness = responses.narrowness()[j];
            double score = scores[k];
            double pull = 2 * score * offset * narrowness;
            slopes.logPeak()[j] += score;
            slopes.optimum()[j] -= pull * narrowness;
            slopes.narrowness()[j] -= pull * offset;
            byX += pull * narrowness;
        }
        return byX;
    }
}
