package org.paleofield.core.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AbundanceMethod;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.Validation;

class CoreReconstructionTest {
    private static final double[] DEPTHS =
            IntStream.range(0, 21).mapToDouble(i -> 200 - 10 * i).toArray();
    private static final double[] MODERN =
            IntStream.range(0, 80).mapToDouble(i -> i / 4.0).toArray();
    private static final AbundanceModel MODEL = AbundanceModel.fit(
            taxa(Column.ofNumbers("mtwa", MODERN), MODERN),
            List.of(),
            AbundanceMethod.Averaging.DEFAULT,
            Validation.DEFAULT,
            Monitor.silent());

    /** From the bottom up, and 5 K colder for each metre. */
    private static final Table CORE = taxa(
            Column.ofNumbers("depth_cm", DEPTHS),
            Arrays.stream(DEPTHS).map(depth -> 15 - depth / 20).toArray());

    private static Table taxa(Column first, double[] climates) {
        Table table = Table.of(first);
        for (int t = 0; t < 8; t++) {
            double optimum = 3.0 * t - 0.5;
            table = table.with(Column.ofNumbers(
                    "Taxon " + t,
                    Arrays.stream(climates)
                            .map(c -> Math.rint(200 * Math.exp(-Math.pow(c - optimum, 2) / 18)))
                            .toArray()));
        }
        return table;
    }

    private static CoreReconstruction of(Table core, Optional<Table> ageModels) {
        return CoreReconstruction.of(core, List.of(MODEL), ageModels, 0, 1, Monitor.silent());
    }

    @Test
    void eachDepthKeepsItsValueWhateverTheOrderAndNames() {
        Table samples = of(CORE.with(Column.ofTexts("sample", Collections.nCopies(21, "same"))), Optional.empty())
                .samples();
        for (int row = 0; row < 21; row++) {
            assertThat(samples.column("depth_cm").number(row)).isEqualTo(10 * row);
            assertThat(samples.column("value").number(row)).isCloseTo(15 - row / 2.0, within(0.4));
        }
    }

    @Test
    void anEnsembleDatesTheCoreAndWidensItsHistory() {
        Table models = Table.of(
                Column.ofTexts("site", List.of("core", "core")),
                Column.ofNumbers("depth_cm", 0, 200),
                Column.ofNumbers("age_bp", 1000, 11_000),
                Column.ofNumbers("age_draw_1", 0, 10_000),
                Column.ofNumbers("age_draw_2", 2000, 12_000));
        CoreReconstruction core = of(CORE, Optional.of(models));
        assertThat(core.samples().column("age_bp").number(10)).isEqualTo(6000);
        Table middle =
                core.history().where(row -> core.history().column("age_bp").number(row) == 6000);
        assertThat(middle.column("mean").number(0)).isCloseTo(10, within(0.3));
        // A thousand years either way are one kelvin.
        assertThat(middle.column("sd").number(0))
                .isCloseTo(Math.hypot(1, core.samples().column("sd").number(10)), within(0.1));
    }

    @Test
    void aCoreThatCannotBePlacedIsRefused() {
        assertThatThrownBy(() -> of(CORE.without("depth_cm"), Optional.empty()))
                .hasMessageContaining("neither a depth nor an age");
        Column sites = Column.ofTexts(
                "site", IntStream.range(0, 21).mapToObj(i -> i < 9 ? "A" : "B").toList());
        assertThatThrownBy(() -> of(CORE.with(sites), Optional.empty())).hasMessageContaining("site=A");
    }
}
