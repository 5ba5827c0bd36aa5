package org.paleofield.core.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.Lakes;

class StrayColumnsTest {
    private final Reports reports = new Reports();
    private final Table counts = Lakes.modern(40);

    @Test
    void fractionsAmongCountsAreNamed() {
        Assemblages.read(counts.with(column("DOC", row -> 3.17 + row)), List.of(), reports);
        assertThat(reports.warnings).singleElement().asString().contains("fractions among counts: DOC.");
    }

    @Test
    void columnsBeyondTheHundredAreNamed() {
        Assemblages.read(percentages().with(column("DOC", row -> 3 + row)), List.of(), reports);
        Assemblages.read(
                percentages().with(column("TP", row -> 90 + row)).with(column("cond", row -> 300)), List.of(), reports);
        assertThat(reports.warnings).hasSize(2);
        assertThat(reports.warnings.get(0)).contains("sum to the whole: DOC.");
        assertThat(reports.warnings.get(1)).contains("sum to the whole: TP, cond.");
    }

    @Test
    void halfGrainsAndPlainTablesPass() {
        Assemblages.read(counts, List.of(), reports);
        Assemblages.read(counts.with(column("Pinus", row -> row + 0.5)), List.of(), reports);
        Assemblages.read(percentages(), List.of(), reports);
        assertThat(reports.warnings).isEmpty();
    }

    @Test
    void aCommonTrainingColumnThatTheFossilsLackIsNamed() {
        Table modern = counts.with(column("gdd", row -> 200)).with(column("Viscum", row -> row == 3 ? 1 : 0));
        FossilSamples.match(
                Assemblages.read(Lakes.fossil(1, 4), List.of(), reports),
                TrainingSet.read(modern, List.of("mat"), reports).get(0),
                reports);
        assertThat(reports.warnings).singleElement().asString().contains("fossil table: gdd (50 %).");
    }

    /** Every sample has 200 grains. */
    private Table percentages() {
        Table table = counts;
        for (String taxon : Assemblages.taxonColumns(counts.spec(), List.of())) {
            table = table.with(column(taxon, row -> counts.column(taxon).number(row) / 2));
        }
        return table;
    }

    private Column column(String name, IntToDoubleFunction value) {
        return Column.ofNumbers(
                name, IntStream.range(0, counts.rowCount()).mapToDouble(value).toArray());
    }
}
