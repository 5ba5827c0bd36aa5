package org.paleofield.core.model.spatial.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.RoughLaplace;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.posterior.ChainStatistics;

class EmulatorTest {
    private static final int DRAWS = 8000;

    /** x ~ N(0, 1), and y ~ N(0.3 x^2, 0.25) given x. So y has the mean 0.3 and the variance 0.43. */
    private static double bent(double[] point) {
        return -point[0] * point[0] / 2 - 2 * Math.pow(point[1] - 0.3 * point[0] * point[0], 2);
    }

    /** The draws of y, from an emulator that was fitted to this density. */
    private static ChainStatistics sample(ToDoubleFunction<double[]> shown) {
        RoughLaplace laplace = RoughLaplace.of(shown, new double[2]);
        Emulator emulator = Emulator.of(
                shown,
                new StudentProposal(laplace.mode(), laplace.curvature(), 4),
                Emulator.Effort.FULL,
                Monitor.silent());
        RandomStream random = RandomStream.of(1);
        double[] point = new double[2];
        double[] draws = new double[DRAWS];
        for (int d = 0; d < DRAWS; d++) {
            double[] next = emulator.move(point, random);
            if (random.accepts(bent(next) - emulator.logDensity(next) - bent(point) + emulator.logDensity(point))) {
                point = next;
            }
            draws[d] = point[1];
        }
        return ChainStatistics.of(draws, 4);
    }

    /** Each may be four Monte Carlo errors off. That of the sd allows for y's kurtosis of 5. */
    private static void assertExact(ChainStatistics found) {
        double error = Math.sqrt(0.43 / found.essBulk());
        assertThat(found.mean()).isCloseTo(0.3, within(4 * error));
        assertThat(found.sd()).isCloseTo(Math.sqrt(0.43), within(4 * 1.5 * error));
    }

    @Test
    void proposesNearlyIndependentDrawsOfABentDensity() {
        ChainStatistics found = sample(EmulatorTest::bent);
        assertExact(found);
        assertThat(found.essBulk()).isGreaterThan(DRAWS / 3.0);
    }

    @Test
    void aWrongEmulatorLeavesNoBias() {
        ChainStatistics found = sample(point -> bent(new double[] {point[0] / 1.3, point[1] / 1.5 - 0.3}));
        assertExact(found);
        assertThat(found.essBulk()).isGreaterThan(400);
    }
}
