package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Ensembles;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;

/** Every site is 1.5 K colder than its cell, today and in the past, when the cells were 1 K warmer than today. */
class BiasCorrectionTest {
    private static final Grid GRID = Grid.regular(40, 0, 2, 8, 4);
    private static final Fields REFERENCE = Fields.of(
            GRID,
            Field.of(
                    "mat",
                    Units.CELSIUS,
                    IntStream.range(0, GRID.cells())
                            .mapToDouble(BiasCorrectionTest::today)
                            .toArray()));
    private static final ResponseFunctions RESPONSES = ResponseFunctions.fit(
            samples(1600, -1.5, 1), Pollen.settings(true, OptionalDouble.of(1)), Monitor.silent());
    private static final SpatialData DATA = SpatialData.ofTaxa(RESPONSES, samples(160, 1 - 1.5, 2));
    private static final SpatialPrior PRIOR = Shrinkage.DEFAULT.fit(
            Ensemble.of(Ensembles.fields(GRID, 5, 1, "mat")
                    .map(field -> field.withValues(
                            field.axes(),
                            IntStream.range(0, 5 * GRID.cells())
                                    .mapToDouble(i -> field.values()[i] - 10 + today(i % GRID.cells()))
                                    .toArray()))),
            Monitor.silent());

    private static double today(int cell) {
        return 20 - 1.2 * (GRID.lat(cell) - 40);
    }

    private static Table samples(int count, double offset, long seed) {
        RandomStream random = RandomStream.of(seed);
        List<Integer> cells =
                IntStream.range(0, count).mapToObj(s -> s % GRID.cells()).toList();
        return Pollen.table(
                cells.stream()
                        .map(cell -> new double[] {GRID.lat(cell), GRID.lon(cell)})
                        .toList(),
                List.of("mat"),
                cells.stream().map(cell -> new double[] {today(cell) + offset}).toList(),
                cells.stream()
                        .map(cell -> {
                            var present = new BitSet();
                            IntStream.range(0, 20)
                                    .forEach(t -> present.set(
                                            t,
                                            random.uniform()
                                                    < Logistic.probability(
                                                            2 - Math.pow(today(cell) + offset - t, 2) / 8)));
                            return present;
                        })
                        .toList(),
                20);
    }

    private static double change(SpatialProblem problem) {
        Posterior posterior = problem.solve(Monitor.silent());
        return IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> Moments.mean(posterior.draws().of("mat", cell)) - today(cell))
                .average()
                .orElseThrow();
    }

    private static SpatialProblem problem(SpatialData data, Monitor monitor) {
        return SpatialProblem.of(
                PRIOR, data, SpatialSettings.DEFAULT.withSampler(SamplerSettings.DEFAULT.fixed(100)), monitor);
    }

    @Test
    void theCorrectionRecoversTheWarming() {
        SpatialProblem corrected = problem(DATA.correctedBy(REFERENCE, 300), Monitor.silent());

        assertThat(corrected.meanBias().get("mat")).isCloseTo(-1.5, within(0.1));
        assertThat(change((SpatialProblem) StoredValues.restore(corrected.toParts())))
                .isCloseTo(1, within(0.25));
        assertThat(change(problem(DATA, Monitor.silent()))).isCloseTo(-0.5, within(0.25));
    }

    @Test
    void aReferenceThatIsNotTheSamplesClimateIsNotUsed() {
        var reports = new Reports();
        Fields glacial = REFERENCE.map(field -> field.withValues(
                List.of(), Arrays.stream(field.values()).map(x -> x - 9).toArray()));

        assertThat(problem(DATA.correctedBy(glacial, 300), reports).meanBias()).containsEntry("mat", 0.0);
        assertThat(reports.warnings).anyMatch(warning -> warning.contains("typically differs by 7.5"));
    }
}
