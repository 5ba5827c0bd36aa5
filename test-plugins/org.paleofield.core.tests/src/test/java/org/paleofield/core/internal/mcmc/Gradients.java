package org.paleofield.core.internal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Checks an analytic gradient against central differences. */
public final class Gradients {
    private static final double STEP = 1e-5;

    private Gradients() {}

    public static void assertMatchDifferences(LogDensity density, double[] position) {
        int n = position.length;
        double[] gradient = new double[n];
        density.evaluate(position, gradient);
        for (int i = 0; i < n; i++) {
            double[] up = position.clone();
            double[] down = position.clone();
            up[i] += STEP;
            down[i] -= STEP;
            double slope = (density.evaluate(up, new double[n]) - density.evaluate(down, new double[n])) / (2 * STEP);
            assertThat(gradient[i]).as("coordinate %d", i).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
        }
    }
}
