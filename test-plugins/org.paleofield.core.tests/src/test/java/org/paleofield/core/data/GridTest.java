package org.paleofield.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTest {
    @Test
    void locatesInAnyLongitudeConvention() {
        Grid america = Grid.regular(30, 250, 2, 3, 5);
        Grid pacific = Grid.regular(-2, 176, 2, 3, 5);
        Grid globe = Grid.regular(-89, 1, 2, 90, 180);

        assertThat(america.locate(32.4, -105.5)).hasValue(7);
        assertThat(pacific.locate(0, -178)).hasValue(8);
        assertThat(globe.locate(90, -0.5)).hasValue(globe.cells() - 1);
        assertThat(globe.locate(-90, 360)).hasValue(0);
        assertThat(america.locate(35.1, 252)).isEmpty();
        assertThat(america.locate(32, 248.9)).isEmpty();
        assertThat(globe.locate(0, Double.NaN)).isEmpty();
    }

    @Test
    void cellsOfAGlobalGridCoverTheSphere() {
        Grid globe = Grid.regular(-90, 0, 5, 37, 72);
        assertThat(globe.isPeriodic()).isTrue();
        assertThat(IntStream.range(0, globe.cells()).mapToDouble(globe::area).sum())
                .isCloseTo(4 * Math.PI * 6371 * 6371, withinPercentage(1e-9));
        assertThat(Grid.distanceKm(0, 170, 0, -100)).isCloseTo(Math.PI * 6371 / 2, within(1e-6));
    }
}
