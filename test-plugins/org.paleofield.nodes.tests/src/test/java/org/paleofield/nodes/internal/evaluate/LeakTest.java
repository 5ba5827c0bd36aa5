package org.paleofield.nodes.internal.evaluate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;

/** What is withheld must not reach its own prediction. Each test also shows that what is not withheld does. */
class LeakTest {
    private static Table twin(Fields ensemble) {
        return NodeRun.of("run-twin-experiments")
                .input(0, ensemble)
                .input(1, SmallWorld.network())
                .set("truths", "c")
                .set("repeats", 1)
                .set("area_weights", false)
                .set("draws", 50)
                .set("until_converged", false)
                .run()
                .output(1, Table.class);
    }

    @Test
    void theTrueMemberReachesNoModelButThroughItsPseudoProxies() {
        Table plain = twin(SmallWorld.ensemble());
        // No site lies in an odd cell, so the pseudo-proxies stay as they are.
        Table otherTruth = twin(SmallWorld.warmed(2, cell -> cell % 2 == 1));
        Table otherPrior = twin(SmallWorld.warmed(3, cell -> cell % 2 == 1));
        assertEquals(8, plain.rowCount());
        assertArrayEquals(
                plain.column("width_90").numbers(),
                otherTruth.column("width_90").numbers());
        for (int model = 0; model < plain.rowCount(); model++) {
            assertEquals(
                    plain.column("bias").number(model) - 1.5,
                    otherTruth.column("bias").number(model),
                    1e-9);
            assertNotEquals(
                    plain.column("width_90").number(model),
                    otherPrior.column("width_90").number(model),
                    0.01);
        }
    }

    private static Table crossValidate(Fields ensemble, Table proxies) {
        NodeRun prior =
                NodeRun.of("build-shrinkage-covariance").input(0, ensemble).run();
        NodeRun model = NodeRun.of("run-spatial-bhm")
                .input(0, prior.traced(0))
                .input(1, proxies)
                .set("draws", 100)
                .set("until_converged", false)
                .run();
        return NodeRun.of("cross-validate")
                .input(0, model.traced(0))
                .set("method", "refit")
                .run()
                .output(1, Table.class);
    }

    @Test
    void aWithheldProxyDoesNotReachItsOwnPrediction() {
        NodeRun simulated = NodeRun.of("simulate-pseudo-proxies")
                .input(0, SmallWorld.ensemble())
                .input(1, SmallWorld.network())
                .run();
        Fields others = simulated.output(2, Fields.class);
        Table proxies = simulated.output(0, Table.class);
        double[] values = proxies.column("value").numbers();
        values[0] += 8;
        values[1] -= 8;
        Table plain = crossValidate(others, proxies);
        Table moved = crossValidate(others, proxies.with(Column.ofNumbers("value", values)));
        for (String column : new String[] {"predicted", "predicted_sd"}) {
            assertEquals(plain.column(column).number(0), moved.column(column).number(0));
            assertEquals(plain.column(column).number(1), moved.column(column).number(1));
        }
        assertNotEquals(
                plain.column("predicted_sd").number(2),
                moved.column("predicted_sd").number(2),
                0.05);
        assertEquals(1, moved.column("flagged").number(0));
    }
}
