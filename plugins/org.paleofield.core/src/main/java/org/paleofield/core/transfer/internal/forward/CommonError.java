package org.paleofield.core.transfer.internal.forward;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.proxy.Place;

/**
 * The factor g on the error that all samples share. Modern samples cannot show a flora, a fauna or an atmosphere that has
 * changed, so this is a stated prior: the further a period is from today, in climate and in analogues, the wider it is.
 *
 * <pre>g^2 = w^2 (1 + k^2 mean over the variables of (change^2 / common variance))</pre>
 *
 * Here k is the setting, and the change and the widening w are means over the samples of about the same age.
 */
final class CommonError {
    /** Samples within so many years of each other are of one period. Those without an age are another. */
    private static final double PERIOD = 2000;

    private CommonError() {}

    /** The changes from today are by sample and variable. */
    static double[] factors(
            List<Place> places, DMatrixRMaj changes, double[] widenings, Covariance common, double ofChange) {
        double[] ages = places.stream()
                .mapToDouble(place -> Double.isNaN(place.age()) ? Float.MAX_VALUE : place.age())
                .toArray();
        int[] order = Sorting.order(ages);
        double[] factors = new double[ages.length];
        double[] change = new double[changes.numCols];
        double widening = 0;
        int from = 0;
        int to = 0;
        for (int sample : order) {
            for (; to < order.length && ages[order[to]] <= ages[sample] + PERIOD; to++) {
                Vectors.addScaled(change, 1, Matrices.row(changes, order[to]));
                widening += widenings[order[to]];
            }
            for (; ages[order[from]] < ages[sample] - PERIOD; from++) {
                Vectors.addScaled(change, -1, Matrices.row(changes, order[from]));
                widening -= widenings[order[from]];
            }
            double growth = 0;
            for (int v = 0; v < change.length; v++) {
                growth += Math.pow(ofChange * change[v] / (to - from) / common.sd(v), 2) / change.length;
            }
            factors[sample] = Math.max(1, widening / (to - from)) * Math.sqrt(1 + growth);
        }
        return factors;
    }
}
