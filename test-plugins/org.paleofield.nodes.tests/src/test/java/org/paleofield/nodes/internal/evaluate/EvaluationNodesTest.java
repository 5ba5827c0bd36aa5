package org.paleofield.nodes.internal.evaluate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.NodeRun;

class EvaluationNodesTest {
    private static NodeRun simulate() {
        return NodeRun.of("simulate-pseudo-proxies")
                .input(0, SmallWorld.ensemble())
                .input(1, SmallWorld.network())
                .set("member", "C")
                .run();
    }

    private static NodeRun model(String covariance) {
        NodeRun simulated = simulate();
        return NodeRun.of("run-spatial-bhm")
                .input(
                        0,
                        NodeRun.of(covariance)
                                .input(0, simulated.traced(2))
                                .run()
                                .traced(0))
                .input(1, simulated.traced(0));
    }

    private static NodeRun twin(Fields ensemble) {
        return NodeRun.of("run-twin-experiments")
                .input(0, ensemble)
                .set("models", "gaussian-shrinkage")
                .set("sites", 12)
                .set("repeats", 1);
    }

    private static void assertRefused(String words, NodeRun run) {
        String message = assertThrows(InputException.class, run::run).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void theTruthIsSplitFromTheOtherMembers() {
        NodeRun run = simulate();
        assertArrayEquals(
                SmallWorld.ensemble().get("mtco").layer(2),
                run.output(1, Fields.class).get("mtco").values());
        assertEquals(
                List.of("a", "b", "d", "e"),
                run.output(2, Fields.class).axis(Axis.MEMBER).orElseThrow().labels());
    }

    @Test
    void conditioningAgreesWithRefitsOfTheSpatialModel() {
        NodeRun model = model("build-shrinkage-covariance").run();
        Table quick =
                NodeRun.of("cross-validate").input(0, model.traced(0)).run().output(1, Table.class);
        Table exact = NodeRun.of("cross-validate")
                .input(0, model.traced(0))
                .set("method", "refit")
                .run()
                .output(1, Table.class);
        assertTrue(Panels.rows(quick, "method", "conditional").rowCount() >= 10);
        // Predictions have a spread of about 1.4. Over six seeds, sampling alone parts the two by 0.05 to 0.10, with no
        // sign in common. An influential value has few effective draws, so the largest difference is no stable measure.
        for (String column : List.of("predicted", "crps")) {
            double[] expected = exact.column(column).numbers();
            double[] found = quick.column(column).numbers();
            double squares = IntStream.range(0, expected.length)
                    .mapToDouble(i -> Math.pow(found[i] - expected[i], 2))
                    .sum();
            assertEquals(0, Math.sqrt(squares / expected.length), 0.13, column);
        }
    }

    @Test
    void intervalsThatMissAreACaveatOnEveryTableAndOnTheCheckedPosterior() {
        NodeRun simulated = simulate();
        Table proxies = simulated.output(0, Table.class);
        double[] values = proxies.column("value").numbers();
        // Neighbours are told opposite things, with errors that leave no room for it.
        IntStream.range(0, values.length).forEach(row -> values[row] += row / 2 % 2 == 0 ? 4 : -4);
        NodeRun model = NodeRun.of("run-spatial-bhm")
                .input(
                        0,
                        NodeRun.of("build-glasso-covariance")
                                .input(0, simulated.traced(2))
                                .run()
                                .traced(0))
                .input(1, proxies.with(Column.ofNumbers("value", values)))
                .set("extra_error_scale", 0)
                .set("error_factor", false)
                .set("discrepancy", false)
                .set("draws", 200)
                .set("until_converged", false)
                .run();
        NodeRun run = NodeRun.of("cross-validate")
                .input(0, model.traced(0))
                .set("scheme", "block")
                .set("block_size", 2)
                .set("folds", 3)
                .run();
        for (int port = 0; port < 3; port++) {
            assertTrue(run.output(port, Table.class).column("caveat").text(0).contains("too narrow"));
        }
        assertTrue(run.output(4, Posterior.class).findings().stream()
                .anyMatch(finding -> finding.code().equals("poor-coverage")));
    }

    @Test
    void aRefitThatDidNotConvergeIsReported() {
        NodeRun model = model("build-glasso-covariance")
                .set("draws", 20)
                .set("until_converged", false)
                .run();
        NodeRun run = NodeRun.of("cross-validate")
                .input(0, model.traced(0))
                .set("scheme", "holdout")
                .set("method", "refit")
                .run();
        assertEquals(4, run.output(1, Table.class).rowCount());
        assertFalse(run.step().converged());
        assertTrue(run.step().warnings().get(0).startsWith("1 of 1 refit did not converge"));
    }

    @Test
    void preciseProxiesEverywhereRecoverTheTruth() {
        NodeRun simulated = NodeRun.of("simulate-pseudo-proxies")
                .input(0, SmallWorld.ensemble())
                .set("sites", 20)
                .set("sd", 0.01)
                .run();
        NodeRun prior = NodeRun.of("build-glasso-covariance")
                .input(0, simulated.traced(2))
                .run();
        NodeRun model = NodeRun.of("run-spatial-bhm")
                .input(0, prior.traced(0))
                .input(1, simulated.traced(0))
                .run();
        Table scores = NodeRun.of("score-crps-bss")
                .input(0, model.traced(0))
                .input(1, simulated.traced(1))
                .run()
                .output(0, Table.class);
        assertEquals(40, SmallWorld.overall(scores, "count"));
        assertTrue(SmallWorld.overall(scores, "crpss") > 0.8);
    }

    @Test
    void scoresATableWithAMissingDraw() {
        NodeRun run = NodeRun.of("score-crps-bss").input(3, Table.of(Column.ofNumbers("value", 1, 3, Double.NaN)));
        assertRefused("Connect exactly one", run);
        run.input(2, Table.of(Column.ofNumbers("value", 2))).run();
        assertEquals(0, SmallWorld.overall(run.output(0, Table.class), "crps"), 1e-12);
    }

    @Test
    void scoresProbabilitiesAtOneSiteWithoutAPrior() {
        Table place = Table.of(
                Column.ofNumbers("lat", 50, 50), Column.ofNumbers("lon", 7, 7), Column.ofNumbers("age_bp", 100, 600));
        Table scores = NodeRun.of("score-crps-bss")
                .input(2, place.with(Column.ofNumbers("value", 1, 0)))
                .input(3, place.with(Column.ofNumbers("value", 0.8, 0.4)))
                .set("probabilities", true)
                .run()
                .output(0, Table.class);
        assertEquals((0.04 + 0.16) / 2, SmallWorld.overall(scores, "brier"), 1e-12);
        assertEquals(0, Panels.rows(scores, "metric", "bss").rowCount());
    }

    @Test
    void thinningWidensTheIntervals() {
        NodeRun run = twin(SmallWorld.ensemble()).set("thinned", "0.5, 0.1").run();
        Table comparison = run.output(1, Table.class);
        assertEquals(
                List.of("all", "50 %", "10 %"), comparison.column("network").texts());
        double[] widths = comparison.column("width_90").numbers();
        assertTrue(widths[0] < widths[1] && widths[1] < widths[2]);
        assertEquals(5 * 3 * 3, run.output(2, Table.class).rowCount());
        assertTrue(run.step().converged());
    }

    @Test
    void theSpaceTimeModelJoinsWithAgeErrors() {
        NodeRun run = twin(SmallWorld.transients())
                .set("models", "space-time")
                .set("truths", "c")
                .set("sd", 0.3)
                .set("age_sd", 100)
                .set("warm_up", 30)
                .set("draws", 50)
                .set("until_converged", false)
                .run();
        Table scores = run.output(0, Table.class);
        assertEquals(4 * 20, SmallWorld.overall(scores, "count"));
        assertTrue(SmallWorld.overall(scores, "crpss") > 0.5);
        assertFalse(run.step().converged());
    }

    @Test
    void warnsOfATruthThatIsAlsoInTheEnsemble() {
        NodeRun run = twin(SmallWorld.ensemble()).input(2, simulate().traced(1)).run();
        assertTrue(run.step().warnings().get(0).startsWith("The member c is identical to the truth"));
    }

    @Test
    void refusesExperimentsThatCannotRun() {
        Fields ensemble = SmallWorld.ensemble();
        assertRefused(
                "Load at least 3 simulations besides", twin(ensemble.map(field -> field.select(Axis.MEMBER, 0, 1, 2))));
        assertRefused("With b as the truth", twin(ensemble.map(field -> field.select(Axis.MEMBER, 0, 0, 0, 1))));
        assertRefused("evenly spaced ages", twin(ensemble).set("models", "space-time"));
        assertRefused("space-time models instead", twin(SmallWorld.transients()));
        assertRefused("Thinned networks", twin(ensemble).set("thinned", "50"));
        assertRefused("no member 'z'", twin(ensemble).set("truths", "z"));
    }
}
