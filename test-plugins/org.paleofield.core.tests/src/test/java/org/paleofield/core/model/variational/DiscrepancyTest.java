package org.paleofield.core.model.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Draws;

class DiscrepancyTest {
    @Test
    void aDifferenceThatAllSimulationsShareIsFoundWithItsSize() {
        var world = new World(2, 60, 2);
        Analysis analysis = World.solve(world.ensemble, world.table());
        double[] errors = analysis.maps().get("mat_increment").values().clone();
        Vectors.addScaled(errors, -1, world.anomaly);
        assertThat(analysis.discrepancy().orElseThrow().temperatureSd())
                .isCloseTo(Moments.rootMeanSquare(world.anomaly), withinPercentage(40));
        assertThat(Moments.rootMeanSquare(errors))
                .isLessThan(0.5 * Moments.rootMeanSquare(world.anomaly))
                .isCloseTo(Moments.rootMeanSquare(analysis.maps().get("mat_sd").values()), withinPercentage(30));
    }

    /** With so few sites, the error of the chosen scales is a good part of both. */
    @Test
    void theDrawsHaveTheErrorsOfTheMaps() {
        var world = new World(0.8, 12, 6);
        var settings = new VariationalSettings(Orbit.TODAY, Optional.empty(), 2000, 2000, 1, true);
        Analysis analysis = VariationalProblem.of(
                        world.ensemble, Optional.empty(), world.table(), settings, Monitor.silent(1))
                .solve(Monitor.silent(1));
        Draws draws = analysis.posterior().draws();
        double[] ratios = IntStream.range(0, World.GRID.cells())
                .mapToDouble(cell -> Math.sqrt(Moments.variance(draws.of("mat", cell)))
                        / analysis.maps().get("mat_sd").value(0, cell))
                .toArray();
        assertThat(Moments.mean(ratios)).isCloseTo(1, withinPercentage(3));
    }

    @Test
    void noScannedValueIsClearlyBetterThanTheChoice() {
        var world = new World(2, 40, 3);
        var problem = VariationalProblem.of(
                world.ensemble, Optional.empty(), world.table(), World.SETTINGS, Monitor.silent(1));
        ScaleScan scan = problem.scan(Monitor.silent(1));
        Table steps = scan.profile().where(row -> row % 7 == 2 || row % 7 == 4);
        // The choice also has a prior, whose slope can be worth about 1 over a factor of two.
        assertThat(Arrays.stream(steps.column("log_likelihood").numbers()).max().orElseThrow())
                .isLessThan(scan.chosenLogLikelihood() + 1);
        assertThat(scan.chosenLogLikelihood()).isGreaterThan(scan.publishedLogLikelihood() + 10);
        assertThat(steps.column("parameter").texts()).containsAll(Discrepancy.PARAMETERS);
    }

    @Test
    void whereSitesScatterMoreTheErrorsAreWider() {
        var world = new World(0.3, 80, 4);
        RandomStream random = RandomStream.of(5);
        double[] own = random.normals(World.GRID.cells());
        Table rough = world.table()
                .with(Column.ofNumbers(
                        "value",
                        world.data.stream()
                                .mapToDouble(datum -> datum.value() + (datum.lat() < 47 ? 2.5 * own[datum.cell()] : 0))
                                .toArray()));
        Field sd = World.solve(world.ensemble, rough).maps().get("mat_sd");
        assertThat(sd.value(0, 5)).isGreaterThan(1.3 * sd.value(0, 75));
    }
}
