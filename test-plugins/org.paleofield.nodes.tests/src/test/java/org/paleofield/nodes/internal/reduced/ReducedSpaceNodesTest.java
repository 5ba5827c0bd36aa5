package org.paleofield.nodes.internal.reduced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.reduced.ReducedSpaceProblem;
import org.paleofield.core.store.StoredValues;
import org.paleofield.io.store.StoredForm;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

class ReducedSpaceNodesTest {
    private static final Path EXAMPLE = Folders.repository().resolve("workflows/pacific-sst/data");

    /** The figures were measured independently, by least squares on all 28 cores. */
    @Test
    void realCaseGivesTheKnownSpectrumAndLeastSquaresSkill() {
        Path folder = Folders.shared("cases/pacific-sst");
        NodeRun all = run(folder, "");
        Table late = NodeRun.of("validate-reduced-space-bhm")
                .input(0, run(folder, "1970-2013").traced(0))
                .run()
                .output(0, Table.class);

        assertThat(Arrays.copyOf(all.output(1, Table.class).column("percent").numbers(), 3))
                .containsExactly(new double[] {78.0, 10.9, 4.4}, within(0.06));
        assertThat(score(late, "Least squares on 3 components", "beta_median")).isCloseTo(0.815, within(0.002));
        assertThat(score(late, "Least squares on 3 components", "crps"))
                .isCloseTo(score(late, "all", "crps"), withinPercentage(5));
        assertThat(score(late, "all", "coverage_90")).isBetween(0.87, 0.93);
    }

    @Test
    void scoresAddUpAndChosenYearsShowWhatWasObserved() {
        NodeRun fit = run(EXAMPLE, "1970-2013");
        NodeRun first = NodeRun.of("validate-reduced-space-bhm")
                .set("years", "1970-2013")
                .input(0, fit.traced(0))
                .run();
        NodeRun second = NodeRun.of("validate-reduced-space-bhm")
                .set("map_years", "1997")
                .input(0, fit.traced(0))
                .input(1, first.traced(0))
                .run();
        Table scores = second.output(0, Table.class);

        assertThat(Set.copyOf(scores.column("period").texts()))
                .containsExactlyInAnyOrder("all", "1970-2013", "1854-1969");
        assertThat(score(scores, "all", "count")).isEqualTo(116 * 61);
        assertThat(second.output(2, Fields.class).get("sst_observed").values())
                .isEqualTo(field(EXAMPLE).get("sst").layer(1997 - 1854));
    }

    @Test
    void storedProblemOfVersion1StillOpens() throws IOException {
        try (InputStream in = Files.newInputStream(Folders.repository()
                .resolve("test-plugins/org.paleofield.nodes.tests/src/test/resources/reduced-space-problem-1.bin"))) {
            var problem = (ReducedSpaceProblem) StoredValues.restore(StoredForm.read(in));

            assertThat(problem.calibrationYears().text()).isEqualTo("2002-2013");
            assertThat(problem.data()).hasSize(16);
            assertThat(problem.solve(Monitor.silent())
                            .layout()
                            .get("sst")
                            .axes()
                            .get(0)
                            .values())
                    .containsExactly(6000);
        }
    }

    private static NodeRun run(Path folder, String years) {
        Table samples = NodeRun.of("load-proxies")
                .set("file", folder.resolve("proxies.csv"))
                .run()
                .output(0, Table.class);
        NodeRun smoothed = NodeRun.of("smooth-records")
                .set("max_extrapolation", 2500)
                .set("step", 5000)
                .input(0, samples)
                .run();
        return NodeRun.of("run-reduced-space-bhm")
                .set("model", "semi-bayesian")
                .set("calibration_years", years)
                .set("draws", 50)
                .set("until_converged", false)
                .input(0, field(folder))
                .input(1, smoothed.traced(0))
                .run();
    }

    private static Fields field(Path folder) {
        return NodeRun.of("load-climate-fields")
                .set("file", folder.resolve("instrumental.nc"))
                .run()
                .output(0, Fields.class);
    }

    private static double score(Table scores, String model, String metric) {
        Table row = scores.where(r -> scores.column("model").text(r).equals(model)
                && scores.column("metric").text(r).equals(metric));
        assertThat(row.rowCount()).isEqualTo(1);
        return row.column("value").number(0);
    }
}
