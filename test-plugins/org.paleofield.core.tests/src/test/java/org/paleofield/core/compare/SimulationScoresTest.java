package org.paleofield.core.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.experiment.Twin;
import org.paleofield.core.internal.math.Vectors;

class SimulationScoresTest {
    private static final Monitor SILENT = Monitor.silent(1);
    private static final Grid GRID = Grid.regular(40, 0, 3, 8, 8);
    private static final AgreementSettings EXACT =
            AgreementSettings.DEFAULT.withSimulationErrors(Map.of("mat", 0.0), 1000);

    /** Members that are the same everywhere. */
    private static Fields uniform(double... levels) {
        Axis members = Axis.labelled(
                Axis.MEMBER, Arrays.stream(levels).mapToObj(Text::number).toList());
        return Fields.of(
                GRID,
                Field.of(
                        "mat",
                        "degC",
                        List.of(members),
                        IntStream.range(0, levels.length * GRID.cells())
                                .mapToDouble(i -> levels[i / GRID.cells()])
                                .toArray()));
    }

    /** Values with a standard error of 1, at sites named by their latitude. */
    private static Table proxies(String column, double[] lats, double... values) {
        return Table.of(
                Column.ofNumbers("lat", lats),
                Column.ofNumbers("lon", new double[lats.length]),
                Column.ofTexts("variable", Collections.nCopies(lats.length, "mat")),
                Column.ofNumbers(column, values),
                Column.ofNumbers("sd", Vectors.filled(lats.length, 1)));
    }

    private static Table scores(Fields simulations, Table proxies, AgreementSettings settings) {
        return SimulationScores.of(simulations, proxies, Optional.empty(), settings, SILENT)
                .table();
    }

    @Test
    void oneRecordHasAClosedForm() {
        // Four samples: 0.68 of their variance is shared, and the simulation's own error is 0.5.
        double variance = 0.68 + 0.32 / 4 + 0.25;
        Table table = scores(
                uniform(13),
                proxies("value", Vectors.filled(4, 40), 9, 10, 10, 11),
                EXACT.withSimulationErrors(Map.of("MAT", 0.5), 1000));
        assertEquals(3, table.column("bias").number(0), 1e-9);
        assertEquals(Math.sqrt(variance), table.column("bias_sd").number(0), 1e-6);
        assertEquals(
                NormalDistribution.of(0, Math.sqrt(variance)).logDensity(3),
                table.column("log_likelihood").number(0),
                1e-6);
        assertEquals(Math.sqrt(9 - variance), table.column("misfit").number(0), 0.02);
        assertEquals(
                4 * NormalDistribution.of(0, 1).survivalProbability(3 / Math.sqrt(variance)),
                table.column("p_value").number(0),
                1e-6);
        assertEquals(0, table.column("agrees").number(0));
    }

    @Test
    void twoSitesShareTheirRegionalAndCommonErrors() {
        double correlation = 0.08 + 0.4 * Math.exp(-Grid.distanceKm(40, 0, 43, 0) / 300);
        Table table = scores(uniform(11), proxies("value", new double[] {40, 43}, 10, 10), EXACT);
        assertEquals(Math.sqrt((1 + correlation) / 2), table.column("bias_sd").number(0), 1e-6);
        assertEquals(
                -Math.log(2 * Math.PI) - Math.log(1 - correlation * correlation) / 2 - 1 / (1 + correlation),
                table.column("log_likelihood").number(0),
                1e-6);
    }

    @Test
    void aWrongPatternIsRejectedWithoutAnyBias() {
        double[] lats = IntStream.range(0, 8).mapToDouble(row -> 40 + 3 * row).toArray();
        Table table = scores(
                uniform(10),
                proxies(
                        "value",
                        lats,
                        Arrays.stream(lats).map(lat -> 10 + 0.5 * (lat - 50.5)).toArray()),
                EXACT);
        assertEquals(0, table.column("bias").number(0), 1e-9);
        assertEquals(0, table.column("agrees").number(0));
    }

    /** At a rate of 5 %, more than 19 of 200 fail with a probability of 0.003. */
    @Test
    void theTrueSimulationIsRarelyRejectedUnlessSharedErrorsAreIgnored() {
        Fields simulations = uniform(10, 13);
        Fields truth = Twin.withholding(simulations, 0).truth();
        Table network = PseudoProxies.randomNetwork(truth, 50, 1);
        int[] rejected = new int[3];
        for (int seed = 0; seed < 200; seed++) {
            Table proxies = PseudoProxies.simulate(truth, network, EXACT.sharedErrors(), seed, SILENT);
            // Each site also differs from its cell, by more than its stated error shows.
            double[] values = proxies.column("value").numbers();
            Vectors.addScaled(values, seed % 2, RandomStream.of(seed).normals(values.length));
            proxies = proxies.with(Column.ofNumbers("value", values));
            Column agrees = scores(simulations, proxies, EXACT).column("agrees");
            rejected[0] += 1 - (int) agrees.number(0);
            rejected[1] += 1 - (int) agrees.number(1);
            rejected[2] += 1
                    - (int) scores(simulations, proxies, EXACT.withSharedErrors(Noise.WHITE))
                            .column("agrees")
                            .number(0);
        }
        assertThat(rejected[0]).isLessThanOrEqualTo(19);
        assertThat(rejected[1]).isGreaterThan(180);
        assertThat(rejected[2]).isGreaterThan(2 * rejected[0]);
    }

    @Test
    void aReferenceLetsAnomaliesMeetAbsoluteValuesAndJoinsTheRanking() {
        Table anomalies = proxies("anomaly", new double[] {40, 49}, 2, 2);
        Optional<Fields> today =
                Optional.of(Fields.of(GRID, Field.of("mat", "degC", Vectors.filled(GRID.cells(), 10))));
        SimulationScores scores = SimulationScores.of(uniform(15, 12), anomalies, today, EXACT, SILENT);
        assertArrayEquals(
                new double[] {3, 0, 1.5, -2}, scores.table().column("bias").numbers(), 1e-9);
        assertThat(scores.ranking().column("simulation").texts())
                .containsExactly("12", SimulationScores.MEAN, SimulationScores.NO_CHANGE, "15");
        assertThatThrownBy(() -> scores(uniform(15, 12), anomalies, EXACT)).hasMessageContaining("Connect a reference");

        Fields changes = uniform(5, 2).map(field -> field.with(Field.ANOMALY, "true"));
        assertArrayEquals(
                new double[] {3, 0, 1.5, -2},
                SimulationScores.of(changes, proxies("value", new double[] {40, 49}, 12, 12), today, EXACT, SILENT)
                        .table()
                        .column("bias")
                        .numbers(),
                1e-9);
    }

    @Test
    void eachStepOfATransientSimulationIsJudgedByItself() {
        Fields history = uniform(4, 9).map(field -> field.withValues(List.of(Axis.ages(12_000, 6000)), field.values()));
        Table proxies = proxies("value", new double[] {40, 40, 40}, 10, 6, 0)
                .with(Column.ofNumbers("age_bp", 6500, 11_000, 30_000));
        var reports = new Reports();
        Table table = SimulationScores.of(history, proxies, Optional.empty(), EXACT, reports)
                .table();
        assertArrayEquals(new double[] {12_000, 6000}, table.column("age_bp").numbers());
        assertArrayEquals(new double[] {-2, -1}, table.column("bias").numbers(), 1e-9);
        assertThat(reports.warnings).singleElement().asString().contains("do not reach");
    }

    @Test
    void refusesOtherScalesAndUnknownVariables() {
        Table proxies = proxies("value", new double[] {40, 43}, 10, 10);
        assertThatThrownBy(() -> scores(uniform(10, 11, 284), proxies, EXACT)).hasMessageContaining("another unit");
        assertThatThrownBy(() -> scores(uniform(10), proxies, EXACT.withSimulationErrors(Map.of("mtwa", 1.0), 1000)))
                .hasMessageContaining("mtwa");
        assertThatThrownBy(
                        () -> scores(uniform(10).map(field -> field.named("mtco")), proxies, AgreementSettings.DEFAULT))
                .hasMessageContaining("same variable names");
    }
}
