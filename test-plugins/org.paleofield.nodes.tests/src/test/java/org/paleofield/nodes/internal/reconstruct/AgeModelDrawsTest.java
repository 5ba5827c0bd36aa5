package org.paleofield.nodes.internal.reconstruct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.chronology.AgePool;
import org.paleofield.core.chronology.AgeRun;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.NodeRun;

class AgeModelDrawsTest {
    private static final double NONE = Double.NaN;

    /** Precise records of 0 until a stated 3000 BP and 5 from 2000 BP on. The second age model is 1000 years older. */
    private static Table records() {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"))
                .plus(List.of("lat", "lon", "age_bp", "value", "sd", "pollen_sum", "age_draw_1", "age_draw_2").stream()
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
        for (int site = 0; site < 4; site++) {
            for (int age = 0; age <= 5000; age += 1000) {
                table.add(
                        "Lake " + site,
                        "mat",
                        site < 2 ? 45 : 55,
                        5 + 10 * (site % 2),
                        age,
                        age < 3000 ? 5 : 0,
                        0.2,
                        300,
                        age,
                        age + 1000);
            }
        }
        return table.build();
    }

    private static NodeRun node(Table ageModels) {
        return NodeRun.of("run-age-model-draws")
                .input(0, records())
                .input(1, ageModels)
                .set("process", "random-walk")
                .set("oldest_age", 5000.0)
                .set("youngest_age", 0.0)
                .set("step", 1000.0)
                .set("cell_size", 10.0)
                .set("shared_errors", false)
                .set("record_drift", false)
                .set("until_converged", false)
                .set("draws", 50);
    }

    @Test
    void aJumpThatTheAgeModelsDateDifferentlyGetsHalfTheDrawsOnEachSide() {
        NodeRun run = node(records()).run();
        Posterior pooled = run.output(0, Posterior.class);
        double[] share = run.output(2, Fields.class).get("mat_dating_share").values();
        int cells = 4;
        double[] disputed = pooled.draws().of("mat", 2 * cells);
        assertThat(Arrays.stream(disputed).filter(value -> Math.abs(value - 5) < 1.5))
                .hasSize(200);
        assertThat(Arrays.stream(disputed).filter(value -> Math.abs(value) < 1.5))
                .hasSize(200);
        assertThat(share[2 * cells]).isGreaterThan(0.95);
        assertThat(Arrays.stream(pooled.draws().of("mat", 4 * cells)).average().orElseThrow())
                .isCloseTo(5, within(0.2));
        assertThat(share[4 * cells]).isLessThan(0.2);
        assertThat(run.output(1, Table.class).column("age_model").texts())
                .containsExactlyInAnyOrder("age_draw_1", "age_draw_2");
        assertThat(run.step().converged()).as("with 200 draws a run").isFalse();
        assertThat(run.step().warnings())
                .filteredOn(warning -> warning.startsWith("Not converged"))
                .singleElement()
                .asString()
                .contains("these have not: 1, 2");
    }

    @Test
    void anAnchorThatTheRecordsContradictIsOneCaveatOnThePool() {
        Fields cold = Fields.of(Grid.regular(45, 5, 10, 2, 2), Field.of("mat", "", new double[] {-4, -4, -4, -4}));
        Posterior pooled = node(records()).input(2, cold).set("draws", 10).run().output(0, Posterior.class);
        assertThat(pooled.findings()).extracting(Finding::code).containsOnlyOnce("prior-conflict");
    }

    @Test
    void versionOneOfAStoredRunKeepsItsCaveats() {
        Draws draws = Draws.wrap(Layout.of(List.of(Quantity.series("mat", "K"))), 1, List.of(new float[] {2}));
        AgeRun run = AgeRun.fromParts(Parts.of("age-run", 1)
                .with("draws", draws)
                .with("prior", draws)
                .with("convergence", new Convergence(true, ""))
                .with("rhat", 1.0)
                .with("ess", 500.0)
                .withTexts("caveats", List.of("Rough.")));
        assertThat(run.findings()).containsExactly(Finding.of(Finding.Severity.CAVEAT, "Rough."));
    }

    @Test
    void tablesAndSettingsThatWouldGiveOneChronologyAreRefused() {
        assertThatThrownBy(() -> node(records().without("age_draw_2")).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("two or more");
        assertThatThrownBy(() -> node(records()).set("uncertain_ages", false).run())
                .hasMessageContaining("uncertain_ages");
        Table renamed = records()
                .with(Column.ofTexts(
                        "site",
                        records().column("site").texts().stream()
                                .map(site -> "Old " + site)
                                .toList()));
        assertThatThrownBy(() -> node(renamed).run()).hasMessageContaining("None of the records");
    }

    @Test
    void eachModelIsDrawnOnceAndASiteWithFewerTakesItsOwnInTurn() {
        var ensemble = AgeModels.shuffled(
                Table.of(
                        Column.ofTexts("site", List.of("A", "B", "C", "D")),
                        Column.ofNumbers("age_bp", 0, 0, 0, 0),
                        Column.ofNumbers("w", 1, 11, 21, NONE),
                        Column.ofNumbers("x", 2, 12, NONE, NONE),
                        Column.ofNumbers("y", 3, 13, 23, NONE),
                        Column.ofNumbers("z", 4, 14, NONE, NONE)),
                RandomStream.of(1));
        List<double[]> draws = IntStream.range(0, ensemble.size())
                .mapToObj(draw -> ensemble.draw(draw).columns().get(2).numbers())
                .toList();
        assertThat(draws.stream().map(ages -> ages[0])).containsExactlyInAnyOrder(1.0, 2.0, 3.0, 4.0);
        assertThat(draws.stream().map(ages -> ages[2])).containsExactlyInAnyOrder(21.0, 21.0, 23.0, 23.0);
        assertThat(draws).allMatch(ages -> ages[1] == ages[0] + 10 && Double.isNaN(ages[3]));
    }

    /** Runs of 8 draws with variance 4, whose true means have a variance of 1, or of 0. The tolerances are 4 standard errors. */
    @Test
    void theSpreadBetweenAgeModelsIsFreeOfTheRunsOwnNoise() {
        RandomStream random = RandomStream.of(1);
        Layout layout = Layout.of(Grid.regular(0, 0, 1, 1, 2), List.of(Quantity.field("mat", "K")));
        var pool = new AgePool(IntStream.range(0, 4000)
                .mapToObj(run -> {
                    double mean = random.normal();
                    Draws draws = Draws.wrap(
                            layout,
                            4,
                            IntStream.range(0, 8)
                                    .mapToObj(draw -> new float[] {
                                        (float) (mean + 2 * random.normal()), (float) (2 * random.normal())
                                    })
                                    .toList());
                    return new AgeRun(draws, draws, new Convergence(run != 6, ""), 1, 500, List.of());
                })
                .toList());
        assertThat(pool.dating().get("mat_dating_sd").values()[0]).isCloseTo(1, within(0.07));
        assertThat(pool.dating().get("mat_dating_share").values())
                .containsExactly(new double[] {0.2, 0}, within(0.022));
        Posterior pooled = pool.posterior("Pooled", random, Monitor.silent(1));
        assertThat(pooled.diagnostics().convergence().converged())
                .as("by the mixture's own statistics")
                .isTrue();
        assertThat(pooled.convergence().explanation())
                .startsWith("Not converged.")
                .contains("these have not: 7;");
    }
}
