package org.paleofield.core.marine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.internal.math.Vectors;

/** The reference values are from the authors' posterior draws of BAYSPLINE, BAYMAG and bayfox. */
class MarineModelTest {
    private static double[] curve(MarineModel model, double... temperatures) {
        return Arrays.stream(temperatures)
                .map(t -> model.predict(new double[] {t})[0])
                .toArray();
    }

    private static double[] quantiles(Inversion found, double tail) {
        return new double[] {found.quantile(tail), found.median(), found.quantile(1 - tail)};
    }

    @Test
    void alkenonesFollowBayspline() {
        assertThat(curve(Uk37Model.published(), 1, 10, 15, 20, 25, 28, 30))
                .containsExactly(new double[] {0.0860, 0.3937, 0.5622, 0.7289, 0.8903, 0.9573, 0.9840}, within(1e-4));
        double[][] inverted = {
            {0.533698, 11.47, 14.19, 16.92},
            {0.807825, 19.66, 22.45, 25.56},
            {0.896889, 22.49, 25.65, 30.83},
            {0.959750, 24.60, 28.56, 34.70}
        };
        for (double[] row : inverted) {
            assertThat(quantiles(Inversion.flat(Uk37Model.published(), row[0], 0), 0.025))
                    .containsExactly(Arrays.copyOfRange(row, 1, 4), within(0.05));
        }
    }

    @Test
    void magnesiumFollowsBaymag() {
        MarineModel ruber = MgCaModel.published(Species.RUBER, Season.GROWTH, new Seawater(35, 8.1, 0.85, 1, 0));
        assertThat(Arrays.stream(curve(ruber, 10, 20, 30)).map(Math::exp).toArray())
                .containsExactly(new double[] {1.100, 2.079, 3.928}, within(0.002));
        // Sacculifer has no term for pH.
        assertThat(MgCaModel.published(Species.SACCULIFER, Season.GROWTH, new Seawater(35, 7.5, 2, 0, 0))
                        .at(25))
                .isCloseTo(-1.881 + 0.06363 * 25 + 0.01722 * 35 - 0.2004 / 4 + 1, within(0.001));
    }

    @Test
    void isotopesFollowBayfox() {
        var water = new Seawater(35, 8.1, 1, 0, 0.5);
        assertThat(quantiles(
                        Inversion.of(D18oModel.published(Species.POOLED, Season.ANNUAL, water), -1.5, 0, 25, 10), 0.05))
                .containsExactly(new double[] {21.2, 24.9, 28.8}, within(0.1));
        assertThat(quantiles(
                        Inversion.of(D18oModel.published(Species.RUBER, Season.GROWTH, water), -1.5, 0, 25, 10), 0.05))
                .containsExactly(new double[] {22.1, 25.3, 28.4}, within(0.1));
    }

    @Test
    void tex86HasKimsLineInWarmWaterAndTheGlobalOneElsewhere() {
        assertThat(Inversion.flat(Tex86Model.published(-30), 0.6, 0).median())
                .isCloseTo(56.2 * 0.6 - 10.78, within(0.05));
        for (double lat : new double[] {-79.5, 50, Double.NaN}) {
            assertThat(curve(Tex86Model.published(lat), 0, 10))
                    .containsExactly(new double[] {0.3598, 0.3598 + 0.109}, within(5e-4));
        }
    }

    @Test
    void everyCalibrationReturnsTheTemperatureOfItsOwnPrediction() {
        for (MarineProxy proxy : MarineProxy.values()) {
            for (Species species : Species.values()) {
                for (Season season : Season.values()) {
                    MarineModel model = proxy.model(species, season, Seawater.TYPICAL, 0);
                    assertThat(Inversion.flat(model, model.at(15), 0).median()).isCloseTo(15, within(0.05));
                    assertThat(model.likelihood(model.at(15)).gradient(new double[] {14})[0])
                            .isPositive();
                    double[] sources = model.coefficients().factor().transposeTimes(model.terms(15));
                    assertThat(Math.sqrt(Vectors.dot(sources, sources))).isCloseTo(model.curveSd(15), within(1e-9));
                    assertThat(model.curveSd(15))
                            .isLessThan(model.coefficients().noise() / 2);
                }
            }
        }
    }

    @Test
    void speciesAreKnownByTheirUsualNames() {
        assertThat(Stream.of("G. ruber (white)", "T. trilobus", "pachy_s", "N. pachyderma (dex.)", "")
                        .map(Species::named))
                .containsExactly(
                        Species.RUBER, Species.SACCULIFER, Species.PACHYDERMA, Species.INCOMPTA, Species.POOLED);
    }
}
