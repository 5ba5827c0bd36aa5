package org.paleofield.nodes.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Traced;
import org.paleofield.testing.Folders;

/** The real mid-Holocene case, which is skipped without the shared data. */
class RealPollenTest {
    private static Traced load(String node, String file) {
        return NodeRun.of(node)
                .set("file", Folders.shared("cases/spatial-pollen/" + file))
                .run()
                .traced(0);
    }

    @Test
    void heldOutSamplesAreCoveredAndTheKernelModelsChainsAgreeOnTheMember() {
        NodeRun fit = NodeRun.of("fit-response-functions")
                .input(0, load("load-proxies", "modern.csv"))
                .run();
        Table scores = fit.output(1, Table.class);
        Function<String, double[]> metric =
                name -> scores.where(row -> scores.column("metric").text(row).equals(name))
                        .column("value")
                        .numbers();

        assertThat(fit.output(0, TransferModel.class).variables()).containsExactly("mtwa", "mtco");
        assertThat(metric.apply("coverage_90")).containsExactly(new double[] {0.9, 0.9}, within(0.04));
        assertThat(metric.apply("rmse")[0]).isLessThan(3.9);
        assertThat(metric.apply("rmse")[1]).isLessThan(4.5);

        Posterior posterior = NodeRun.of("run-spatial-bhm")
                .input(
                        0,
                        NodeRun.of("build-shrinkage-covariance")
                                .input(0, load("load-climate-fields", "ensemble.nc"))
                                .run()
                                .traced(0))
                .input(2, fit.traced(0))
                .input(3, load("load-proxies", "fossil.csv"))
                .input(4, load("load-climate-fields", "reference.nc"))
                .set("process", "kernel")
                .set("draws", 400)
                .set("warm_up", 60)
                .run()
                .output(0, Posterior.class);

        assertThat(posterior.convergence().converged()).isTrue();
        for (int member = 0; member < 7; member++) {
            double[] chosen = posterior.draws().of("member_chosen", member);
            assertThat(Arrays.stream(Vectors.split(chosen, 4))
                            .mapToDouble(Moments::mean)
                            .toArray())
                    .containsExactly(Vectors.filled(4, Moments.mean(chosen)), within(0.15));
        }
    }
}
