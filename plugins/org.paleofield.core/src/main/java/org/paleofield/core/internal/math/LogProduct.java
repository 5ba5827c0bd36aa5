package org.paleofield.core.internal.math;

/** The logarithm of a product of many positive numbers, which takes a logarithm only before the product could overflow. */
public final class LogProduct {

    private static final double LARGE = 1e100;

    private double logarithm;
    private double product = 1;

    public void times(double factor) {
        product *= factor;
        if (product > LARGE || product < 1 / LARGE) {
            logarithm += Math.log(product);
            product = 1;
        }
    }

    public double value() {
        return logarithm + Math.log(product);
    }
}
