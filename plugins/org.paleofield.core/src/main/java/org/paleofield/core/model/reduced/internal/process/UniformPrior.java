package org.paleofield.core.model.reduced.internal.process;

/** The support of a uniform prior on a positive length, which samplers move on the log scale. */
public record UniformPrior(double low, double high) {
    public double logLow() {
        return Math.log(low);
    }

    public double logHigh() {
        return Math.log(high);
    }

    public double logMiddle() {
        return (logLow() + logHigh()) / 2;
    }

    /** The prior density of the length's logarithm, up to a constant. */
    public double logPrior(double logLength) {
        return logLength >= logLow() && logLength <= logHigh() ? logLength : Double.NEGATIVE_INFINITY;
    }
}
