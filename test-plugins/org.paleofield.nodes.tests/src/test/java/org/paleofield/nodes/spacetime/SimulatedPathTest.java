package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.nodes.spacetime.AbruptWarming.AGES;
import static org.paleofield.nodes.spacetime.AbruptWarming.GRID;
import static org.paleofield.nodes.spacetime.AbruptWarming.bias;
import static org.paleofield.nodes.spacetime.AbruptWarming.byAge;
import static org.paleofield.nodes.spacetime.AbruptWarming.doubts;
import static org.paleofield.nodes.spacetime.AbruptWarming.draws;
import static org.paleofield.nodes.spacetime.AbruptWarming.fit;
import static org.paleofield.nodes.spacetime.AbruptWarming.table;
import static org.paleofield.nodes.spacetime.AbruptWarming.truth;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spacetime.DatedAssemblages;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.store.StoredValues;
import org.paleofield.nodes.NodeRun;

/** Run Space-Time BHM at its defaults. */
class SimulatedPathTest {

    private final AbruptWarming world = new AbruptWarming();

    @Test
    void anAbruptWarmingIsFoundFromTwoAnchorsAlone() {
        Posterior fit = fit(world.node(world.records()));
        assertThat(bias(fit, 3) - bias(fit, 2)).as("of a jump of 6 K").isCloseTo(0, within(1.0));
        assertThat(doubts(fit)).isEmpty();
    }

    /** Each record is misdated as a whole, by -1000, 0 or 1000 years, as its age models or its standard error admit. */
    @Test
    void admittingTheErrorsOfAgesRestoresPartOfAJumpThatIgnoringThemSmears() {
        Table.Builder table = table();
        for (int record = 0; record < 36; record++) {
            int cell = record / 3;
            for (double age : AGES) {
                double value = truth(cell, age + 1000 * (record % 3 - 1)) + 0.4 * world.random.normal();
                table.add("lake " + record, "mat", "lake", GRID.lat(cell), GRID.lon(cell), age, value, 0.5);
            }
        }
        Table records = table.build();
        DoubleFunction<double[]> shifted =
                years -> Arrays.stream(records.column("age_bp").numbers())
                        .map(age -> age + years)
                        .toArray();
        Table models = Table.of(
                records.column("site"),
                records.column("age_bp"),
                Column.ofNumbers("early", shifted.apply(1000)),
                Column.ofNumbers("stated", shifted.apply(0)),
                Column.ofNumbers("late", shifted.apply(-1000)));
        ToDoubleFunction<NodeRun> jump = node -> {
            Posterior fit = fit(node.set("draws", 20));
            return 6 + bias(fit, 3) - bias(fit, 2);
        };
        double ignored = jump.applyAsDouble(world.node(table));
        assertThat(ignored).isCloseTo(2, within(0.5));
        assertThat(jump.applyAsDouble(world.node(table).input(4, models))).isGreaterThan(ignored + 0.4);
        Table withErrors = records.with(Column.ofNumbers(
                "age_sd",
                DoubleStream.generate(() -> 800).limit(records.rowCount()).toArray()));
        assertThat(jump.applyAsDouble(world.node(table).input(0, withErrors))).isGreaterThan(ignored + 0.4);
    }

    @Test
    void aTimeWithoutRecordsFollowsTheTransientSimulationAndNotAStraightLine() {
        Table.Builder young = world.records(table(), "lake", 1, 0.7, 0, 1000, 2000, 3000);
        Posterior guided = fit(world.node(young).input(9, byAge("mat", AGES, AbruptWarming::truth)));
        assertThat(bias(guided, 3) - bias(guided, 2)).isCloseTo(0, within(1.5));
        Posterior straight = fit(world.node(young));
        assertThat(bias(straight, 3) - bias(straight, 2)).isLessThan(-4);
    }

    @Test
    void theAnchorsAndAnotherKindOfProxyCorrectABiasThatAllRecordsShare() {
        Table.Builder damped = world.records(table(), "pollen", 0.5, 2, AGES);
        double unbiased = bias(fit(world.node(damped).set("shared_bias", 0)), 0);
        double anchored = bias(fit(world.node(damped)), 0);
        double corrected = bias(fit(world.node(world.records(damped, "marine", 1, 0.7, AGES))), 0);
        assertThat(anchored).isLessThan(unbiased - 0.2).isGreaterThan(corrected);
        assertThat(corrected).as("of 3 K in the pollen").isCloseTo(0, within(1.5));
    }

    @Test
    void cellsUnderIceAreMissingUntilItMeltsAndAreKeptOutOfARegionsHistory() {
        Posterior fit = fit(world.node(world.records())
                .input(10, byAge("ice", AGES, (cell, age) -> cell == 9 && age > 4500 ? 800 : 0)));
        assertThat(IntStream.range(0, AGES.length).filter(step -> Double.isNaN(draws(fit, step, 9)[0])))
                .containsExactly(0, 1, 2, 3);
        NodeRun index = NodeRun.of("regional-index").input(0, fit).run();
        assertThat(Arrays.stream(index.output(0, Table.class).column("covered").numbers())
                        .distinct())
                .singleElement()
                .matches(share -> share > 0.9 && share < 0.93);
    }

    @Test
    void aSiteIsMovedToItsCellByTodaysDifferenceAndTheEstimatesSurviveStorage() {
        Covariance part = Covariance.independent(0.3);
        List<SiteEstimate> samples = IntStream.range(0, AGES.length)
                .mapToObj(t -> new SiteEstimate(
                        new Place(t, "Peak", "", 45, 5, AGES[t]),
                        new double[] {truth(5, AGES[t]) - 4},
                        new double[] {truth(5, 0) - 4},
                        0,
                        1,
                        1))
                .toList();
        var estimates = new SiteEstimates(
                List.of("mat"),
                List.of("degC"),
                List.of(VariableScale.LINEAR),
                new ErrorBudget(part, part, part, 300, part),
                samples,
                1,
                List.of());
        SpaceTimeProblem problem = SpaceTimeProblem.of(
                SpaceTimeInputs.ofAssemblages(new DatedAssemblages(estimates, new double[AGES.length]))
                        .withYoungest(world.ensemble(0))
                        .withReference(byAge("mat", new double[] {0}, AbruptWarming::truth)),
                SpaceTimeSettings.SIMULATED_PATH.with(new SpaceTimeSettings.Extent("", 8000, 0, 1000, 5)),
                Monitor.silent());
        assertThat(problem.data())
                .allMatch(datum -> datum.value() == truth(5, datum.age()) && Math.abs(datum.sd() - 0.6) < 1e-9);
        assertThat(((Problem) StoredValues.restore(problem.toParts())).data()).isEqualTo(problem.data());
    }

    @Test
    void forecastsOfWithheldRecordsDoNotDependOnTheirValues() {
        Table.Builder one = world.records();
        Table kept = one.build();
        NodeRun run =
                world.node(one.add("new", "mat", "lake", 45, 5, 0, 11.5, 0.7)).set("draws", 10);
        Function<NodeRun, double[]> forecast = node -> {
            var withheld = new BitSet();
            withheld.set(kept.rowCount());
            Problem problem = fit(node).problem().orElseThrow();
            return ((Forecast.Values) problem.forecastsWithout(withheld, 1, Monitor.silent())
                            .orElseThrow()
                            .get(0))
                    .posterior();
        };
        double[] first = forecast.apply(run);
        double[] values = one.build().column("value").numbers();
        values[kept.rowCount()] = 20;
        assertThat(forecast.apply(run.input(0, one.build().with(Column.ofNumbers("value", values)))))
                .isEqualTo(first);
        assertThat(Arrays.stream(first).average().orElseThrow()).isCloseTo(truth(5, 0), within(1.0));
    }

    @Test
    void mapsThatDoNotFitTheReconstructionAreRefusedWithTheirCause() {
        double[] ka = Arrays.stream(AGES).map(age -> age / 1000).toArray();
        Table.Builder thousands = world.records(table(), "lake", 1, 0.7, 0.5, 2.5, 7.25);
        Map.of(
                        "does not span",
                                world.node(world.records())
                                        .input(9, byAge("mat", new double[] {0, 5000}, AbruptWarming::truth)),
                        "the unit 'ka BP'",
                                world.node(world.records()).input(9, byAge("mat", ka, AbruptWarming::truth)),
                        "The ice reaches only from 8 to 0",
                                world.node(world.records()).input(10, byAge("ice", ka, (cell, age) -> 0)),
                        "not on one grid",
                                world.node(world.records())
                                        .input(
                                                10,
                                                Fields.of(
                                                        Grid.regular(0, 0, 2, 1, 1),
                                                        Field.of("ice", "", new double[1]))),
                        "Are these ages in ka", world.node(thousands),
                        "go together", world.node(world.records()).input(7, table().build()))
                .forEach((cause, run) -> assertThatThrownBy(run::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void oneValueWithoutAnySimulationGivesFiniteMapsOfTwoSteps() {
        Posterior fit = fit(NodeRun.of("run-space-time-bhm")
                .input(0, table().add("lake", "mat", "", 43, 3, 1000, 9, 0.3).build())
                .set("oldest_age", 1000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("draws", 50));
        assertThat(Arrays.stream(fit.draws().of("mat", 0)).average().orElseThrow())
                .isCloseTo(9, within(0.3));
        assertThat(Arrays.stream(fit.draws().of("mat", 1)))
                .allMatch(Double::isFinite)
                .anyMatch(value -> Math.abs(value - 9) > 5);
    }

    @Test
    void aYoungEndWithoutSimulationsIsExpectedToBeLikeTodayAndNotGlacial() {
        Posterior fit = fit(NodeRun.of("run-space-time-bhm")
                .input(0, world.records(table(), "lake", 1, 0.7, 8000).build())
                .input(1, world.ensemble(8000))
                .input(11, byAge("mat", new double[] {0}, AbruptWarming::truth))
                .set("oldest_age", 8000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("warm_up", 10)
                .set("draws", 40));
        assertThat(bias(fit, 8)).isCloseTo(0, within(2.0));
    }

    /** The glacial anchor is 20 K too cold for the young end, and more so in the north, where there is no record. */
    @Test
    void aYoungEndThatNothingTellsIsLeftToTheProxiesAndSaysSo() {
        Table.Builder south = table();
        IntStream.range(0, 8)
                .forEach(cell ->
                        south.add("lake " + cell, "mat", "lake", GRID.lat(cell), GRID.lon(cell), 0, truth(cell, 0), 2));
        Posterior fit = fit(NodeRun.of("run-space-time-bhm")
                .input(0, south.build())
                .input(1, byAge("mat", new double[] {8000}, (cell, age) -> 2 * truth(cell, 0) - 31.5))
                .set("oldest_age", 8000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("warm_up", 10)
                .set("draws", 100));
        assertThat(bias(fit, 8)).isCloseTo(0, within(1.3));
        assertThat(fit.findings()).extracting(Finding::code).contains("no-young-end");
    }

    /** The sea is 2 K warmer than the air. */
    @Test
    void seaTemperaturesJoinTheAnnualMeanOfTheAirAsAKindOfTheirOwn() {
        Table.Builder table = world.records(table(), "lake", 1, 0.7, 0, 1000, 2000, 3000);
        for (int cell = 1; cell < GRID.cells(); cell += 2) {
            for (double age : AGES) {
                table.add(
                        "core " + cell,
                        "SST",
                        "",
                        GRID.lat(cell),
                        GRID.lon(cell),
                        age,
                        truth(cell, age) + 2 + 0.5 * world.random.normal(),
                        0.7);
            }
        }
        Posterior fit = fit(world.node(table));
        assertThat(fit.layout().get("record_offset").axes().get(0).labels()).containsExactly("lake", "sst");
        assertThat(bias(fit, 3) - bias(fit, 2)).as("of a jump of 6 K").isCloseTo(0, within(1.5));
        assertThat(bias(fit, 7)).isCloseTo(0, within(0.7));
        assertThat(doubts(fit)).isEmpty();
    }

    @Test
    void aSettingOfTheOtherProcessSaysThatItHasNoEffect() {
        assertThat(world.node(world.records())
                        .set("draws", 10)
                        .set("oldest_sd", 1)
                        .run()
                        .step()
                        .warnings())
                .anyMatch(warning -> warning.contains("oldest_sd has no effect"));
    }
}
