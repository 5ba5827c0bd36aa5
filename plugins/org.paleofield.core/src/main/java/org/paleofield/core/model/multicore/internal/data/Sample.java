package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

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

    /** Between these values of L, {@link #ofTotal} is tabulated to within 3e-8. */
    private static final int FIRST_TABULATED = 4;

    private static final int LAST_TABULATED = 516;
    private static final CubicPieces OF_TOTALS = CubicPieces.of(
            z -> LogGamma.value(z + FIRST_TABULATED) - LogGamma.value(z + FIRST_TABULATED + TOTAL),
            z -> Digamma.value(z + FIRST_TABULATED) - Digamma.value(z + FIRST_TABULATED + TOTAL),
            LAST_TABULATED - FIRST_TABULATED,
            8);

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
        return total >= FIRST_TABULATED && total < LAST_TABULATED
                ? OF_TOTALS.value(total - FIRST_TABULATED)
                : LogFactorial.value(total) - LogFactorial.value(total + TOTAL - 1) - Math.log(total);
    }

    /** Its derivative by L. */
    public static double slopeOfTotal(double total) {
        return total >= FIRST_TABULATED && total < LAST_TABULATED
                ? OF_TOTALS.slope(total - FIRST_TABULATED)
                : LogFactorial.slope(total) - LogFactorial.slope(total + TOTAL - 1) - 1 / total;
    }

    public void addAbundances(double weight, double[] byTaxon) {
        for (int k = 0; k < present.length; k++) {
            byTaxon[present[k]] += weight * abundances[k];
        }
    }
}
