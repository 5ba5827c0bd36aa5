package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.filter.Bins;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Roughly the covariance of the records' errors: as if each cell's climate were one unknown number, independent of the
 * other cells'. It affects only how soon the solver ends.
 */
final class RecordPreconditioner {

    private final List<ProxyRecord> records;

    /** Each record's variance, if the climate were known. */
    private final double[] variances;

    /** How far a unit of the cell's climate moves each record's error. */
    private final double[] slopes;

    /** By slot. */
    private final double[] climatePrecisions;

    RecordPreconditioner(Design design, State state, Bins bins) {
        records = design.records;
        variances = new double[records.size()];
        slopes = new double[records.size()];
        // On average, a record lies a third of the steps from the end that is held.
        double typical = state.walk.totalVariance() / design.steps;
        double ratio = state.walk.innovations().driftRatio;
        climatePrecisions = Arrays.stream(design.space.driftShares)
                .map(share -> 1 / (typical * (1 + ratio * share * design.steps / 3)))
                .toArray();
        for (int r = 0; r < variances.length; r++) {
            ProxyRecord record = records.get(r);
            double coupling = Vectors.dot(bins.precisions[r], record.sds);
            variances[r] = record.misfit(state.field, state.steps[r], state.sharesOf(r))
                    .variance(state.shares);
            slopes[r] = variances[r] * coupling;
            climatePrecisions[record.slot] += Arrays.stream(bins.precisions[r]).sum() - slopes[r] * coupling;
        }
    }

    double[] solve(double[] residual) {
        double[] climate = new double[climatePrecisions.length];
        for (int r = 0; r < residual.length; r++) {
            int slot = records.get(r).slot;
            climate[slot] += slopes[r] * residual[r] / climatePrecisions[slot];
        }
        double[] solved = new double[residual.length];
        Arrays.setAll(solved, r -> variances[r] * residual[r] + slopes[r] * climate[records.get(r).slot]);
        return solved;
    }
}
