package org.paleofield.core.model.multicore.internal.process;

/**
 * A factor of the prior for each fossil sample: flat over the training set's range, with normal tails. Beyond that range
 * only the cores shape the responses, and without this factor they can use the free part of the axis to tell apart
 * assemblages that differ for any other reason.
 *
 * @param tailSd infinite for the published model, which has no such factor
 */
public record CalibratedRange(double low, double high, double tailSd) {
    public static final CalibratedRange NONE = new CalibratedRange(0, 0, Double.POSITIVE_INFINITY);

    public boolean pulls() {
        return tailSd < Double.POSITIVE_INFINITY;
    }

    public double logFactor(double x) {
        return excess(x) * slope(x) / 2;
    }

    public double slope(double x) {
        return -excess(x) / (tailSd * tailSd);
    }

    public double curvature(double x) {
        return excess(x) == 0 ? 0 : 1 / (tailSd * tailSd);
    }

    private double excess(double x) {
        return x < low ? x - low : x > high ? x - high : 0;
    }
}
