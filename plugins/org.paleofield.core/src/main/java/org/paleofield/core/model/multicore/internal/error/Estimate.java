package org.paleofield.core.model.multicore.internal.error;

/** A normal likelihood of the variable. */
public record Estimate(double value, double variance) {
    public double sd() {
        return Math.sqrt(variance);
    }

    /** The product of two likelihoods, or of a likelihood and a prior. */
    public Estimate times(Estimate other) {
        double weight = other.variance / (variance + other.variance);
        return new Estimate(other.value + weight * (value - other.value), weight * variance);
    }
}
