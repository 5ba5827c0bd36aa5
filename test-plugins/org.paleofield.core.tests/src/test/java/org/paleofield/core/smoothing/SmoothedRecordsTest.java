package org.paleofield.core.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.testing.Peers;

class SmoothedRecordsTest {
    private static final TableSpec SPEC = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("value"),
            ColumnSpec.number("sd"));
    private static final SmoothingSettings VALUES =
            new SmoothingSettings(0, 10_000, 500, 0.7, OptionalDouble.empty(), 0, 1000, 0, 2000);

    private final Reports reports = new Reports();

    /** Unsorted, with a repeated age; 30 times 0.7 falls just short of 21 in floating point. */
    @Test
    void valuesErrorsAndExtrapolatedAnomaliesEqualLoessInR() {
        RandomStream random = RandomStream.of(1);
        double[] ages = DoubleStream.generate(() -> 900 + 9500 * random.uniform())
                .limit(30)
                .toArray();
        ages[7] = ages[3];
        double[] values = Arrays.stream(ages)
                .map(age -> 27 + Math.sin(age / 2000) + 0.3 * random.normal())
                .toArray();
        Table.Builder builder = Table.builder(SPEC);
        IntStream.range(0, ages.length).forEach(i -> builder.add("A", 0, 0, ages[i], values[i], Double.NaN));
        Table plain = SmoothedRecords.of(builder.build(), VALUES, reports).values();
        Table anomalies = SmoothedRecords.of(builder.build(), SmoothingSettings.DEFAULT, reports)
                .values();

        List<double[]> r = Peers.r(
                        List.of("stats"),
                        """
                a <- lapply(strsplit(commandArgs(TRUE), ","), as.numeric); x <- a[[1]]
                fit <- function(y) loess(y ~ x, span = 0.7, degree = 2, surface = "direct", statistics = "exact")
                change <- function(y) predict(fit(y), data.frame(x = a[[4]])) - predict(fit(y), data.frame(x = 0))
                p <- predict(fit(a[[2]]), data.frame(x = a[[3]]), se = TRUE)
                se <- p$residual.scale * sqrt(rowSums(apply(diag(length(x)), 2, change)^2))
                for (v in list(p$fit, p$se.fit, change(a[[2]]), se)) writeLines(paste(sprintf("%.15g", v), collapse = ","))""",
                        joined(ages),
                        joined(values),
                        joined(plain.column("age_bp").numbers()),
                        joined(anomalies.column("age_bp").numbers()))
                .lines()
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();

        assertThat(plain.column("value").numbers()).containsExactly(r.get(0), within(1e-9));
        assertThat(plain.column("sd").numbers()).containsExactly(r.get(1), within(1e-9));
        assertThat(anomalies.column("anomaly").numbers()).containsExactly(r.get(2), within(1e-9));
        assertThat(anomalies.column("sd").numbers()).containsExactly(r.get(3), within(1e-9));
    }

    @Test
    void extendsARecordOnlyTowardsTheReferenceAgeAndSaysSo() {
        Table table = SmoothedRecords.of(
                        parabola(Table.builder(SPEC), "A", 1200, 3200, 100, 0.5).build(),
                        SmoothingSettings.DEFAULT,
                        reports)
                .values();

        assertThat(table.column("age_bp").numbers()).containsExactly(500, 1000, 1500, 2000, 2500, 3000);
        assertThat(table.column("anomaly").numbers())
                .containsExactly(new double[] {0.25, 1, 2.25, 4, 6.25, 9}, within(1e-8));
        assertThat(table.column("extrapolated_years").numbers()).containsExactly(700, 200, 0, 0, 0, 0);
        assertThat(reports.warnings).singleElement().asString().contains("Extrapolated", "A (1200 years)");
    }

    @Test
    void statedErrorsCountEvenIfTheSamplesDoNotScatter() {
        DoubleFunction<double[]> errors = sd -> SmoothedRecords.of(
                        parabola(Table.builder(SPEC), "A", 0, 3000, 100, sd).build(), VALUES, reports)
                .values()
                .column("sd")
                .numbers();

        assertThat(errors.apply(0.5)[3]).isBetween(0.5 / Math.sqrt(21), 0.5);
        assertThat(errors.apply(1)[3]).isCloseTo(2 * errors.apply(0.5)[3], within(1e-12));
        assertThatThrownBy(() -> errors.apply(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("rows 1, 2");
    }

    @Test
    void namesEachRecordThatIsScreenedOut() {
        Table.Builder table = parabola(Table.builder(SPEC), "good", 0, 9000, 300, 1);
        parabola(table, "coarse", 0, 12_000, 1500, 1);
        parabola(table, "old", 2100, 9000, 300, 1);
        parabola(table, "short", 0, 900, 100, 1);
        parabola(table, "sparse", 0, 3000, 1000, 1);

        var smoothed = SmoothedRecords.of(
                table.build(),
                new SmoothingSettings(0, 10_000, 500, 0.7, OptionalDouble.of(0), 2000, 1000, 2000, 2000),
                reports);

        assertThat(smoothed.values().column("site").texts()).containsOnly("good");
        assertThat(reports.warnings)
                .singleElement()
                .asString()
                .contains("coarse (one sample in 1500", "old (stops 2100", "short (covers only 900", "sparse (too few");
    }

    @Test
    void glacialPartOfALongCoreDoesNotBendTheHolocene() {
        Table.Builder table = Table.builder(SPEC);
        IntStream.rangeClosed(0, 520).forEach(i -> table.add("A", 0, 0, 250 * i, 250 * i < 15_000 ? 27 : 24, 0.3));

        Table smoothed = SmoothedRecords.of(table.build(), SmoothingSettings.DEFAULT, reports)
                .values();

        assertThat(smoothed.column("anomaly").numbers()).containsExactly(new double[20], within(1e-9));
        assertThat(reports.notes).anyMatch(note -> note.contains("Did not use 472 samples"));
    }

    @Test
    void warnsOfALongGapWithinARecord() {
        SmoothedRecords.of(
                parabola(parabola(Table.builder(SPEC), "A", 0, 2000, 100, 1), "A", 9000, 11_000, 100, 1)
                        .build(),
                VALUES,
                reports);

        assertThat(reports.warnings).singleElement().asString().contains("gap", "A (7000 years)");
    }

    private static Table.Builder parabola(Table.Builder table, String site, int from, int to, int step, double sd) {
        IntStream.iterate(from, age -> age <= to, age -> age + step)
                .forEach(age -> table.add(site, 0, 0, age, 20 + Math.pow(age / 1000.0, 2), sd));
        return table;
    }

    private static String joined(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
    }
}
