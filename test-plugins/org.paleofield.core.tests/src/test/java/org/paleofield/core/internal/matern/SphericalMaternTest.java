package org.paleofield.core.internal.matern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Vectors;

class SphericalMaternTest {
    /** A globe with its poles and a wide band, by zonal waves; and steps that do not divide the circle, by a dense factor. */
    static Stream<Grid> grids() {
        return Stream.of(
                Grid.regular(-90, 0, 15, 13, 24), Grid.regular(10, -50, 8, 9, 30), Grid.regular(40, 0, 7, 4, 5));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void productsAndDrawsFollowTheFormula(Grid grid) {
        var matern = new SphericalMatern(grid, SphericalMatern.Smoothness.SMOOTH, 2500);
        assertThat(ZonalWaves.suit(grid)).isEqualTo(grid.cells() > 20);
        int cell = grid.columns() + 2;
        double[] expected = new double[grid.cells()];
        Arrays.setAll(expected, other -> {
            double arc = Grid.distanceKm(grid.lat(cell), grid.lon(cell), grid.lat(other), grid.lon(other))
                    / Grid.EARTH_RADIUS_KM;
            double u = Math.sqrt(3) * 2 * Grid.EARTH_RADIUS_KM * Math.sin(arc / 2) / 2500;
            return (1 + u) * Math.exp(-u);
        });
        double[] unit = new double[grid.cells()];
        unit[cell] = 1;
        assertThat(matern.times(unit)).containsExactly(expected, within(2e-6));
        assertThat(IntStream.range(0, unit.length)
                        .mapToDouble(other -> matern.covariance(cell, other))
                        .toArray())
                .containsExactly(expected, within(2e-6));

        int draws = 4000;
        RandomStream random = RandomStream.of(1);
        double[] sample = new double[grid.cells()];
        for (int d = 0; d < draws; d++) {
            double[] map = matern.draw(random);
            Vectors.addScaled(sample, map[cell] / draws, map);
        }
        assertThat(sample).containsExactly(expected, within(5 * Math.sqrt(2.0 / draws)));
    }
}
