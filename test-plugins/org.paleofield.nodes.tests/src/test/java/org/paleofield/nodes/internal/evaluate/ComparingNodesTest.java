package org.paleofield.nodes.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.NodeRun;

class ComparingNodesTest {
    /** The five members as draws. */
    private static Posterior members(Fields ensemble, Axis... axes) {
        Field field = ensemble.get("mtwa");
        List<float[]> rows = IntStream.range(0, 5)
                .mapToObj(k -> {
                    double[] values = field.slice(Axis.MEMBER, k).values();
                    float[] row = new float[values.length];
                    IntStream.range(0, row.length).forEach(i -> row[i] = (float) values[i]);
                    return row;
                })
                .toList();
        return Posterior.of(
                "Members",
                Draws.wrap(Layout.of(SmallWorld.GRID, List.of(Quantity.field("mtwa", "degC", axes))), 1, rows),
                Monitor.silent(1));
    }

    @Test
    void theDifferenceOfHistoriesCarriesACaveatOntoEveryOutput() {
        Posterior history = members(SmallWorld.transients(), Axis.ages(9000, 8000, 7000, 6000));
        NodeRun run = NodeRun.of("compare-reconstructions").input(0, history);
        assertThatThrownBy(run::run).hasMessageContaining("Connect exactly one");
        run.input(1, history).run();
        assertThat(run.output(0, Table.class).column("mean").number(0)).isBetween(-1e-5, 1e-5);
        assertThat(run.output(1, Table.class).column("age_bp").numbers()).containsExactly(9000, 8000, 7000, 6000);
        assertThat(run.output(1, Table.class).column(Fields.CAVEAT).texts()).containsOnly("Not converged.");
        assertThat(run.output(2, Fields.class).attributes()).containsEntry(Fields.CAVEAT, "Not converged.");
    }

    @Test
    void theSimulationThatMadeTheProxiesRanksFirstFromATableOrAPosterior() {
        NodeRun simulated = NodeRun.of("simulate-pseudo-proxies")
                .input(0, SmallWorld.ensemble())
                .input(1, SmallWorld.network())
                .set("member", "c")
                .set("sd", 0.2)
                .run();
        Table ranking = NodeRun.of("score-simulations")
                .input(0, SmallWorld.ensemble())
                .input(1, simulated.traced(0))
                .set("simulation_sd", "mtwa=0, mtco=0")
                .run()
                .output(0, Table.class);
        assertThat(ranking.column("simulation").text(0)).isEqualTo("c");
        assertThat(ranking.column("agrees").numbers()).containsExactly(1, 0, 0, 0, 0, 0);

        NodeRun prior = NodeRun.of("build-glasso-covariance")
                .input(0, simulated.traced(2))
                .run();
        NodeRun model = NodeRun.of("run-spatial-bhm")
                .input(0, prior.traced(0))
                .input(1, simulated.traced(0))
                .set("draws", 20)
                .set("until_converged", false)
                .run();
        Table fromMap = NodeRun.of("score-simulations")
                .input(0, SmallWorld.ensemble())
                .input(3, model.traced(0))
                .set("simulation_sd", "mtwa=0, mtco=0")
                .run()
                .output(0, Table.class);
        assertThat(fromMap.column("log_likelihood")).isEqualTo(ranking.column("log_likelihood"));
    }
}
