package org.paleofield.nodes.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

/** The nodes of the assemblage likelihood, on the example data of spatial-pollen. */
class AssemblageNodesTest {
    private static final Traced MODERN = load("load-proxies", "modern.csv");
    private static final Traced FOSSIL = load("load-proxies", "fossil.csv");

    private static Traced load(String node, String file) {
        return NodeRun.of(node)
                .set(
                        "file",
                        Folders.repository()
                                .resolve("workflows/spatial-pollen/data")
                                .resolve(file))
                .run()
                .traced(0);
    }

    private static NodeRun fit(String node) {
        return NodeRun.of(node).input(0, MODERN).set("folds", 4);
    }

    private static Table local(NodeRun fitted) {
        return NodeRun.of("reconstruct-locally")
                .input(0, fitted.traced(0))
                .input(1, FOSSIL)
                .run()
                .output(0, Table.class);
    }

    @Test
    void threeNodesFitTheSameLikelihoodAndSayWhichSettingsAreIdle() {
        NodeRun own = fit("fit-assemblage-likelihood")
                .set("transfer_function", "wa-pls")
                .set("size", 2)
                .set("dpi", 72)
                .run();
        NodeRun responses = fit("fit-response-functions")
                .set("likelihood", "assemblages")
                .set("transfer_function", "wa-pls")
                .set("size", 2)
                .set("absences", true)
                .run();
        NodeRun forward =
                fit("fit-wa-pls").set("forward", true).set("components", 2).run();
        assertThat(local(responses)).isEqualTo(local(own)).isEqualTo(local(forward));
        assertThat(local(fit("fit-wa-pls")
                        .set("forward", true)
                        .set("components", 2)
                        .set("square_root", false)
                        .run()))
                .isNotEqualTo(local(own));
        assertThat(responses.step().findings().stream().filter(finding -> finding.severity() != Finding.Severity.NOTE))
                .singleElement()
                .matches(finding ->
                        finding.code().equals("no-effect") && finding.text().contains("'absences'"));
        assertThatThrownBy(() -> fit("fit-assemblage-likelihood")
                        .set("scales", "mtwa=cube")
                        .run())
                .hasMessageContaining("name=log");
    }

    @Test
    void theModelGivesDistancesFiguresAndATestOfKnownChanges() {
        Traced model = fit("fit-assemblage-likelihood")
                .set("size", 100)
                .set("variables", "mtwa")
                .set("dpi", 72)
                .run()
                .traced(0);
        Table distances = NodeRun.of("reconstruct-locally")
                .input(0, model)
                .input(1, FOSSIL)
                .run()
                .output(1, Table.class);
        assertThat(distances.column("sample").texts())
                .isEqualTo(((Table) FOSSIL.value()).column("sample").texts());
        assertThat(NodeRun.of("plot-responses")
                        .input(0, model)
                        .set("most_panels", 2)
                        .set("dpi", 72)
                        .run()
                        .output(0, Image.class)
                        .caption())
                .contains("mean share of the 2 of");

        NodeRun test = NodeRun.of("test-known-change")
                .input(0, MODERN)
                .input(1, model)
                .input(2, load("load-climate-fields", "ensemble.nc"))
                .input(3, load("load-climate-fields", "reference.nc"))
                .set("draws", 30)
                .set("dpi", 72);
        Table changes = test.set("changes", "2, -3").run().output(1, Table.class);
        assertThat(changes.column("found_change").numbers()).containsExactly(new double[] {2, -3}, within(1.0));
        assertThatThrownBy(() -> test.set("changes", "2/2").run()).hasMessageContaining("an amount for each of mtwa");
    }
}
