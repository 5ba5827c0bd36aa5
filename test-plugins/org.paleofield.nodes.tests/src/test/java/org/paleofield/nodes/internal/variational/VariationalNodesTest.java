package org.paleofield.nodes.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Traced;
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
    void thePosteriorServesTheGeneralNodesAndKeepsItsCaveat() {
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
        assertThat(summary.attributes()).containsEntry(Fields.CAVEAT, Analysis.CAVEAT);
        assertThat(index.column("caveat").text(0)).isEqualTo(Analysis.CAVEAT);
        assertThat(scores.where(row -> scores.column("metric").text(row).equals("coverage_90"))
                        .column("value")
                        .numbers())
                .containsOnly(1);
    }
}
