package org.paleofield.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColourScaleTest {
    /** On linear RGB: normal vision, then protanopia and deuteranopia by Machado et al. (2009). */
    private static final double[][][] VISION = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
        {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}}
    };

    @Test
    void anomaliesAreCentredOnZeroEvenIfAllArePositive() {
        ColourScale scale = ColourScale.diverging("", Palette.BLUE_RED, 0, new double[] {0.4, 2.7});
        assertThat(scale.edge(0)).isEqualTo(-3);
        assertThat(scale.edge(scale.classes())).isEqualTo(3);
        for (ColourScale each : List.of(scale, scale.between(-1, 5))) {
            Color cold = each.colour(each.classOf(-0.01));
            Color warm = each.colour(each.classOf(0.01));
            assertThat(cold.getBlue()).isGreaterThan(cold.getRed());
            assertThat(warm.getRed()).isGreaterThan(warm.getBlue());
        }
    }

    @Test
    void anOutlierGetsAnArrowAndDoesNotFlattenTheRest() {
        double[] values = IntStream.rangeClosed(0, 200)
                .mapToDouble(i -> i == 200 ? 1e6 : i / 20.0)
                .toArray();
        ColourScale scale = ColourScale.sequential("", Palette.WARM, values);
        assertThat(scale.edge(scale.classes())).isEqualTo(10);
        assertThat(scale.overflowsAbove()).isTrue();
        assertThat(scale.overflowsBelow()).isFalse();
        assertThat(scale.colour(scale.classOf(1e6))).isNotEqualTo(scale.colour(scale.classOf(10)));
    }

    @Test
    void everyValueLiesBetweenTheEdgesOfItsClass() {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double size = Math.pow(10, random.nextInt(13) - 6);
            double[] values =
                    random.doubles(20, -size * random.nextDouble(), size).toArray();
            ColourScale scale = ColourScale.sequential("", Palette.WET, values);
            for (double value : values) {
                assertThat(value).isBetween(scale.edge(scale.classOf(value)), scale.edge(scale.classOf(value) + 1));
            }
            assertThat(scale.classes()).isBetween(6, 18);
        }
    }

    @Test
    void chosenLimitsAreKeptExactly() {
        ColourScale scale = ColourScale.sequential("", Palette.WET, new double[] {3, 8});
        for (double[] limits : new double[][] {{0, 1}, {-2.5, 2.5}, {0.37, 11.2}, {100, 3000}}) {
            ColourScale chosen = scale.between(limits[0], limits[1]);
            assertThat(chosen.edge(0)).isCloseTo(limits[0], within(1e-9));
            assertThat(chosen.edge(chosen.classes())).isCloseTo(limits[1], within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void lightnessTellsColoursApartWithRedGreenDeficiencies(Palette palette) {
        for (double[][] vision : VISION) {
            for (int i = 0; i < 10; i++) {
                double change = luminance(palette.at((i + 1) / 10.0), vision) - luminance(palette.at(i / 10.0), vision);
                boolean rising = palette == Palette.VIRIDIS || (palette.name().contains("_") && i < 5);
                assertThat(rising ? change : -change).as("step %d", i).isPositive();
            }
        }
    }

    private static double luminance(Color colour, double[][] vision) {
        float[] rgb = colour.getRGBColorComponents(null);
        double[] weights = {0.2126, 0.7152, 0.0722};
        return IntStream.range(0, 9)
                .mapToDouble(k -> weights[k / 3] * vision[k / 3][k % 3] * Math.pow(rgb[k % 3], 2.2))
                .sum();
    }
}
