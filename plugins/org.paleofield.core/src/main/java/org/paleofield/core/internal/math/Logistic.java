package org.paleofield.core.internal.math;

/** The logistic function, without overflow. */
public final class Logistic {
    private Logistic() {}

    public static double probability(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** log(1 + e^x), which is -log(1 - p), and x minus it is log p. */
    public static double softplus(double x) {
        return Math.max(x, 0) + Math.log(1 + Math.exp(-Math.abs(x)));
    }
}
