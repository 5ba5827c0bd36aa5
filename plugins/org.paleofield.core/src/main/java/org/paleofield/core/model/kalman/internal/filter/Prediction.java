package org.paleofield.core.model.kalman.internal.filter;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.score.NormalForecast;

/**
 * Normal forecasts for the steps of a network.
 *
 * @param means by step, and then by what is predicted
 * @param variances likewise
 */
public record Prediction(DMatrixRMaj means, DMatrixRMaj variances) {
    /** With variances that the steps share. */
    public static Prediction of(DMatrixRMaj means, double[] variances) {
        return new Prediction(means, Matrices.of(means.numRows, means.numCols, (step, k) -> variances[k]));
    }

    public static Prediction of(Analysis analysis) {
        return of(analysis.means(), Members.variances(analysis.deviations()));
    }

    /** The mean and variance of the repeats' members together, where each repeat has this many. */
    public static Prediction pooled(List<Prediction> repeats, int members) {
        int count = repeats.size();
        if (count == 1) {
            return repeats.get(0);
        }
        DMatrixRMaj means = repeats.get(0).means.createLike();
        DMatrixRMaj variances = means.createLike();
        repeats.forEach(repeat -> CommonOps_DDRM.addEquals(means, 1.0 / count, repeat.means));
        for (Prediction repeat : repeats) {
            for (int i = 0; i < means.data.length; i++) {
                double offset = repeat.means.data[i] - means.data[i];
                variances.data[i] += ((members - 1) * repeat.variances.data[i] + members * offset * offset)
                        / ((double) count * members - 1);
            }
        }
        return new Prediction(means, variances);
    }

    public NormalForecast at(int step, int k) {
        return new NormalForecast(means.get(step, k), Math.sqrt(variances.get(step, k)));
    }
}
