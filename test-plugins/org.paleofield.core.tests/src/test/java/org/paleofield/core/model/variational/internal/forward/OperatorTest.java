package org.paleofield.core.model.variational.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.internal.math.Bessel;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Orbit;
import org.paleofield.testing.Peers;

class OperatorTest {
    private static final double[] STATE = {
        Bioclimate.scaled(620), -9, -7.5, -1, 4.2, 10, 15, 17.5, 16, 11, 5.6, -0.5, -6
    };

    /** The example in SPLASH's solar.py (Davis et al. 2017): 20 June 2000 at 37.7 N and 142 m, in full sun at 23 degrees. */
    @Test
    void netRadiationIsSplashs() {
        assertThat(Radiation.of(Orbit.TODAY, 172, 366, 37.7, 1, 142).daytimeNet(23))
                .isCloseTo(21_774_953, withinPercentage(1e-4));
    }

    /** Berger's (1978) solution gives northern midsummer about 5 % more sunlight at 6 ka, and the glacial maximum about today's. */
    @Test
    void theOrbitsChangeSummerSunlight() {
        ToDoubleFunction<Orbit> summer = orbit -> {
            Radiation radiation = Radiation.of(orbit, 172, 365, 65, 1, 0);
            return new Radiation(radiation.constant(), radiation.amplitude(), 0).daytimeNet(0);
        };
        assertThat(summer.applyAsDouble(Orbit.MID_HOLOCENE) / summer.applyAsDouble(Orbit.TODAY))
                .isBetween(1.04, 1.07);
        assertThat(summer.applyAsDouble(Orbit.LAST_GLACIAL_MAXIMUM) / summer.applyAsDouble(Orbit.TODAY))
                .isBetween(0.97, 1.0);
    }

    @Test
    void theCorrelationEqualsRsBesselFunction() {
        double[] points = {1e-6, 0.01, 0.3, 1, 1.999, 2.001, 3, 7, 20, 49};
        String[] theirs = Peers.r(
                        List.of(),
                        "u <- as.numeric(commandArgs(TRUE)); cat(sprintf('%.16g', u * besselK(u, 1)))",
                        Arrays.stream(points).mapToObj(Double::toString).toArray(String[]::new))
                .strip()
                .split(" ", -1);
        for (int i = 0; i < points.length; i++) {
            assertThat(Bessel.timesK1(points[i])).isCloseTo(Double.parseDouble(theirs[i]), withinPercentage(1e-9));
        }
    }

    @Test
    void derivedVariablesFollowTheirDefinitions() {
        double[] all = new Bioclimate(Orbit.TODAY, 55, Vectors.filled(12, 0.4), 0).all(STATE);
        double[] middays = {16, 45.5, 75, 105.5, 136, 166.5, 197, 228, 258.5, 289, 319.5, 350};
        double evaporation = IntStream.range(0, 12)
                .mapToDouble(m -> {
                    double t = STATE[m + 1];
                    double slope = 4098 * 0.6108 * Math.exp(17.27 * t / (t + 237.3)) / Math.pow(t + 237.3, 2);
                    return Bioclimate.DAYS[m]
                            * Radiation.of(Orbit.TODAY, middays[m], 365, 55, 0.4, 0)
                                    .daytimeNet(t)
                            / 2.45e6
                            * slope
                            / (slope + 0.067);
                })
                .sum();
        double index = 620 / evaporation;

        assertThat(evaporation).isBetween(300.0, 600.0);
        assertThat(all)
                .containsExactly(
                        new double[] {
                            (31 * 33.1 + 28 * -7.5 + 30 * 29.7) / 365,
                            -9,
                            17.5,
                            620,
                            31 * (5 + 12.5 + 11 + 0.6) + 30 * (10 + 6),
                            1 + index - Math.cbrt(1 + Math.pow(index, 3)),
                            index
                        },
                        within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"55, 0, 620", "80, 0, 150", "-10, 0.5, 25000"})
    void theJacobianEqualsFiniteDifferences(double latitude, double rounding, double precipitation) {
        var operator = new Bioclimate(Orbit.MID_HOLOCENE, latitude, Vectors.filled(12, 0.4), 300);
        double[] state = STATE.clone();
        state[0] = Bioclimate.scaled(precipitation);
        for (Observable variable : Observable.values()) {
            double[] gradient = new double[13];
            double size = 1 + Math.abs(operator.at(variable, state, rounding, gradient));
            for (int j = 0; j < 13; j++) {
                double[] moved = state.clone();
                moved[j] += 1e-5;
                double above = operator.at(variable, moved, rounding, new double[13]);
                moved[j] -= 2e-5;
                assertThat(gradient[j])
                        .as("%s by %d", variable, j)
                        .isCloseTo(
                                (above - operator.at(variable, moved, rounding, new double[13])) / 2e-5,
                                within(1e-8 * size));
            }
        }
    }
}
