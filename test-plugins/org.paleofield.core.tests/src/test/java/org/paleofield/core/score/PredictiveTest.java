package org.paleofield.core.score;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;

class PredictiveTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static double[] normalQuantiles(int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> NORMAL.inverseCumulativeProbability((i + 0.5) / n))
                .toArray();
    }

    @Test
    void crpsOfANormalMatchesItsClosedForm() {
        assertEquals(2.43657473, Predictive.of(normalQuantiles(100_000)).crps(-3), 2e-5);
    }

    @Test
    void crpsMatchesTheSumOverPairs() {
        double[] x = RandomStream.of(1).normals(37);
        double expected = 0;
        for (int i = 0; i < x.length; i++) {
            expected += Math.abs(x[i] - 0.4) / 37;
            for (int j = 0; j < i; j++) {
                expected -= Math.abs(x[i] - x[j]) / (37 * 36);
            }
        }
        assertEquals(expected, Predictive.of(x).crps(0.4), 1e-13);
    }

    @Test
    void missingDrawsAreNotCounted() {
        assertEquals(0, Predictive.of(1, 3, Double.NaN).crps(2), 1e-15);
        assertEquals(3, Predictive.of(Double.NaN, 5).crps(2));
        assertTrue(Double.isNaN(Predictive.of(Double.NaN).crps(2)));
    }

    @Test
    void quantilesAreThoseOfR() {
        // quantile(c(1, 2, 4, 8, 16), c(0.05, 0.6, 1))
        Predictive draws = Predictive.of(8, 1, 16, 4, 2);
        assertEquals(1.2, draws.quantile(0.05), 1e-12);
        assertEquals(5.6, draws.quantile(0.6), 1e-12);
        assertEquals(16, draws.quantile(1), 1e-12);
    }

    @Test
    void weightsTurnOneNormalIntoAnother() {
        double[] x = normalQuantiles(100_000);
        Predictive shifted = Predictive.weighted(
                x,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.exp(x[i] / 2))
                        .toArray());
        assertEquals(0.5, shifted.mean(), 1e-3);
        assertEquals(1, shifted.sd(), 1e-3);
        assertEquals(0.5 + 1.644854, shifted.quantile(0.95), 1e-3);
        assertEquals(2.43657473, shifted.crps(-2.5), 1e-3);
    }

    @Test
    void ranksAreUniformDespiteFewDrawsAndTies() {
        RandomStream random = RandomStream.of(2);
        int[] counts = new int[10];
        for (int i = 0; i < 20_000; i++) {
            Predictive clipped = Predictive.of(Math.max(0, random.normal()), Math.max(0, random.normal()));
            counts[(int) (10 * clipped.rank(Math.max(0, random.normal()), random.uniform()))]++;
        }
        // 4.7 standard deviations: a false alarm in 40,000 seeds.
        IntStream.of(counts).forEach(count -> assertEquals(2000, count, 200));
    }
}
