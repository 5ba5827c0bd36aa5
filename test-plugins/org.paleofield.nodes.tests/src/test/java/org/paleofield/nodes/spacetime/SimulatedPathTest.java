package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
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

/** Run Space-Time BHM at its defaults, and the faults that either process must catch. */
class SimulatedPathTest {

    private static final Grid GRID = Grid.regular(40, 0, 5, 3, 4);
    private static final double[] AGES = {8000, 7000, 6000, 5000, 4000, 3000, 2000, 1000, 0};

    private final RandomStream random = RandomStream.of(3);

    /** Six kelvin of warming, all of it between 6000 and 5000 years BP. */
    private static double truth(int cell, double age) {
        return 14 - 0.5 * (GRID.lat(cell) - 40) - (age > 5500 ? 6 : 0);
    }

    private static Table.Builder table() {
        return Table.builder(
                TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"), ColumnSpec.text("proxy"))
                        .plus(Stream.of("lat", "lon", "age_bp", "value", "sd")
                                .map(ColumnSpec::number)
                                .toArray(ColumnSpec[]::new)));
    }

    /** A record in every second cell, which finds the given share of the change. */
    private Table.Builder records(Table.Builder table, String kind, double found, double sd, double... ages) {
        for (int cell = 0; cell < GRID.cells(); cell += 2) {
            double offset = 0.5 * sd * random.normal();
            for (double age : ages) {
                double value = truth(cell, 0)
                        + found * (truth(cell, age) - truth(cell, 0))
                        + offset
                        + 0.8 * sd * random.normal();
                table.add(kind + " " + cell, "mat", kind, GRID.lat(cell), GRID.lon(cell), age, value, sd);
            }
        }
        return table;
    }

    private Table.Builder records() {
        return records(table(), "lake", 1, 0.7, AGES);
    }

    private Fields ensemble(double age) {
        return Fields.of(
                GRID,
                Field.of(
                        "mat",
                        "degC",
                        List.of(Axis.labelled(Axis.MEMBER, List.of("A", "B", "C", "D"))),
                        IntStream.range(0, 4 * GRID.cells())
                                .mapToDouble(i -> truth(i % GRID.cells(), age) + 0.4 * random.normal())
                                .toArray()));
    }

    private static Fields byAge(String name, double[] ages, ToDoubleBiFunction<Integer, Double> value) {
        return Fields.of(
                GRID,
                Field.of(
                        name,
                        "",
                        List.of(Axis.ages(ages)),
                        IntStream.range(0, ages.length * GRID.cells())
                                .mapToDouble(i -> value.applyAsDouble(i % GRID.cells(), ages[i / GRID.cells()]))
                                .toArray()));
    }

    private NodeRun node(Table.Builder proxies) {
        return NodeRun.of("run-space-time-bhm")
                .input(0, proxies.build())
                .input(1, ensemble(8000))
                .input(2, ensemble(0))
                .set("oldest_age", 8000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("warm_up", 20)
                .set("draws", 40);
    }

    private static Posterior fit(NodeRun node) {
        return node.run().output(0, Posterior.class);
    }

    private static double[] draws(Posterior fit, int step, int cell) {
        return fit.draws().of("mat", step * GRID.cells() + cell);
    }

    /** Over all cells, of the posterior mean less the truth. */
    private static double bias(Posterior fit, int step) {
        return IntStream.range(0, GRID.cells())
                .mapToDouble(
                        cell -> Arrays.stream(draws(fit, step, cell)).average().orElseThrow() - truth(cell, AGES[step]))
                .average()
                .orElseThrow();
    }

    /** The chains are too short to converge. */
    private static List<Finding> doubts(Posterior fit) {
        return fit.findings().stream()
                .filter(finding ->
                        finding.severity() != Finding.Severity.NOTE && !Check.CONVERGENCE.isAnsweredBy(finding))
                .toList();
    }

    @Test
    void anAbruptWarmingIsFoundFromTwoAnchorsAlone() {
        Posterior fit = fit(node(records()));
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
                double value = truth(cell, age + 1000 * (record % 3 - 1)) + 0.4 * random.normal();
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
        double ignored = jump.applyAsDouble(node(table));
        assertThat(ignored).isCloseTo(2, within(0.5));
        assertThat(jump.applyAsDouble(node(table).input(4, models))).isGreaterThan(ignored + 0.4);
        Table withErrors = records.with(Column.ofNumbers(
                "age_sd",
                DoubleStream.generate(() -> 800).limit(records.rowCount()).toArray()));
        assertThat(jump.applyAsDouble(node(table).input(0, withErrors))).isGreaterThan(ignored + 0.4);
    }

    @Test
    void aTimeWithoutRecordsFollowsTheTransientSimulationAndNotAStraightLine() {
        Table.Builder young = records(table(), "lake", 1, 0.7, 0, 1000, 2000, 3000);
        Posterior guided = fit(node(young).input(9, byAge("mat", AGES, SimulatedPathTest::truth)));
        assertThat(bias(guided, 3) - bias(guided, 2)).isCloseTo(0, within(1.5));
        Posterior straight = fit(node(young));
        assertThat(bias(straight, 3) - bias(straight, 2)).isLessThan(-4);
    }

    @Test
    void theAnchorsAndAnotherKindOfProxyCorrectABiasThatAllRecordsShare() {
        Table.Builder damped = records(table(), "pollen", 0.5, 2, AGES);
        double unbiased = bias(fit(node(damped).set("shared_bias", 0)), 0);
        double anchored = bias(fit(node(damped)), 0);
        double corrected = bias(fit(node(records(damped, "marine", 1, 0.7, AGES))), 0);
        assertThat(anchored).isLessThan(unbiased - 0.2).isGreaterThan(corrected);
        assertThat(corrected).as("of 3 K in the pollen").isCloseTo(0, within(1.5));
    }

    @Test
    void cellsUnderIceAreMissingUntilItMeltsAndAreKeptOutOfARegionsHistory() {
        Posterior fit =
                fit(node(records()).input(10, byAge("ice", AGES, (cell, age) -> cell == 9 && age > 4500 ? 800 : 0)));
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
                        .withYoungest(ensemble(0))
                        .withReference(byAge("mat", new double[] {0}, SimulatedPathTest::truth)),
                SpaceTimeSettings.SIMULATED_PATH.with(new SpaceTimeSettings.Extent("", 8000, 0, 1000, 5)),
                Monitor.silent());
        assertThat(problem.data())
                .allMatch(datum -> datum.value() == truth(5, datum.age()) && Math.abs(datum.sd() - 0.6) < 1e-9);
        assertThat(((Problem) StoredValues.restore(problem.toParts())).data()).isEqualTo(problem.data());
    }

    @Test
    void forecastsOfWithheldRecordsDoNotDependOnTheirValues() {
        Table.Builder one = records();
        Table kept = one.build();
        NodeRun run = node(one.add("new", "mat", "lake", 45, 5, 0, 11.5, 0.7)).set("draws", 10);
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
        Table.Builder thousands = records(table(), "lake", 1, 0.7, 0.5, 2.5, 7.25);
        Map.of(
                        "does not span",
                                node(records())
                                        .input(9, byAge("mat", new double[] {0, 5000}, SimulatedPathTest::truth)),
                        "the unit 'ka BP'", node(records()).input(9, byAge("mat", ka, SimulatedPathTest::truth)),
                        "The ice reaches only from 8 to 0",
                                node(records()).input(10, byAge("ice", ka, (cell, age) -> 0)),
                        "not on one grid",
                                node(records())
                                        .input(
                                                10,
                                                Fields.of(
                                                        Grid.regular(0, 0, 2, 1, 1),
                                                        Field.of("ice", "", new double[1]))),
                        "Are these ages in ka", node(thousands),
                        "go together", node(records()).input(7, table().build()))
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
                .input(0, records(table(), "lake", 1, 0.7, 8000).build())
                .input(1, ensemble(8000))
                .input(11, byAge("mat", new double[] {0}, SimulatedPathTest::truth))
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
        Table.Builder table = records(table(), "lake", 1, 0.7, 0, 1000, 2000, 3000);
        for (int cell = 1; cell < GRID.cells(); cell += 2) {
            for (double age : AGES) {
                table.add(
                        "core " + cell,
                        "SST",
                        "",
                        GRID.lat(cell),
                        GRID.lon(cell),
                        age,
                        truth(cell, age) + 2 + 0.5 * random.normal(),
                        0.7);
            }
        }
        Posterior fit = fit(node(table));
        assertThat(fit.layout().get("record_offset").axes().get(0).labels()).containsExactly("lake", "sst");
        assertThat(bias(fit, 3) - bias(fit, 2)).as("of a jump of 6 K").isCloseTo(0, within(1.5));
        assertThat(bias(fit, 7)).isCloseTo(0, within(0.7));
        assertThat(doubts(fit)).isEmpty();
    }

    @Test
    void aSettingOfTheOtherProcessSaysThatItHasNoEffect() {
        assertThat(node(records())
                        .set("draws", 10)
                        .set("oldest_sd", 1)
                        .run()
                        .step()
                        .warnings())
                .anyMatch(warning -> warning.contains("oldest_sd has no effect"));
    }

    private NodeRun faulty(Table.Builder proxies, String process) {
        return node(proxies)
                .set("process", process)
                .set("anchor_range", process.equals("random-walk") ? 15 : 75)
                .set("draws", 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void anImpossibleValueIsRefusedAndATypingErrorIsNamed(String process) {
        assertThatThrownBy(faulty(records().add("lake 4", "mat", "lake", 45, 0, 2500, 999.9, 0.7), process)::run)
                .hasMessageContaining("row 55");
        assertThat(doubts(fit(faulty(records().add("lake 4", "mat", "lake", 45, 0, 2500, 41.5, 0.7), process))))
                .anyMatch(finding ->
                        finding.code().equals("outlier") && finding.text().contains("row 55"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void anomaliesGivenAsValuesAreRefusedOrConflictWithThePrior(String process) {
        Table values = records().build();
        Table anomalies = values.with(Column.ofNumbers(
                "value",
                Arrays.stream(values.column("value").numbers())
                        .map(x -> x - 11.5)
                        .toArray()));
        try {
            assertThat(doubts(fit(faulty(records(), process).input(0, anomalies))))
                    .extracting(Finding::code)
                    .contains("prior-conflict");
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("anomal");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void aMemberInKelvinIsRefusedAndADuplicateIsNamed(String process) {
        Fields oldest = ensemble(8000);
        int cells = GRID.cells();
        Function<IntToDoubleFunction, NodeRun> withLast = last -> faulty(records(), process)
                .input(
                        1,
                        oldest.map(field -> field.withValues(
                                field.axes(),
                                IntStream.range(0, 4 * cells)
                                        .mapToDouble(
                                                i -> i < 3 * cells ? field.values()[i] : last.applyAsDouble(i % cells))
                                        .toArray())));
        assertThatThrownBy(withLast.apply(cell -> truth(cell, 8000) + 273.15)::run)
                .hasMessageContaining("member D");
        assertThat(doubts(fit(withLast.apply(cell -> oldest.get("mat").value(0, cell)))))
                .anyMatch(finding -> finding.code().equals("duplicate-member")
                        && finding.text().contains("A and D"));
    }

    /** The checks together should fail one sound data set in a hundred; three of forty would happen once in 130 runs. */
    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    @Tag("long")
    void freshSoundDataRaiseNoDoubt(String process) {
        assertThat(IntStream.range(0, 40)
                        .mapToObj(i -> doubts(fit(faulty(records(), process))))
                        .filter(found -> !found.isEmpty()))
                .hasSizeLessThan(3);
    }
}
