package org.paleofield.core.model.reduced.internal;

/** The support of a uniform prior on a positive length, which samplers move on the log scale. */
record Interval(double low, double high) {
    double logLow() {
        return Math.log(low);
    }

    double logHigh() {
        return Math.log(high);
    }

    double logMiddle() {
        return (logLow() + logHigh()) / 2;
    }

    /** The prior density of the length's logarithm, up to a constant. */
    double logPrior(double logLength) {
        return logLength >= logLow() && logLength <= logHigh() ? logLength : Double.NEGATIVE_INFINITY;
    }
}
