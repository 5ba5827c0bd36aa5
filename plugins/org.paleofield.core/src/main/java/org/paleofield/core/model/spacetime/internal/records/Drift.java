package org.paleofield.core.model.spacetime.internal.records;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * The evidence of one cell's records about their common drift from the climate: a random walk that is zero at the youngest
 * step. Given the climate, a scalar filter integrates it out.
 */
public final class Drift {
    /** By step: the sum of the values' precisions, and of those times their residuals. */
    public final double[] precisions;

    final double[] pulls;
    final double[] climate;

    /** The same for a step and all older ones, as the last filter left them. */
    private final double[] olderPrecisions;

    private final double[] olderPulls;
    private final double[] variances;
    private final double share;
    private final int slot;

    public Drift(Slots space, int slot, State state) {
        int steps = state.field.length;
        this.slot = slot;
        precisions = new double[steps];
        pulls = new double[steps];
        olderPrecisions = new double[steps];
        olderPulls = new double[steps];
        climate = Arrays.stream(state.field)
                .mapToDouble(map -> map[space.climateSlot(slot)])
                .toArray();
        variances = state.walk.variances();
        share = space.driftShares[slot];
    }

    /** Of one change of the drift, for this kappa. */
    public double variance(int change, double ratio) {
        return ratio * share * variances[change];
    }

    /** Adds a record with this error, or with the sign -1 takes it out. Returns its weighted sum of squared residuals. */
    public double add(ProxyRecord record, double[] weights, int[] steps, double error, int sign) {
        double squares = 0;
        for (int i = 0; i < steps.length; i++) {
            double residual = record.values[i] - record.sds[i] * error - climate[steps[i]];
            precisions[steps[i]] += sign * weights[i];
            pulls[steps[i]] += sign * weights[i] * residual;
            squares += weights[i] * residual * residual;
        }
        return squares;
    }

    /** The log-likelihood of the records less that without any drift. */
    double logEvidence(double ratio) {
        var older = new DriftPotential();
        for (int t = 0; t < variances.length && share > 0; t++) {
            older.precision += precisions[t];
            older.pull += pulls[t];
            olderPrecisions[t] = older.precision;
            olderPulls[t] = older.pull;
            older.widen(variance(t, ratio));
        }
        return older.level - 0.5 * Math.log(older.determinant);
    }

    /** Draws the drift, and puts it plus the climate in the cell's data slot. */
    void draw(double[][] field, double ratio, RandomStream random) {
        var unused = logEvidence(ratio);
        double drift = 0;
        for (int t = variances.length - 1; t >= 0; t--) {
            double variance = variance(t, ratio);
            double kept = 1 / (1 + variance * olderPrecisions[t]);
            drift = kept * (drift + variance * olderPulls[t]) + Math.sqrt(variance * kept) * random.normal();
            field[t][slot] = climate[t] + drift;
        }
    }
}
