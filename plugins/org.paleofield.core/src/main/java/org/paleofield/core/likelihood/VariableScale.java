package org.paleofield.core.likelihood;

/** The scale on which a variable's errors are Gaussian and of one size. Each keeps the order, and so the quantiles. */
public enum VariableScale {
    LINEAR,
    /** For an amount that can be zero, such as growing degree days. */
    ROOT,
    /** For a positive amount whose errors are in proportion to it, such as precipitation. */
    LOG;

    /** Whether the value has a place on this scale. */
    public boolean admits(double value) {
        return Double.isFinite(apply(value));
    }

    /** From the variable's unit to this scale. */
    public double apply(double value) {
        return switch (this) {
            case LINEAR -> value;
            case ROOT -> Math.sqrt(value);
            case LOG -> Math.log(value);
        };
    }

    /** Back to the variable's unit. A negative root stands for zero. */
    public double invert(double scaled) {
        return switch (this) {
            case LINEAR -> scaled;
            case ROOT -> scaled > 0 ? scaled * scaled : 0;
            case LOG -> Math.exp(scaled);
        };
    }

    /** The derivative of {@link #apply}, by which a small error is carried to this scale. */
    public double derivative(double value) {
        return switch (this) {
            case LINEAR -> 1;
            case ROOT -> 0.5 / Math.sqrt(value);
            case LOG -> 1 / value;
        };
    }
}
