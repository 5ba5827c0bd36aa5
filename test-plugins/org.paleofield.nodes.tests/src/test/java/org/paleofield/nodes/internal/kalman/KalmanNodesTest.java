package org.paleofield.nodes.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

/** The filter with the nodes around it, on the shipped example data. */
class KalmanNodesTest {
    private static Storable load(String node, String file) {
        return NodeRun.of(node)
                .set("file", Folders.repository().resolve("workflows").resolve(file))
                .run()
                .traced(0)
                .value();
    }

    @Test
    void aGivenSettingReplacesOneOfCfrsDefaultsAndKeepsTheRest() {
        Storable records = load("load-proxies", "common-era/data/proxies.csv.gz");
        Storable models = NodeRun.of("fit-proxy-models")
                .input(0, records)
                .input(1, load("load-climate-fields", "common-era/data/instrumental.nc"))
                .run()
                .traced(0)
                .value();
        NodeRun filter = NodeRun.of("run-kalman-filter")
                .set("defaults", "cfr")
                .set("error_factor", 3)
                .set("first_year", 1815)
                .set("last_year", 1817)
                .input(0, load("load-climate-fields", "common-era/data/ensemble.nc"))
                .input(1, records)
                .input(2, models);

        Posterior posterior = filter.run().output(0, Posterior.class);

        assertThat(((KalmanProblem) posterior.problem().orElseThrow()).settings())
                .isEqualTo(KalmanSettings.CFR
                        .withTuning(Tuning.CFR.withErrorFactor(3))
                        .withYears(1815, 1817));
        assertThat(posterior.layout().get("tas").axes()).containsExactly(Axis.years(1815, 1816, 1817));
        assertThatThrownBy(() -> filter.set("blend", 0.5).run()).hasMessageContaining("all at once");
    }

    @Test
    @Tag("long")
    void assemblagesGiveOneSliceThatTheUsualEndOfAWorkflowTakes(@TempDir Path folder) {
        Storable model = NodeRun.of("fit-assemblage-likelihood")
                .input(0, load("load-proxies", "spatial-pollen/data/modern.csv"))
                .run()
                .traced(0)
                .value();
        Posterior posterior = NodeRun.of("run-kalman-filter")
                .set("draws", 100)
                .input(0, load("load-climate-fields", "spatial-pollen/data/ensemble.nc"))
                .input(1, load("load-proxies", "spatial-pollen/data/fossil.csv"))
                .input(2, model)
                .input(3, load("load-climate-fields", "spatial-pollen/data/reference.nc"))
                .run()
                .output(0, Posterior.class);

        Posterior checked = NodeRun.of("write-results")
                .set("file", folder.resolve("report.html"))
                .input(0, posterior)
                .run()
                .output(0, Posterior.class);

        assertThat(posterior.layout().get("mtwa").axes()).isEmpty();
        assertThat(Verdict.of(checked.findings()).grade())
                .as(checked.caveats().toString())
                .isEqualTo(Verdict.Grade.PASSED);
        assertThat(folder.resolve("draws.nc")).exists();
        assertThat(NodeRun.of("validate-filter")
                        .input(0, posterior)
                        .run()
                        .output(0, Table.class)
                        .column("variable")
                        .texts())
                .contains("mtwa", "mtco");
    }
}
