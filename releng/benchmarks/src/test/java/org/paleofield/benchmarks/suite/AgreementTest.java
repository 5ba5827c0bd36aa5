package org.paleofield.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;

class AgreementTest {
    /** Twenty normal quantities, as autoregressive chains. The last has this mean and standard deviation. */
    private static Map<String, double[]> chains(long seed, double correlation, double mean, double sd) {
        RandomStream random = RandomStream.of(seed);
        Map<String, double[]> quantities = new LinkedHashMap<>();
        for (int q = 1; q <= 20; q++) {
            double[] draws = new double[4000];
            double x = random.normal();
            for (int i = 0; i < draws.length; i++) {
                x = correlation * x + Math.sqrt(1 - correlation * correlation) * random.normal();
                draws[i] = q == 20 ? mean + sd * x : x;
            }
            quantities.put("x[" + q + "]", draws);
        }
        return quantities;
    }

    /** The false-alarm rate is about 0.001. */
    @Test
    void slowAndFastChainsOfOnePosteriorAgree() {
        assertThat(Agreement.of(chains(1, 0, 0, 1), chains(2, 0.9, 0, 1), 4).holds())
                .isTrue();
    }

    @Test
    void findsAShiftOfAQuarterOfAStandardDeviation() {
        Agreement agreement = Agreement.of(chains(1, 0, 0, 1), chains(2, 0, 0.25, 1), 4);
        assertThat(agreement.holds()).isFalse();
        assertThat(agreement.where()).isEqualTo("x[20]");
        assertThat(agreement.shift()).isBetween(0.18, 0.32);
    }

    @Test
    void findsAWrongSpread() {
        assertThat(Agreement.of(chains(1, 0, 0, 1), chains(2, 0, 0, 1.3), 4).holds())
                .isFalse();
    }

    @Test
    void stuckOrUndefinedDrawsDoNotAgree() {
        assertThat(Agreement.of(chains(1, 0, 0, 1), chains(2, 0, 0, 0), 4).holds())
                .isFalse();
        assertThat(Agreement.of(chains(1, 0, 0, 1), chains(2, 0, Double.NaN, 1), 4)
                        .holds())
                .isFalse();
    }
}
