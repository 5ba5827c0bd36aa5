package org.paleofield.core.model.multicore.internal.output;

import java.util.List;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;

/** The 95 % intervals of section 3.2. */
public final class Intervals {
    private static final double LEVEL = 0.95;

    private Intervals() {}

    /** The ends of the shortest interval that holds 95 % of the sorted draws. */
    public static double[] highestDensity(double[] sorted) {
        int span = (int) Math.ceil(LEVEL * sorted.length) - 1;
        int best = 0;
        for (int i = 1; i + span < sorted.length; i++) {
            if (sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best]) {
                best = i;
            }
        }
        return new double[] {sorted[best], sorted[best + span]};
    }

    /** Delta, such that mean +- Delta sd holds 95 % of the whole curves. The draws are by age, then draw. */
    public static double simultaneousFactor(List<double[]> curve) {
        double[] largest = new double[curve.get(0).length];
        for (double[] draws : curve) {
            double mean = Moments.mean(draws);
            double sd = Math.sqrt(Moments.variance(draws));
            for (int d = 0; d < draws.length && sd > 0; d++) {
                largest[d] = Math.max(largest[d], Math.abs(draws[d] - mean) / sd);
            }
        }
        return Sorting.quantile(Sorting.sorted(largest), LEVEL);
    }
}
