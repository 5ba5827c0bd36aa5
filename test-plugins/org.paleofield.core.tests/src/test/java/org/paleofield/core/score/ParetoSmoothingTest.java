package org.paleofield.core.score;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.testing.Peers;

class ParetoSmoothingTest {
    /** The logarithms of the quantiles of a Pareto distribution with the given k. */
    private static double[] pareto(double shape) {
        return IntStream.range(0, 2000)
                .mapToDouble(i -> -shape * Math.log((i + 0.5) / 2000))
                .toArray();
    }

    @Test
    void matchesTheLooPackage() {
        String code =
                "p <- loo::psis(1.3 * sin(1:1000) + 2 * cos(7 * (1:1000))^9 - 0.4 * log((1:1000) / 1000), r_eff = 1);"
                        + " cat(sprintf('%.15g', c(p$diagnostics$pareto_k, weights(p, log = FALSE))))";
        double[] expected = Arrays.stream(Peers.r(List.of("loo"), code).strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        ParetoSmoothing smoothed = ParetoSmoothing.of(IntStream.rangeClosed(1, 1000)
                .mapToDouble(i -> 1.3 * Math.sin(i) + 2 * Math.pow(Math.cos(7.0 * i), 9) - 0.4 * Math.log(i / 1000.0))
                .toArray());
        assertEquals(expected[0], smoothed.shape(), 1e-8);
        assertArrayEquals(Arrays.copyOfRange(expected, 1, 1001), smoothed.weights(), 1e-10);
    }

    @Test
    void findsTheShapeAndDistrustsAHeavyTail() {
        assertEquals(0.3, ParetoSmoothing.of(pareto(0.3)).shape(), 0.04);
        assertTrue(ParetoSmoothing.of(pareto(0.3)).isReliable());
        assertEquals(0.8, ParetoSmoothing.of(pareto(0.8)).shape(), 0.04);
        assertFalse(ParetoSmoothing.of(pareto(0.8)).isReliable());
    }

    @Test
    void trustsEqualRatiosButNotBrokenOnes() {
        double[] ratios = new double[1000];
        assertTrue(ParetoSmoothing.of(ratios).isReliable());
        for (double broken : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 50}) {
            ratios[7] = broken;
            assertFalse(ParetoSmoothing.of(ratios).isReliable());
        }
    }
}
