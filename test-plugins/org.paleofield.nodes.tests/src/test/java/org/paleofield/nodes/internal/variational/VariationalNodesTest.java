package org.paleofield.nodes.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.internal.results.figure.Tables;
import org.paleofield.testing.Folders;

/** 3D-Var's nodes on the shipped example data. */
class VariationalNodesTest {
    private static Traced load(String node, String file) {
        return NodeRun.of(node)
                .set(
                        "file",
                        Folders.repository()
                                .resolve("workflows/variational/data")
                                .resolve(file))
                .run()
                .traced(0);
    }

    private static NodeRun connected(String node) {
        return NodeRun.of(node)
                .input(0, load("load-climate-fields", "ensemble.nc"))
                .input(1, load("load-proxies", "proxies.csv"))
                .input(2, load("load-climate-fields", "reference.nc"));
    }

    private static NodeRun published() {
        return connected("run-3d-var").set("choose_scales", false).set("draws", 40);
    }

    @Test
    void givenElementsEqualThePresetAndAreNeverIgnored() {
        Fields preset = published().set("orbit", "6ka").run().output(1, Fields.class);

        assertThat(published()
                        .set("orbit", "given")
                        .set("eccentricity", 0.018682)
                        .set("obliquity", 24.105)
                        .set("perihelion", 180.87)
                        .run()
                        .output(1, Fields.class))
                .isEqualTo(preset);
        assertThat(published().run().output(1, Fields.class).get("mi_mean")).isNotEqualTo(preset.get("mi_mean"));
        assertThatThrownBy(() -> published().set("obliquity", 22).run()).hasMessageContaining("Set 'orbit' to 'given'");
        assertThatThrownBy(
                        () -> connected("run-3d-var").set("spatial_scale", 200).run())
                .hasMessageContaining("choose_scales");
    }

    @Test
    void assemblagesCanStandInForValues() {
        Path pollen = Folders.repository().resolve("workflows/spatial-pollen/data");
        Traced modern = NodeRun.of("load-proxies")
                .set("file", pollen.resolve("modern.csv"))
                .run()
                .traced(0);
        NodeRun analysis = NodeRun.of("run-3d-var")
                .set("draws", 20)
                .input(0, load("load-climate-fields", "ensemble.nc"))
                .input(
                        4,
                        NodeRun.of("load-proxies")
                                .set("file", pollen.resolve("fossil.csv"))
                                .run()
                                .traced(0));
        assertThatThrownBy(analysis::run).hasMessageContaining("both 'Transfer model' and 'Fossil samples'");
        analysis.input(3, NodeRun.of("fit-wa-pls").input(0, modern).run().traced(0));
        assertThatThrownBy(analysis::run).hasMessageContaining("Fit Assemblage Likelihood");

        analysis.input(
                        3,
                        NodeRun.of("fit-wa-pls")
                                .input(0, modern)
                                .set("forward", true)
                                .run()
                                .traced(0))
                .run();
        assertThat(analysis.output(2, Table.class).column("variable").texts()).containsOnly("mtwa", "mtco");
        assertThat(analysis.step().findings())
                .anyMatch(finding -> finding.code().equals("analogues-ok"));
    }

    @Test
    void tooNarrowIntervalsAreMarkedOnTheAnalysisItself() {
        NodeRun run =
                published().set("inflation", 0.01).set("error_inflation", 0.05).run();
        NodeRun validated = NodeRun.of("cross-validate")
                .input(0, run.traced(0))
                .set("scheme", "fold")
                .set("folds", 2)
                .run();
        Finding coverage = validated.step().findings().stream()
                .filter(finding -> finding.code().equals("poor-coverage"))
                .findFirst()
                .orElseThrow();
        assertThat(NodeRun.of("carry-caveats")
                        .input(0, run.traced(1))
                        .input(1, validated.traced(4))
                        .run()
                        .output(0, Fields.class)
                        .attributes()
                        .get(Fields.CAVEAT))
                .contains(coverage.text());
    }

    @Test
    void itEntersTwinExperiments() {
        var network = (Table) load("load-proxies", "proxies.csv").value();
        Table scores = NodeRun.of("run-twin-experiments")
                .input(0, load("load-climate-fields", "ensemble.nc"))
                .input(1, network.where(row -> network.column("variable")
                        .text(row)
                        .startsWith("mt")))
                .set("models", "3d-var")
                .set("truths", "Synthetic A, Synthetic B")
                .set("repeats", 1)
                .run()
                .output(0, Table.class);
        Table skill = Tables.filter(scores, List.of("metric=crpss", "variable=mtwa"), "");
        assertThat(Arrays.stream(skill.column("value").numbers()).average().orElseThrow())
                .isGreaterThan(0.2);
    }

    @Test
    void theScanShowsTheChoiceThatTheRunMakes() {
        NodeRun scan = connected("scan-length-scales").run();
        Table choice = scan.output(0, Table.class);

        assertThat(connected("run-3d-var")
                        .set("draws", 10)
                        .run()
                        .output(0, Posterior.class)
                        .draws()
                        .draw(0, "spatial_scale")[0])
                .isCloseTo(choice.column("spatial_scale").number(0), withinPercentage(1e-4));
        assertThat(choice.column("log_likelihood").number(0))
                .isGreaterThan(choice.column("log_likelihood").number(1));
    }

    @Test
    void thePosteriorServesTheGeneralNodes() {
        NodeRun run = published().run();
        Fields analysis = run.output(1, Fields.class);

        Fields summary =
                NodeRun.of("summarize-posterior").input(0, run.traced(0)).run().output(0, Fields.class);
        Table index = NodeRun.of("regional-index")
                .input(0, run.traced(0))
                .set("variables", "mat")
                .run()
                .output(0, Table.class);
        Table scores = NodeRun.of("score-crps-bss")
                .input(0, run.traced(0))
                .input(1, Fields.of(analysis.grid(), analysis.get("mat_mean").named("mat")))
                .run()
                .output(0, Table.class);

        assertThat(summary.get("mat_mean").values())
                .containsExactly(analysis.get("mat_mean").values(), within(0.3));
        assertThat(index.rowCount()).isPositive();
        assertThat(scores.where(row -> scores.column("metric").text(row).equals("coverage_90"))
                        .column("value")
                        .numbers())
                .containsOnly(1);
    }
}
