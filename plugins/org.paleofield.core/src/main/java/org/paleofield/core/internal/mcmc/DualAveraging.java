package org.paleofield.core.internal.mcmc;

import org.paleofield.core.mcmc.ChainState;

/** Tunes a step size towards a mean acceptance probability (Hoffman and Gelman 2014, section 3.2). */
final class DualAveraging {
    private static final double SHRINKAGE = 0.05;
    private static final double DELAY = 10;
    private static final double FORGETTING = 0.75;

    private final double target;
    private double centre;
    private int count;
    private double shortfall;
    private double logAverage;

    DualAveraging(double stepSize, double target) {
        this.target = target;
        centre = Math.log(10 * stepSize);
        logAverage = Math.log(stepSize);
    }

    /** The step size to try next. */
    double update(double acceptance) {
        count++;
        shortfall += (target - acceptance - shortfall) / (count + DELAY);
        double logStep = centre - Math.sqrt(count) / SHRINKAGE * shortfall;
        logAverage += (logStep - logAverage) * Math.pow(count, -FORGETTING);
        return Math.exp(logStep);
    }

    /** The step size to keep. */
    double average() {
        return Math.exp(logAverage);
    }

    void checkpoint(ChainState saved) {
        centre = saved.of(centre);
        count = saved.of(count);
        shortfall = saved.of(shortfall);
        logAverage = saved.of(logAverage);
    }
}
