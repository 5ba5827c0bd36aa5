package org.paleofield.core.model.variational.internal.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;

class RingsTest {
    private static final Grid GLOBAL = Grid.regular(-90, 0, 2, 91, 180);

    /** With both poles and an even number of steps; then part of a circle of an odd number. */
    static Stream<Grid> grids() {
        return Stream.of(Grid.regular(-90, -180, 45, 5, 8), Grid.regular(-10, 150, 24, 4, 6));
    }

    /** The limit is over five standard errors, so that one seed in 5,000 would fail. */
    @ParameterizedTest
    @MethodSource("grids")
    void mapsHaveTheDenseCorrelation(Grid grid) {
        int[] cells = IntStream.range(0, grid.cells())
                .filter(cell -> cell % 5 != 2 && cell / grid.columns() != 1)
                .toArray();
        int count = 100_000;

        DMatrixRMaj maps = new Rings(grid, cells, 2500, Monitor.silent()).draw(count, RandomStream.of(1));

        DMatrixRMaj covariance = Matrices.timesTranspose(maps, maps);
        CommonOps_DDRM.divide(covariance, count);
        assertThat(covariance.data).containsExactly(Correlations.space(grid, cells, cells, 2500).data, within(0.023));
    }

    @Test
    void theLongestScaleCanBeFactoredOnAGlobalGridWithPoles() {
        int[] cells = IntStream.range(0, GLOBAL.cells()).toArray();

        DMatrixRMaj map = RandomMaps.of(GLOBAL, cells, 10_000, Monitor.silent()).draw(1, RandomStream.of(1));

        assertThat(map.get(97)).isCloseTo(map.get(0), within(1e-3)).isNotCloseTo(map.get(8000), within(1e-3));
    }

    @Test
    void onlyStepsThatDivideTheCircleSuit() {
        int[] cells = IntStream.range(0, 5000).toArray();
        double[] uneven = GLOBAL.longitudes();
        uneven[40] += 0.5;

        assertThat(Rings.suit(GLOBAL, cells)).isTrue();
        assertThat(Rings.suit(Grid.regular(0, 0, 0.7, 50, 100), cells)).isFalse();
        assertThat(Rings.suit(Grid.of(GLOBAL.latitudes(), uneven), cells)).isFalse();
    }
}
