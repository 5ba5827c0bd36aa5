package org.paleofield.core.prior;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * One member, seen from the others.
 *
 * @param deviation from their mean, divided by their standard deviations D
 */
record HeldOutMember(Spread others, double[] deviation) {
    static HeldOutMember of(Ensemble ensemble, int member, boolean smoothVariances) {
        Ensemble rest = ensemble.without(member);
        var spread = new Spread(rest, smoothVariances);
        double[] deviation = ensemble.member(member);
        Vectors.addScaled(deviation, -1, rest.mean());
        Arrays.setAll(deviation, i -> deviation[i] / spread.sd[i]);
        return new HeldOutMember(spread, deviation);
    }

    /** For some values: the columns of the others' U', and last the deviation. */
    DMatrixRMaj columns(int[] values) {
        double[][] factor = others.factor;
        return Matrices.of(
                values.length, factor.length + 1, (i, k) -> (k < factor.length ? factor[k] : deviation)[values[i]]);
    }
}
