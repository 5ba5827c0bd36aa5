package org.paleofield.core.model.spacetime.internal;

/** The logarithm of a product of many positive numbers, which takes a logarithm only before the product could overflow. */
final class LogProduct {

    private static final double LARGE = 1e100;

    private double logarithm;
    private double product = 1;

    void times(double factor) {
        product *= factor;
        if (product > LARGE || product < 1 / LARGE) {
            logarithm += Math.log(product);
            product = 1;
        }
    }

    double value() {
        return logarithm + Math.log(product);
    }
}
