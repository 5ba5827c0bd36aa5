package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.store.StoredValues;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.NodeRun;

class RunSpaceTimeBhmTest {

    private static final Grid GRID = Grid.regular(41, 1, 2, 3, 4);
    private static final double[] AGES = {4000, 3000, 2000, 1000, 0};

    private final RandomStream random = RandomStream.of(5);

    /** Four kelvin of warming, all of it between 3000 and 2000 years BP. */
    private static double truth(double lat, double age) {
        return 14 - 0.5 * (lat - 41) - (age > 2500 ? 4 : 0);
    }

    private static Table.Builder table() {
        return Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("value"),
                ColumnSpec.number("sd")));
    }

    /** Six records, none with a sample for 1000 years BP. */
    private Table.Builder records() {
        Table.Builder table = table();
        for (int cell = 0; cell < GRID.cells(); cell += 2) {
            for (double age : new double[] {4000, 3100, 2900, 2000, 0}) {
                table.add(
                        "lake " + cell,
                        GRID.lat(cell),
                        GRID.lon(cell),
                        age,
                        "mat",
                        truth(GRID.lat(cell), age) + 0.3 * random.normal(),
                        0.3);
            }
        }
        return table;
    }

    private static Fields anchor(double age, double bias, String unit) {
        return Fields.of(
                GRID,
                Field.of(
                        "mat",
                        unit,
                        IntStream.range(0, GRID.cells())
                                .mapToDouble(cell -> truth(GRID.lat(cell), age) + bias)
                                .toArray()));
    }

    private static NodeRun node(Table proxies) {
        return NodeRun.of("run-space-time-bhm")
                .input(0, proxies)
                .set("process", "random-walk")
                .set("oldest_age", 4000)
                .set("youngest_age", 0)
                .set("step", 1000)
                .set("until_converged", false)
                .set("warm_up", 40)
                .set("draws", 100);
    }

    private static NodeRun anchored(Table proxies) {
        return node(proxies).input(1, anchor(4000, 0, "degC")).input(2, anchor(0, 0, "degC"));
    }

    private static double[] draws(NodeRun run, int step, int cell) {
        return run.output(0, Posterior.class).draws().of("mat", step * GRID.cells() + cell);
    }

    private static double mean(double[] draws) {
        return Arrays.stream(draws).average().orElseThrow();
    }

    @Test
    void theJumpIsFoundWithEitherBothOrNoAnchors() {
        Table proxies = records().build();
        for (NodeRun run : List.of(
                anchored(proxies),
                node(proxies).input(1, anchor(4000, 0, "degC")),
                node(proxies).input(2, anchor(0, 0, "degC")),
                node(proxies))) {
            Posterior fit = run.run().output(0, Posterior.class);
            Grid grid = fit.layout().grid().orElseThrow();
            // Without anchors, the level of a cell that has no record is all but unknown, though its changes are not.
            int empty = grid.locate(43, 3).orElseThrow();
            assertThat(mean(fit.draws().of("mat", 2 * grid.cells() + empty))
                            - mean(fit.draws().of("mat", grid.cells() + empty)))
                    .isCloseTo(4, within(0.6));
            int cell = grid.locate(43, 5).orElseThrow();
            for (int step : new int[] {0, 1, 2, 4}) {
                assertThat(mean(fit.draws().of("mat", step * grid.cells() + cell)))
                        .isCloseTo(truth(43, AGES[step]), within(0.6));
            }
            assertThat(mean(fit.draws().of("mat", 3 * grid.cells() + cell))).isCloseTo(13, within(1.5));
        }
    }

    /** Nothing bounds the later variances then, and their prior reaches beyond the precision of doubles. */
    @Test
    void oneValueAtTheOldEndGivesFiniteMaps() {
        Table one = table().add("lake", 43, 3, 4000, "mat", 9, 0.3).build();
        for (boolean drift : List.of(false, true)) {
            for (int step : new int[] {1000, 4000}) {
                NodeRun run = node(one)
                        .set("record_drift", drift)
                        .set("step", step)
                        .set("draws", 500)
                        .run();
                Draws draws = run.output(0, Posterior.class).draws();
                int cell = draws.layout().grid().orElseThrow().locate(43, 3).orElseThrow();
                assertThat(IntStream.range(0, draws.layout().size())
                                .mapToObj(draws::of)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(Double::isFinite))
                        .isTrue();
                assertThat(Arrays.stream(draws.of("innovation_sd", 0)).max().orElseThrow())
                        .isLessThanOrEqualTo(1000);
                if (!drift) {
                    assertThat(mean(draws.of("mat", cell))).isCloseTo(9, within(0.1));
                }
            }
        }
    }

    @Test
    void samplesThatCannotBeUsedAreCountedAndChangeNothing() {
        Table.Builder table = records();
        double[] shown = new double[2 * GRID.cells()];
        Arrays.setAll(shown, i -> i == 11 ? Double.NaN : 1);
        Fields mask = Fields.of(GRID, Field.of("land", "", List.of(Axis.ages(4000, 1000)), shown));
        NodeRun clean = anchored(table.build()).input(3, mask).run();
        table.add("old", 41, 1, 4600, "mat", 39, 1)
                .add("old", 41, 1, -600, "mat", 39, 1)
                .add("far", 60, 1, 0, "mat", 39, 1)
                .add("ice", 45, 7, 3000, "mat", 39, 1)
                .add("undated", 41, 1, Double.NaN, "mat", 39, 1);
        NodeRun run = anchored(table.build()).input(3, mask).run();
        assertThat(String.join("\n", run.step().warnings()))
                .contains(
                        "2 of 35 proxy values, which lie more than half a step outside the span",
                        "outside the grid: far",
                        "in a masked cell: ice",
                        "which have no age: undated");
        assertThat(draws(run, 2, 5)).containsExactly(draws(clean, 2, 5));
        assertThat(IntStream.range(0, 5).mapToObj(step -> Double.isNaN(draws(run, step, 11)[0])))
                .containsExactly(true, true, false, false, false);
    }

    @Test
    void aBiasedAnchorGivesWayAndIsReported() {
        NodeRun run = anchored(records().build())
                .input(1, anchor(4000, -5, "degC"))
                .input(2, anchor(0, 273.15, "K"))
                .set("oldest_sd", 0.3)
                .run();
        Posterior fit = run.output(0, Posterior.class);
        assertThat(mean(fit.draws().of("oldest_offset", 0))).isCloseTo(5, within(0.6));
        assertThat(run.step().warnings())
                .anyMatch(warning -> warning.contains("disagree with the oldest anchor"))
                .noneMatch(warning -> warning.contains("disagree with the youngest"));
        assertThat(fit.findings()).extracting(Finding::code).contains("prior-conflict");
    }

    @Test
    void aPosteriorAnchorsWithItsOwnCovariance() {
        Layout layout = Layout.of(GRID, List.of(Quantity.field("mat", "degC")));
        List<float[]> rows = new ArrayList<>();
        for (int d = 0; d < 400; d++) {
            float[] map = new float[GRID.cells()];
            for (int cell = 0; cell < map.length; cell++) {
                map[cell] =
                        (float) (truth(GRID.lat(cell), 0) + (cell == 7 ? 1 + 0.01 * random.normal() : random.normal()));
            }
            rows.add(map);
        }
        Posterior spatial = Posterior.of("Spatial BHM", Draws.wrap(layout, 4, rows), Monitor.silent());
        NodeRun run =
                node(records().build()).input(6, spatial).set("offset_sd", 0).run();
        assertThat(mean(draws(run, 4, 7))).isCloseTo(truth(43, 0) + 1, within(0.02));
        assertThatThrownBy(() -> anchored(records().build()).input(6, spatial).run())
                .hasMessageContaining("disconnect either");
    }

    /** Every stated age is 1000 years too young in half of the records, which only their age models admit. */
    @Test
    void ageModelsPutMisdatedRecordsRight() {
        Table.Builder table = records();
        List<String> sites = new ArrayList<>();
        for (int cell = 0; cell < GRID.cells(); cell += 2) {
            for (double age : new double[] {0, 1000, 2000, 3000}) {
                table.add(
                        "late " + cell,
                        GRID.lat(cell),
                        GRID.lon(cell),
                        age,
                        "mat",
                        truth(GRID.lat(cell), age + 1000),
                        0.3);
            }
            Collections.addAll(sites, "late " + cell, "late " + cell);
        }
        DoubleFunction<double[]> ages = lag -> IntStream.range(0, sites.size())
                .mapToDouble(i -> i % 2 * 3000 + lag)
                .toArray();
        Table models = Table.of(
                Column.ofTexts("site", sites),
                Column.ofNumbers("age_bp", ages.apply(0)),
                Column.ofNumbers("first", ages.apply(0)),
                Column.ofNumbers("second", ages.apply(1000)));
        NodeRun modelled = anchored(table.build())
                .input(4, models)
                .set("shared_errors", false)
                .run();
        NodeRun ignored = anchored(table.build())
                .input(4, models)
                .set("shared_errors", false)
                .set("uncertain_ages", false)
                .run();
        assertThat(mean(draws(modelled, 2, 6))).isCloseTo(13, within(0.4));
        assertThat(mean(draws(ignored, 2, 6))).isLessThan(12.3);
        assertThatThrownBy(() -> anchored(table.build())
                        .input(
                                4,
                                models.with(Column.ofNumbers(
                                        "third",
                                        Arrays.stream(ages.apply(0))
                                                .map(age -> 3000 - age)
                                                .toArray())))
                        .run())
                .hasMessageContaining("'third' is missing or runs backwards");
    }

    @Test
    void aForecastHasTheDriftAndTheNoiseOfTheFit() {
        Posterior real = anchored(records().build()).set("draws", 10).run().output(0, Posterior.class);
        Layout layout = real.layout();
        float[] row = new float[layout.size()];
        Map.of("shared_error", 0.5f, "step_error", 0.8f, "drift_ratio", 2f)
                .forEach((name, value) -> row[layout.offset(name)] = value);
        Arrays.fill(row, layout.offset("innovation_sd"), layout.offset("innovation_sd") + 4, 0.1f);
        Draws draws = Draws.wrap(layout, 1, Collections.nCopies(20_000, row));
        Posterior fit = Posterior.of("Fixed", Draws.wrap(layout, 1, Collections.nCopies(1, row)), Monitor.silent())
                .withPrior(draws);
        double noise = 0.09 * (0.5 + 0.5 * (0.8 * Math.exp(0.5) + 0.2));
        // The first record's oldest sample has drifted for four steps, and its youngest for none.
        Map.of(0, noise + 4 * 2 * 0.01, 4, noise).forEach((datum, variance) -> {
            var forecast = (Forecast.Values) real.problem().orElseThrow().forecast(fit, datum, random);
            assertThat(Arrays.stream(forecast.prior()).map(x -> x * x).average().orElseThrow())
                    .isCloseTo(variance, within(0.01));
        });
    }

    @Test
    void doubtfulAnchorsAreReportedAndAMissingOneDoesNotInflateSkill() {
        Fields dated = anchor(4000, 0, "degC")
                .map(field -> field.withValues(List.of(Axis.ages(21_000)), field.values()))
                .with(Fields.CAVEAT, "Rough.");
        NodeRun run = node(records().build()).input(1, dated).set("draws", 10).run();
        assertThat(String.join("\n", run.step().warnings())).contains("is for 21000 years BP", "Lower anchor_range");
        Posterior fit = run.output(0, Posterior.class);
        assertThat(fit.caveats()).contains("Of an anchor: Rough.");
        assertThat(Arrays.stream(fit.prior().orElseThrow().of("mat", 4 * GRID.cells())))
                .allMatch(x -> Math.abs(x - 11) < 12);
    }

    @Test
    void quickModeIsLabelledInEveryOutput() {
        NodeRun run = anchored(records().build()).set("quick", true).run();
        assertThat(run.output(0, Posterior.class).caveats()).contains(SpaceTimeProblem.QUICK);
        assertThat(run.output(1, Table.class).column("caveat").texts()).allMatch(text -> text.contains("Quick mode"));
        assertThat(run.step().summary().get(0)).contains("Quick mode");
    }

    @Test
    void withheldSamplesDoNotReachTheFitWhichSurvivesStorageAndThreads() {
        Table.Builder table = records();
        Table kept = table.build();
        Posterior all = node(table.add("lake 0", 41, 1, 1000, "mat", 40, 0.3).build())
                .run()
                .output(0, Posterior.class);
        Problem restored =
                ((Posterior) StoredValues.restore(all.toParts())).problem().orElseThrow();
        var withheld = new BitSet();
        withheld.set(kept.rowCount());
        assertThat(restored.solveWithout(withheld, 1, Monitor.silent(1)).draws().of("mat", 20))
                .containsExactly(
                        node(kept).run().output(0, Posterior.class).draws().of("mat", 20));
    }

    @Test
    void versionOneOfTheStoredProblemStillOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("space-time-problem-1.bin")) {
            var problem = (SpaceTimeProblem) StoredValues.restore(StoredForm.read(in));
            assertThat(problem.data()).containsExactly(new Datum("lake", 41, 3, 1, 9000, "mat", 7.5, 2));
            assertThat(problem.hasUncertainAges()).isTrue();
            assertThat(problem.settings().extent())
                    .isEqualTo(new SpaceTimeSettings.Extent("mat", 21_000, 6000, 500, 2));
            assertThat(problem.settings().errors()).isEqualTo(new SpaceTimeSettings.Errors(true, true, true, 300));
            assertThat(problem.settings().anchors()).isEqualTo(new SpaceTimeSettings.Anchors(5, 2.5, 75, 27, 3));
        }
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        Table proxies = records().build();
        Map<String, NodeRun> runs = Map.of(
                "whole number of steps", anchored(proxies).set("step", 900),
                "no column 'age_bp'", anchored(proxies.without("age_bp")),
                "None of the proxy values",
                        anchored(proxies).set("oldest_age", 24_000).set("youngest_age", 20_000),
                "kelvin", node(proxies).input(2, anchor(0, 273.15, "")),
                "not on one grid",
                        anchored(proxies)
                                .input(3, Fields.of(Grid.regular(0, 0, 2, 1, 1), Field.of("land", "", new double[] {1
                                }))),
                "same name", anchored(proxies).input(1, anchor(0, 0, "degC").map(field -> field.named("tas"))),
                "one variable at a time",
                        node(records().add("x", 41, 1, 0, "map", 500, 50).build()),
                "not marked as such",
                        anchored(proxies.without("value")
                                .with(proxies.column("value").named("anomaly"))));
        runs.forEach((cause, run) ->
                assertThatThrownBy(run::run).isInstanceOf(InputException.class).hasMessageContaining(cause));
    }

    @Test
    void experimentsHaveTheNetworksOfTheThesis() {
        Grid grid = Grid.regular(20, 0, 3.75, 16, 55);
        double[] ramp = IntStream.range(0, 2 * grid.cells())
                .mapToDouble(i -> i < grid.cells() ? 0 : 15)
                .toArray();
        Fields truth = Fields.of(grid, Field.of("mat", "degC", List.of(Axis.ages(21_000, 6000)), ramp));
        for (int[] expected : new int[][] {{500, 77, 209}, {200, 51, 140}}) {
            var experiment = SpaceTimeExperiment.of(
                    truth,
                    Optional.empty(),
                    SpaceTimeSettings.PUBLISHED.with(new SpaceTimeSettings.Extent("", expected[0], 0, expected[0], 1)),
                    1,
                    1,
                    Monitor.silent());
            double[] ages = experiment.inputs().proxies().column("age_bp").numbers();
            assertThat(Arrays.stream(ages).filter(age -> age == 21_000)).hasSize(expected[1]);
            assertThat(Arrays.stream(ages).filter(age -> age == 6000)).hasSize(expected[2]);
            assertThat(experiment.truth().get("mat").value(5, 0)).isCloseTo(5 * expected[0] / 1000.0, within(1e-9));
        }
    }
}
