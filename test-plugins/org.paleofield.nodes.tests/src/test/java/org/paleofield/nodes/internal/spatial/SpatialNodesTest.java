package org.paleofield.nodes.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

/** The spatial nodes on the shipped example data. */
class SpatialNodesTest {
    private static final Path WORKFLOWS = Folders.repository().resolve("workflows");
    private static final Table VALUES = load("load-proxies", "spatial-local/data/proxies.csv", Table.class);
    private static final Table MODERN = load("load-proxies", "spatial-pollen/data/modern.csv", Table.class);
    private static final Fields ENSEMBLE = load("load-climate-fields", "spatial-local/data/ensemble.nc", Fields.class);
    private static final Traced PRIOR = NodeRun.of("build-shrinkage-covariance")
            .input(0, ENSEMBLE)
            .set("variables", "mtwa")
            .run()
            .traced(0);

    private static <T> T load(String node, String file, Class<T> type) {
        return NodeRun.of(node).set("file", WORKFLOWS.resolve(file)).run().output(0, type);
    }

    private static NodeRun reconstruction() {
        return NodeRun.of("run-spatial-bhm")
                .input(0, PRIOR)
                .set("draws", 50)
                .set("warm_up", 20)
                .set("until_converged", false);
    }

    @Test
    void aChosenColumnServesInPlaceOfTheStandardOne() {
        Table renamed = VALUES.with(VALUES.column("sd").named("1 sigma (K)")).without("sd");

        assertThatThrownBy(() -> reconstruction().input(1, renamed).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no column 'sd'");
        assertThat(reconstruction()
                        .input(1, renamed)
                        .set("proxy_sd_column", "1 sigma (K)")
                        .run()
                        .output(0, Posterior.class)
                        .diagnostics()
                        .table())
                .isEqualTo(reconstruction()
                        .input(1, VALUES)
                        .run()
                        .output(0, Posterior.class)
                        .diagnostics()
                        .table());
    }

    @Test
    void droppedRowsAndShortChainsAreRecordedAndTravelOn() {
        NodeRun run = reconstruction().input(1, VALUES).run();
        NodeRun summary =
                NodeRun.of("summarize-posterior").input(0, run.traced(0)).run();

        assertThat(run.step().converged()).isFalse();
        assertThat(String.join("\n", run.step().warnings()))
                .contains("50 of 100 proxy values, as the model has no mtco", "Not converged");
        assertThat(summary.traced(0).history())
                .extracting(Step::node)
                .containsExactly("build-shrinkage-covariance", "run-spatial-bhm", "summarize-posterior");
        assertThat(summary.output(0, Fields.class).attributes()).containsEntry(Fields.CAVEAT, "Not converged.");
    }

    @Test
    void assemblagesGiveAMapOfTheirDistanceAndSettingsForPresencesSayThatTheyAreIdle() {
        NodeRun fit = NodeRun.of("fit-assemblage-likelihood")
                .input(0, MODERN)
                .set("variables", "mtwa")
                .run();
        NodeRun run = reconstruction()
                .input(2, fit.traced(0))
                .input(3, MODERN.where(row -> row < 20))
                .set("joint_responses", true)
                .run();

        assertThat(run.output(1, Fields.class).names()).contains("mtwa_proxies", "mtwa_distance");
        assertThat(run.step().warnings())
                .anyMatch(warning -> warning.contains("no effect on whole assemblages: joint_responses."));
    }

    @Test
    void wrongWiringAndSettingsAreRefused() {
        assertThatThrownBy(() -> reconstruction().run()).hasMessageContaining("No proxies are connected");
        assertThatThrownBy(() -> reconstruction().input(3, MODERN).run()).hasMessageContaining("go together");
        assertThatThrownBy(() -> reconstruction()
                        .input(1, VALUES)
                        .set("lower_bounds", "map=0")
                        .run())
                .hasMessageContaining("lower bound for map");
        assertThatThrownBy(() -> reconstruction()
                        .input(1, VALUES)
                        .set("lower_bounds", "0")
                        .run())
                .hasMessageContainingAll("lower_bounds", "name=number");
        assertThatThrownBy(() -> reconstruction().set("chains", 0)).hasMessageContainingAll("chains", "from 1 to 64");
        assertThatThrownBy(() -> NodeRun.of("build-shrinkage-covariance")
                        .input(0, ENSEMBLE)
                        .set("variables", "sst")
                        .run())
                .hasMessageContainingAll("no variable 'sst'", "mtwa");
    }

    @Test
    void thresholdsAreInPerCentAndMayBeSetForOneTaxon() {
        NodeRun fit = NodeRun.of("fit-response-functions")
                .input(0, MODERN)
                .set("variables", "mtwa")
                .set("threshold", 2)
                .set("taxon_thresholds", "TAXON 1=10")
                .set("min_presences", 1)
                .set("power", 1)
                .set("folds", 2)
                .run();
        Table presences = fit.output(0, ResponseFunctions.class).calibration();
        Assemblages counts = Assemblages.read(MODERN, List.of(), Monitor.silent());

        for (int s = 0; s < counts.size(); s++) {
            assertThat(presences.column("Taxon 1").number(s) == 1).isEqualTo(10 * counts.amount(s, 0) > counts.sum(s));
            assertThat(presences.column("Taxon 2").number(s) == 1).isEqualTo(50 * counts.amount(s, 1) > counts.sum(s));
        }
        assertThat(reconstruction()
                        .input(2, fit.traced(0))
                        .input(3, MODERN.where(row -> row < 9))
                        .run()
                        .step()
                        .warnings())
                .anyMatch(warning -> warning.contains("No modern climate is connected"));
    }
}
