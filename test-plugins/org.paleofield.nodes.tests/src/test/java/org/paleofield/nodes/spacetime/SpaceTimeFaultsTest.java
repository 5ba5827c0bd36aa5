package org.paleofield.nodes.spacetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.paleofield.nodes.spacetime.AbruptWarming.GRID;
import static org.paleofield.nodes.spacetime.AbruptWarming.doubts;
import static org.paleofield.nodes.spacetime.AbruptWarming.fit;
import static org.paleofield.nodes.spacetime.AbruptWarming.truth;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;

/** The faults that either process of Run Space-Time BHM must catch. */
class SpaceTimeFaultsTest {

    private final AbruptWarming world = new AbruptWarming();

    private NodeRun faulty(Table.Builder proxies, String process) {
        return world.node(proxies)
                .set("process", process)
                .set("anchor_range", process.equals("random-walk") ? 15 : 75)
                .set("draws", 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void anImpossibleValueIsRefusedAndATypingErrorIsNamed(String process) {
        assertThatThrownBy(faulty(world.records().add("lake 4", "mat", "lake", 45, 0, 2500, 999.9, 0.7), process)::run)
                .hasMessageContaining("row 55");
        assertThat(doubts(fit(faulty(world.records().add("lake 4", "mat", "lake", 45, 0, 2500, 41.5, 0.7), process))))
                .anyMatch(finding ->
                        finding.code().equals("outlier") && finding.text().contains("row 55"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void anomaliesGivenAsValuesAreRefusedOrConflictWithThePrior(String process) {
        Table values = world.records().build();
        Table anomalies = values.with(Column.ofNumbers(
                "value",
                Arrays.stream(values.column("value").numbers())
                        .map(x -> x - 11.5)
                        .toArray()));
        try {
            assertThat(doubts(fit(faulty(world.records(), process).input(0, anomalies))))
                    .extracting(Finding::code)
                    .contains("prior-conflict");
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("anomal");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    void aMemberInKelvinIsRefusedAndADuplicateIsNamed(String process) {
        Fields oldest = world.ensemble(8000);
        int cells = GRID.cells();
        Function<IntToDoubleFunction, NodeRun> withLast = last -> faulty(world.records(), process)
                .input(
                        1,
                        oldest.map(field -> field.withValues(
                                field.axes(),
                                IntStream.range(0, 4 * cells)
                                        .mapToDouble(
                                                i -> i < 3 * cells ? field.values()[i] : last.applyAsDouble(i % cells))
                                        .toArray())));
        assertThatThrownBy(withLast.apply(cell -> truth(cell, 8000) + 273.15)::run)
                .hasMessageContaining("member D");
        assertThat(doubts(fit(withLast.apply(cell -> oldest.get("mat").value(0, cell)))))
                .anyMatch(finding -> finding.code().equals("duplicate-member")
                        && finding.text().contains("A and D"));
    }

    /** The checks together should fail one sound data set in a hundred; three of forty would happen once in 130 runs. */
    @ParameterizedTest
    @ValueSource(strings = {"simulated-path", "random-walk"})
    @Tag("long")
    void freshSoundDataRaiseNoDoubt(String process) {
        assertThat(IntStream.range(0, 40)
                        .mapToObj(i -> doubts(fit(faulty(world.records(), process))))
                        .filter(found -> !found.isEmpty()))
                .hasSizeLessThan(3);
    }
}
