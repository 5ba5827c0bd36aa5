package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;

/**
 * The data stage for one assemblage: abundances that sum to 100 are multinomial with Dirichlet(lambda) probabilities
 * (equations 6 and 7). With the probabilities integrated out, the likelihood is proportional to
 *
 * <pre>Gamma(L) / Gamma(L + 100) * product of Gamma(lambda_j + y_j) / Gamma(lambda_j),  L = sum of lambda_j,</pre>
 *
 * so that an absent taxon enters through L alone.
 *
 * @param counted the taxa that could have been counted, in ascending order
 * @param abundances of those that are present
 */
public record Sample(int[] counted, int[] present, double[] abundances) {
    public static final double TOTAL = 100;

    /** The amounts are by taxon, on any scale; only the listed taxa are used. */
    public static Sample of(double[] amounts, int[] counted) {
        int[] present = Arrays.stream(counted).filter(j -> amounts[j] > 0).toArray();
        double sum = Arrays.stream(present).mapToDouble(j -> amounts[j]).sum();
        return new Sample(
                counted,
                present,
                Arrays.stream(present)
                        .mapToDouble(j -> TOTAL * amounts[j] / sum)
                        .toArray());
    }

    /** log (Gamma(L) / Gamma(L + 100)). */
    public static double ofTotal(double total) {
        return LogFactorial.value(total) - LogFactorial.value(total + TOTAL - 1) - Math.log(total);
    }

    public void addAbundances(double weight, double[] byTaxon) {
        for (int k = 0; k < present.length; k++) {
            byTaxon[present[k]] += weight * abundances[k];
        }
    }
}
