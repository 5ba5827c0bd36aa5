package org.paleofield.core.model.reduced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.smoothing.SmoothedRecords;
import org.paleofield.core.smoothing.SmoothingSettings;

/** One fault at a time in sound data: an invented field of three patterns, and twelve cores with errors. */
class ReducedSpaceFaultsTest {
    private static final Grid GRID = Grid.regular(40, -10, 5, 4, 6);
    private static final int YEARS = 60;
    private static final int SAMPLES = 30;

    private final RandomStream random = RandomStream.of(1);
    private final double[] field = field();
    private final Table samples = samples();

    @Test
    void freshSoundDataSeldomRaiseADoubt() {
        assertThat(doubtful(10)).hasSizeLessThanOrEqualTo(1);
    }

    @Tag("long")
    @Test
    void freshSoundDataSeldomRaiseADoubtInManyReplicates() {
        List<List<Finding>> doubtful = doubtful(100);
        System.out.println("Doubts in 100 sound data sets: " + doubtful);
        assertThat(doubtful).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void aMistypedSampleIsNamedByItsRow() {
        assertThat(caveat(field, changed("value", row -> row == 40, value -> value + 30), "outlier"))
                .contains("row 41 (core 1 sst)");
    }

    @Test
    void aCoreThatContradictsTheOthersIsNamed() {
        double[] values = samples.column("value").numbers();
        Arrays.setAll(values, row -> values[row] + (row / SAMPLES == 4 ? row % SAMPLES / 5.0 : 0));
        assertThat(caveat(field, samples.with(Column.ofNumbers("value", values)), "outlier"))
                .contains("core 4 at 9000 years BP")
                .doesNotContain("core 5");
    }

    @Test
    void impossibleValuesAreRefusedByRowOrYear() {
        assertThatThrownBy(() -> doubts(field, changed("value", row -> row == 40, value -> 999.9)))
                .hasMessageContaining("row 41");
        Arrays.setAll(field, i -> field[i] + (i / GRID.cells() == 7 ? 273.15 : 0));
        assertThatThrownBy(() -> doubts(field, samples)).hasMessageContainingAll("map of 1907", "kelvin");
    }

    @Test
    void aMistypedInstrumentalValueIsNamed() {
        field[7 * GRID.cells() + 2] += 30;
        assertThat(caveat(field, samples, "outlier")).contains("in 1907");
    }

    @Test
    void agesInKaGetAQuestion() {
        assertThatThrownBy(() -> doubts(field, changed("age_bp", row -> true, age -> age / 1000)))
                .hasMessageContaining("Are these ages in ka");
    }

    @Test
    void aCoreOrAYearGivenTwiceIsNamed() {
        double[] values = samples.column("value").numbers();
        System.arraycopy(values, 0, values, SAMPLES, SAMPLES);
        assertThat(caveat(field, samples.with(Column.ofNumbers("value", values)), "duplicate-record"))
                .contains("core 0 and core 1");
        System.arraycopy(field, 0, field, GRID.cells(), GRID.cells());
        assertThat(caveat(field, samples, "duplicate-record")).contains("1900 and 1901");
    }

    @Test
    void valuesGivenAsAnomaliesAreAConflict() {
        Table values = samples.where(row -> row % SAMPLES == 9);
        assertThat(ReducedSpaceProblem.of(
                                fields(field),
                                values.with(Column.ofNumbers("sd", Vectors.filled(values.rowCount(), 0.2))),
                                Optional.empty(),
                                ReducedSpaceProblemTest.SEMI,
                                Monitor.silent())
                        .solve(Monitor.silent())
                        .findings())
                .extracting(Finding::code)
                .contains("prior-conflict");
    }

    private List<List<Finding>> doubtful(int replicates) {
        return Stream.generate(() -> doubts(field(), samples()))
                .limit(replicates)
                .filter(found -> !found.isEmpty())
                .toList();
    }

    private static String caveat(double[] field, Table samples, String code) {
        return doubts(field, samples).stream()
                .filter(finding -> finding.code().equals(code) && finding.severity() == Finding.Severity.CAVEAT)
                .map(Finding::text)
                .collect(Collectors.joining());
    }

    /** From smoothing, the reconstruction and its test on the last 20 years. */
    private static List<Finding> doubts(double[] field, Table samples) {
        var found = new RecordingMonitor(Monitor.silent(1));
        var smoothing = new SmoothingSettings(0, 9000, 3000, 0.7, OptionalDouble.of(0), 2000, 1000, 0, 2000);
        ReducedSpaceSettings settings = ReducedSpaceProblemTest.SEMI
                .with(new Years("1900-1939"))
                .with(new SamplerSettings(1, 10, 100, false, 100, 1));
        Posterior posterior = ReducedSpaceProblem.of(
                        fields(field),
                        SmoothedRecords.of(samples, smoothing, found).values(),
                        Optional.empty(),
                        settings,
                        found)
                .solve(found.without(Check.CONVERGENCE));
        Validation.of(posterior, 1).skill(Years.UNSET, found);
        return found.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .toList();
    }

    private Table changed(String column, IntPredicate rows, DoubleUnaryOperator change) {
        double[] values = samples.column(column).numbers();
        Arrays.setAll(values, row -> rows.test(row) ? change.applyAsDouble(values[row]) : values[row]);
        return samples.with(Column.ofNumbers(column, values));
    }

    private static double signal(int cell, double... z) {
        return z[0] + z[1] * (GRID.lon(cell) - 2.5) / 10 + z[2] * (GRID.lat(cell) - 47.5) / 8;
    }

    private double[] field() {
        return Stream.generate(() -> random.normals(3))
                .limit(YEARS)
                .flatMapToDouble(z ->
                        IntStream.range(0, GRID.cells()).mapToDouble(cell -> signal(cell, z) + 0.1 * random.normal()))
                .toArray();
    }

    private static Fields fields(double[] values) {
        return Fields.of(
                GRID,
                Field.of(
                        "sst",
                        "degC",
                        List.of(Axis.of(
                                Axis.TIME,
                                "",
                                IntStream.range(1900, 1900 + YEARS)
                                        .asDoubleStream()
                                        .toArray())),
                        values));
    }

    private Table samples() {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"))
                .plus(Stream.of("lat", "lon", "age_bp", "value")
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
        for (int core = 0; core < 12; core++) {
            int cell = 2 * core + core / 3 % 2;
            for (int i = 0; i < SAMPLES; i++) {
                double past = (double) i / SAMPLES;
                table.add(
                        "core " + core,
                        "sst",
                        GRID.lat(cell),
                        GRID.lon(cell),
                        10_500 * past,
                        12 + signal(cell, -0.8 * past, 0.5 * past, 0) + 0.2 * random.normal());
            }
        }
        return table.build();
    }
}
