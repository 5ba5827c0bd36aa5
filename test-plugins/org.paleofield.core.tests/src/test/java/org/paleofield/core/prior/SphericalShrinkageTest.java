package org.paleofield.core.prior;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.store.StoredValues;

class SphericalShrinkageTest {
    /** The members have unit variance and a range of 1,500 km on either grid. */
    @ParameterizedTest
    @ValueSource(ints = {12, 60})
    void findsTheRangeAndKeepsTheScaleHoweverFineTheGlobe(int rows) {
        double step = 180.0 / rows;
        Grid grid = Grid.regular(step / 2 - 90, 0, step, rows, 2 * rows);
        var truth = new SphericalMatern(grid, SphericalMatern.Smoothness.SMOOTH, 1500);
        RandomStream random = RandomStream.of(4);
        Axis members = Axis.labelled(
                Axis.MEMBER, IntStream.range(0, 12).mapToObj(k -> "m" + k).toList());
        double[] values = Vectors.concat(
                Stream.generate(() -> truth.draw(random)).limit(members.size()).toArray(double[][]::new));
        SphericalPrior prior = SphericalShrinkage.DEFAULT.fit(
                Ensemble.of(Fields.of(grid, Field.of("mat", Units.CELSIUS, List.of(members), values))),
                Monitor.silent(1));

        assertThat(Math.toRadians(prior.parameters().column("range_degrees").number(0)) * Grid.EARTH_RADIUS_KM)
                .isBetween(1000.0, 2200.0);
        Covariance covariance = prior.covariances().get(0);
        assertThat(IntStream.range(0, grid.cells())
                        .mapToDouble(i -> covariance.get(i, i))
                        .average()
                        .orElseThrow())
                .isBetween(0.9, 1.7);
        assertThat(((SphericalPrior) StoredValues.restore(prior.toParts()))
                        .covariances()
                        .get(0)
                        .get(3, 40))
                .isEqualTo(covariance.get(3, 40));
    }
}
