package org.paleofield.core.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * The error of a record that is yet to be taken. A pollen sample errs by so many degrees wherever it is, but a tree ring has
 * about the same correlation with the climate, so it errs more where that varies more.
 *
 * @param typical error variance
 * @param variances of the error in each cell
 * @param proportional whether those follow the prior's variance
 */
record NewRecord(double typical, double[] variances, boolean proportional) {
    private static final int FEWEST_TO_TELL = 10;

    static NewRecord of(double variance, int cells) {
        return new NewRecord(variance, Vectors.filled(cells, variance), false);
    }

    /** With the median error of the existing records, or their median ratio to the prior's variance if that varies less. */
    static NewRecord like(double[] errorVariances, int[] cells, double[] priorVariances) {
        double typical = Sorting.median(errorVariances);
        double[] ratios = IntStream.range(0, cells.length)
                .mapToDouble(i -> errorVariances[i] / priorVariances[cells[i]])
                .toArray();
        if (cells.length < FEWEST_TO_TELL || !(spread(ratios) < spread(errorVariances))) {
            return of(typical, priorVariances.length);
        }
        double ratio = Sorting.median(ratios);
        return new NewRecord(
                typical,
                Arrays.stream(priorVariances)
                        .map(variance -> variance > 0 ? ratio * variance : typical)
                        .toArray(),
                true);
    }

    private static double spread(double[] values) {
        return Moments.variance(Arrays.stream(values).map(Math::log).toArray());
    }
}
