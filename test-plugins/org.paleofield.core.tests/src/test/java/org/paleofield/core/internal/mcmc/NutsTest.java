package org.paleofield.core.internal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.ChainStatistics;

/** Every expectation is allowed 4.5 Monte Carlo errors, which a correct sampler exceeds about once in 100,000. */
class NutsTest {
    /** The log of a Gamma(2, 1) variable, which is skewed. */
    private static final LogDensity LOG_GAMMA = (x, gradient) -> {
        gradient[0] = 2 - Math.exp(x[0]);
        return 2 * x[0] - Math.exp(x[0]);
    };

    @Test
    void drawsASkewedTargetEvenWithCoarseSteps() {
        for (double acceptance : new double[] {0.55, 0.9}) {
            Nuts nuts = adaptive(LOG_GAMMA, new double[] {3}, RandomStream.of(1));
            double[][] draws = run(nuts.targetAcceptance(acceptance), 60_000);
            assertMean(draws, x -> Math.exp(x[0]), 2);
            assertMean(draws, x -> Math.exp(2 * x[0]), 6);
            assertMean(draws, x -> x[0] < 0 ? 1 : 0, 1 - 2 / Math.E);
        }
    }

    @Test
    void learnsScalesThatDifferTenThousandfold() {
        double[] sd = {0.01, 1, 100};
        LogDensity density = gaussian(Matrices.of(3, 3, (i, j) -> i == j ? 1 / (sd[i] * sd[i]) : 0));
        Nuts nuts = adaptive(density, new double[] {1, 1, 1}, RandomStream.of(2));
        double[][] draws = run(nuts, 5000);
        for (int i = 0; i < 3; i++) {
            int k = i;
            assertMean(draws, x -> x[k] * x[k], sd[k] * sd[k]);
        }
        assertThat(nuts.statistics().gradients()).isLessThan(10 * 5000);
        assertThat(nuts.statistics().divergences()).isZero();
    }

    @Test
    void aSuppliedMetricRemovesCorrelation() {
        DMatrixRMaj precision = Cholesky.of(Matrices.of(30, 30, (i, j) -> Math.pow(0.99, Math.abs(i - j))))
                .inverse();
        Nuts nuts = Nuts.of(gaussian(precision), new double[30], new Dense(Cholesky.of(precision)), RandomStream.of(3));
        double[][] draws = run(nuts, 5000);
        assertMean(draws, x -> x[0] * x[29], Math.pow(0.99, 29));
        assertMean(draws, x -> Math.pow(x[4] - x[5], 2), 0.02);
        assertThat(nuts.statistics().gradients()).isLessThan(12 * 5000);
    }

    @Test
    void servesAsOneStepOfAGibbsSampler() {
        // The precision is Gamma(5, 1) and x is normal given it, so E[x^2] = 1 / 4.
        RandomStream random = RandomStream.of(4);
        double[] precision = {5};
        LogDensity conditional = (x, gradient) -> {
            gradient[0] = -precision[0] * x[0];
            return -precision[0] * x[0] * x[0] / 2;
        };
        Nuts nuts = Nuts.of(conditional, new double[1], ofVariances(new double[] {0.2}), random);
        run(nuts, 0);
        double[][] draws = new double[30_000][];
        for (int d = 0; d < draws.length; d++) {
            double[] x = nuts.state();
            precision[0] = random.gamma(5.5) / (1 + x[0] * x[0] / 2);
            nuts.useMetric(ofVariances(new double[] {1 / precision[0]}));
            nuts.moveTo(x);
            nuts.step();
            draws[d] = nuts.state();
        }
        assertMean(draws, x -> x[0] * x[0], 0.25);
    }

    @Test
    void countsDivergencesAtAWallAndNeverCrossesIt() {
        LogDensity halfNormal = (x, gradient) -> {
            gradient[0] = -x[0];
            return x[0] > 0 ? -x[0] * x[0] / 2 : Double.NaN;
        };
        Nuts nuts = adaptive(halfNormal, new double[] {1}, RandomStream.of(5));
        double[][] draws = run(nuts, 20_000);
        assertThat(Arrays.stream(draws).allMatch(x -> x[0] > 0)).isTrue();
        assertMean(draws, x -> x[0], Math.sqrt(2 / Math.PI));
        assertThat(nuts.statistics().divergences()).isPositive();
        assertThatThrownBy(() -> nuts.moveTo(new double[] {-1})).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void keepsToTheLimitOnDepth() {
        Nuts nuts = adaptive(LOG_GAMMA, new double[1], RandomStream.of(6)).maxDepth(1);
        assertMean(run(nuts, 20_000), x -> Math.exp(x[0]), 2);
        assertThat(nuts.statistics().gradients()).isEqualTo(20_000);
        assertThat(nuts.statistics().cutShort()).isPositive();
    }

    private static LogDensity gaussian(DMatrixRMaj precision) {
        return (x, gradient) -> {
            Vectors.addScaled(gradient, -1, Matrices.times(precision, x));
            return Vectors.dot(x, gradient) / 2;
        };
    }

    private static double[][] run(Nuts nuts, int count) {
        for (int i = 0; i < 400; i++) {
            nuts.warmUp(i, 400);
        }
        double[][] draws = new double[count][];
        for (int d = 0; d < count; d++) {
            nuts.step();
            draws[d] = nuts.state();
        }
        return draws;
    }

    private static void assertMean(double[][] draws, ToDoubleFunction<double[]> statistic, double expected) {
        double[] values = Arrays.stream(draws).mapToDouble(statistic).toArray();
        double ess = Math.min(values.length, ChainStatistics.of(values, 1).essBulk());
        assertThat(ess).isGreaterThan(500);
        assertThat(Moments.mean(values)).isCloseTo(expected, within(4.5 * Math.sqrt(Moments.variance(values) / ess)));
    }

    private record Dense(Cholesky precision) implements Metric {
        @Override
        public double[] momentum(RandomStream random) {
            return precision.times(random.normals(precision.size()));
        }

        @Override
        public double[] solve(double[] x) {
            return precision.solve(x);
        }
    }

    private static Metric ofVariances(double[] variances) {
        return new Dense(
                Cholesky.of(Matrices.of(variances.length, variances.length, (i, j) -> i == j ? 1 / variances[i] : 0)));
    }

    /** Learns each coordinate's variance, shrunk a little so that a stuck window does no harm. */
    private static Nuts adaptive(LogDensity density, double[] start, RandomStream random) {
        return Nuts.of(density, start, ofVariances(Vectors.filled(start.length, 1)), random)
                .adaptingMetric(window -> ofVariances(IntStream.range(0, start.length)
                        .mapToDouble(i -> Moments.variance(
                                        window.stream().mapToDouble(x -> x[i]).toArray())
                                + 5e-3 / window.size())
                        .toArray()));
    }
}
