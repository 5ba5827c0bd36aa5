package org.paleofield.core.model.spacetime.internal;

import java.util.Arrays;
import org.paleofield.core.RandomStream;

/**
 * The evidence of one cell's records about their common drift from the climate: a random walk that is zero at the youngest
 * step. Given the climate, a scalar filter integrates it out.
 */
final class Drift {

    /** By step: the sum of the values' precisions, and of those times their residuals. */
    private final double[] precisions;

    private final double[] pulls;

    /** The same for a step and all older ones, as the last filter left them. */
    private final double[] olderPrecisions;

    private final double[] olderPulls;
    private final double[] climate;
    private final double[] variances;
    private final double share;
    private final int slot;

    /** Work space: by step, how the pulls fall with one record's error. */
    private final double[] slopes;

    /** The log-likelihood as a function of a record's error u: level + slope u - curvature u^2 / 2. */
    record Parabola(double level, double slope, double curvature) {

        /** With u ~ N(0, variance) integrated out. */
        double marginal(double variance) {
            double widening = 1 + variance * curvature;
            return level + 0.5 * (slope * slope * variance / widening - Math.log(widening));
        }

        double drawError(double variance, RandomStream random) {
            double left = variance / (1 + variance * curvature);
            return left * slope + Math.sqrt(left) * random.normal();
        }
    }

    Drift(Space space, int slot, State state) {
        int steps = state.field.length;
        this.slot = slot;
        precisions = new double[steps];
        pulls = new double[steps];
        slopes = new double[steps];
        olderPrecisions = new double[steps];
        olderPulls = new double[steps];
        climate = Arrays.stream(state.field)
                .mapToDouble(map -> map[space.climateSlot(slot)])
                .toArray();
        variances = state.walk.variances();
        share = space.driftShares[slot];
    }

    /** Adds a record with this error, or with the sign -1 takes it out. Returns its weighted sum of squared residuals. */
    double add(ProxyRecord record, double[] weights, int[] steps, double error, int sign) {
        double squares = 0;
        for (int i = 0; i < steps.length; i++) {
            double residual = record.values[i] - record.sds[i] * error - climate[steps[i]];
            precisions[steps[i]] += sign * weights[i];
            pulls[steps[i]] += sign * weights[i] * residual;
            squares += weights[i] * residual * residual;
        }
        return squares;
    }

    /** For one more record at these steps, up to a constant that depends on neither them nor its error. */
    Parabola likelihood(ProxyRecord record, double[] weights, int[] steps, double ratio) {
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < steps.length; i++) {
            double residual = record.values[i] - climate[steps[i]];
            double loading = weights[i] * record.sds[i];
            slope += loading * residual;
            curvature += loading * record.sds[i];
            slopes[steps[i]] += loading;
        }
        double squares = add(record, weights, steps, 0, 1);
        Parabola gain = filter(ratio);
        add(record, weights, steps, 0, -1);
        Arrays.fill(slopes, 0);
        return new Parabola(gain.level - squares / 2, gain.slope + slope, gain.curvature + curvature);
    }

    /** The log-likelihood of the records less that without any drift. */
    double logEvidence(double ratio) {
        return filter(ratio).level;
    }

    private Parabola filter(double ratio) {
        var determinant = new LogProduct();
        double level = 0;
        double linear = 0;
        double quadratic = 0;
        double precision = 0;
        double pull = 0;
        double slope = 0;
        for (int t = 0; t < variances.length && share > 0; t++) {
            precision += precisions[t];
            pull += pulls[t];
            slope += slopes[t];
            olderPrecisions[t] = precision;
            olderPulls[t] = pull;
            double variance = ratio * share * variances[t];
            double widening = 1 + variance * precision;
            double kept = 1 / widening;
            determinant.times(widening);
            level += variance * kept * pull * pull;
            linear += variance * kept * pull * slope;
            quadratic += variance * kept * slope * slope;
            precision *= kept;
            pull *= kept;
            slope *= kept;
        }
        return new Parabola(0.5 * (level - determinant.value()), -linear, -quadratic);
    }

    /** Draws the drift, and puts it plus the climate in the cell's data slot. */
    void draw(double[][] field, double ratio, RandomStream random) {
        filter(ratio);
        double drift = 0;
        for (int t = variances.length - 1; t >= 0; t--) {
            double variance = ratio * share * variances[t];
            double kept = 1 / (1 + variance * olderPrecisions[t]);
            drift = kept * (drift + variance * olderPulls[t]) + Math.sqrt(variance * kept) * random.normal();
            field[t][slot] = climate[t] + drift;
        }
    }
}
