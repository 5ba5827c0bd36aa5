package org.paleofield.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;

class GaussianLikelihoodTest {
    private static final List<String> VARIABLES = List.of("sst", "salinity");
    private static final Covariance ERRORS = Covariance.of(2, (a, b) -> a.equals(b) ? 4.0 + 5 * a : 3);
    private static final double[] CLIMATE = {1.5, -0.5};

    private static final ForwardModel CURVED = new ForwardModel() {
        @Override
        public List<String> variables() {
            return VARIABLES;
        }

        @Override
        public double[] predict(double[] c) {
            return new double[] {Math.exp(c[0]), c[0] * c[1]};
        }

        @Override
        public double[][] jacobian(double[] c) {
            return new double[][] {{Math.exp(c[0]), 0}, {c[1], c[0]}};
        }
    };

    @Test
    void densityIsTheBivariateNormals() {
        var likelihood = GaussianLikelihood.of(ForwardModel.direct(VARIABLES), new double[] {3.5, 2.5}, ERRORS);
        // Standard deviations of 2 and 3, a correlation of 1/2, and residuals of one deviation each.
        double expected = -Math.log(2 * Math.PI * 6 * Math.sqrt(0.75)) - (1 - 1 + 1) / (2 * 0.75);
        assertThat(likelihood.logDensity(CLIMATE)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void gradientMatchesFiniteDifferences() {
        var likelihood = GaussianLikelihood.of(CURVED, new double[] {3, 1}, ERRORS);
        for (int v = 0; v < 2; v++) {
            double[] above = CLIMATE.clone();
            double[] below = CLIMATE.clone();
            above[v] += 1e-6;
            below[v] -= 1e-6;
            assertThat(likelihood.gradient(CLIMATE)[v])
                    .isCloseTo((likelihood.logDensity(above) - likelihood.logDensity(below)) / 2e-6, within(1e-7));
        }
        assertThat(likelihood.isGaussian()).isFalse();
    }

    @Test
    void approximationOfALinearModelIsExactEvenIfSingular() {
        var model = ForwardModel.linear(VARIABLES, new double[] {0.3}, new double[][] {{-0.2, 0.5}});
        var likelihood = GaussianLikelihood.of(model, 1.1, 0.4);
        GaussianFactor factor = likelihood.approximation(new double[] {7, 2});
        double[] other = {-3, 4};
        assertThat(likelihood.isGaussian()).isTrue();
        assertThat(factor.logValue(CLIMATE) - factor.logValue(other))
                .isCloseTo(likelihood.logDensity(CLIMATE) - likelihood.logDensity(other), within(1e-10));
    }

    /** The bound is four standard errors, which a right simulation passes in all but 1 of 15,000 seeds. */
    @Test
    void simulatedErrorsHaveTheirCovariance() {
        var likelihood = GaussianLikelihood.of(CURVED, new double[2], ERRORS);
        var random = RandomStream.of(1);
        double[] mean = CURVED.predict(CLIMATE);
        double covariance = IntStream.range(0, 10_000)
                .mapToObj(i -> likelihood.simulate(CLIMATE, random).observed())
                .mapToDouble(y -> (y[0] - mean[0]) * (y[1] - mean[1]) / 10_000)
                .sum();
        assertThat(covariance).isCloseTo(3, within(4 * Math.sqrt((36 + 9) / 1e4)));
    }

    @Test
    void refusesAnErrorOfZero() {
        assertThatThrownBy(() -> GaussianLikelihood.of(ForwardModel.direct(List.of("sst")), 20, 0))
                .isInstanceOf(InputException.class);
    }
}
