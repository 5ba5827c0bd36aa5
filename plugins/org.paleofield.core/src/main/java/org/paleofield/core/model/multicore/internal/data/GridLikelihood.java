package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.paleofield.core.internal.math.Vectors;

/** Given responses at some values of the variable, from which any {@link Sample}'s log likelihood there follows cheaply. */
public final class GridLikelihood {
    /** So many of lambda + y are multiplied up for one logarithm. */
    private static final int FACTORS = 28;
    /** Below this log L, which may underflow, Gamma(L) is 1 / L. */
    private static final double LOWEST_LOG = -100;

    /** By taxon and value. */
    private final double[][] lambdas;
    /** -log Gamma(lambda), likewise. */
    private final double[][] bases;
    /** log (Gamma(L) / Gamma(L + 100)). */
    private final double[] shared;

    /**
     * For samples that use the counted taxa.
     *
     * @param heldAt if present, the lambdas at every value are scaled to the sum that they have at this one. The variable
     *     then sets a sample's expected shares, and not how far it may stray from them
     */
    public GridLikelihood(Responses responses, int[] counted, double[] values, OptionalDouble heldAt) {
        double[] logTotals = new double[values.length];
        Arrays.setAll(logTotals, g -> responses.logTotal(counted, values[g]));
        double[] wanted = heldAt.isPresent()
                ? Vectors.filled(values.length, responses.logTotal(counted, heldAt.getAsDouble()))
                : logTotals;
        shared = new double[values.length];
        Arrays.setAll(
                shared,
                g -> Sample.ofTotal(Math.exp(Math.max(wanted[g], LOWEST_LOG))) - Math.min(0, wanted[g] - LOWEST_LOG));
        lambdas = new double[responses.taxa()][];
        bases = new double[responses.taxa()][];
        for (int j : counted) {
            double[] base = new double[values.length];
            for (int g = 0; g < base.length; g++) {
                base[g] = responses.logLambda(j, values[g]) - logTotals[g] + wanted[g];
            }
            double[] lambda = base.clone();
            Exponentials.apply(lambda, lambda.length);
            for (int g = 0; g < base.length; g++) {
                base[g] -= LogFactorial.value(lambda[g]);
            }
            lambdas[j] = lambda;
            bases[j] = base;
        }
    }

    /** At each value, up to a constant. */
    public double[] logLikelihoods(Sample sample) {
        return logLikelihoods(sample, 0, shared.length);
    }

    /** At the values from the first position up to, but without, the last. */
    public double[] logLikelihoods(Sample sample, int first, int last) {
        double[] sums = Arrays.copyOfRange(shared, first, last);
        double[] divisors = new double[sums.length];
        int[] present = sample.present();
        for (int from = 0; from < present.length; from += FACTORS) {
            Arrays.fill(divisors, 1);
            for (int k = from; k < Math.min(from + FACTORS, present.length); k++) {
                add(present[k], sample.abundances()[k], first, sums, divisors);
            }
            for (int g = 0; g < sums.length; g++) {
                sums[g] -= Math.log(Math.max(divisors[g], Double.MIN_NORMAL));
            }
        }
        return sums;
    }

    /** Gamma(z) = z! / z. */
    private void add(int taxon, double abundance, int first, double[] sums, double[] divisors) {
        double[] lambda = lambdas[taxon];
        double[] base = bases[taxon];
        for (int g = 0; g < sums.length; g++) {
            double updated = lambda[first + g] + abundance;
            sums[g] += base[first + g] + LogFactorial.value(updated);
            divisors[g] *= updated;
        }
    }
}
