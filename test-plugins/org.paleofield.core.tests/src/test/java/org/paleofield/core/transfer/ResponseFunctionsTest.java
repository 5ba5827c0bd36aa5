package org.paleofield.core.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.internal.FittedResponses;
import org.paleofield.testing.Peers;

class ResponseFunctionsTest {
    private static final List<String> TWO = List.of("mat", "tjul");
    private static final ResponseSettings FIXED = Pollen.settings(true, OptionalDouble.of(1));
    private static final Table MODERN = Pollen.modern(List.of("mat"), 300, 4, 1, 2);

    private static ResponseFunctions fit(Table modern, ResponseSettings settings) {
        return ResponseFunctions.fit(modern, settings, Monitor.silent());
    }

    private static double score(ResponseFunctions fitted, String metric) {
        Table scores = fitted.validation();
        return scores.where(row -> scores.column("metric").text(row).equals(metric))
                .column("value")
                .number(0);
    }

    /** The prior N(0, 10) moves probabilities by a few parts in ten thousand at this sample size. */
    @Test
    void agreesWithGlm(@TempDir Path folder) throws IOException {
        Table modern = Pollen.modern(TWO, 5000, 1, 1, 1);
        Path file = folder.resolve("modern.txt");
        Files.write(
                file,
                IntStream.range(0, 5000)
                        .mapToObj(row -> Stream.of("mat", "tjul", "t0")
                                .map(name -> modern.column(name).text(row))
                                .collect(Collectors.joining(" ")))
                        .toList());
        double[] theirs = Arrays.stream(
                        Peers.r(List.of(), """
                d <- read.table(commandArgs(TRUE))
                m <- glm(V3 > 0 ~ V1 * V2 + I(V1^2) + I(V2^2), binomial, d)
                p <- predict(m, d[1:20, ], se.fit = TRUE)
                cat(plogis(p$fit), p$se.fit)""", file.toString()).strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();

        var fitted = (FittedResponses) fit(modern, FIXED);

        RandomStream random = RandomStream.of(1);
        for (int row = 0; row < 20; row++) {
            double[] climate = {
                modern.column("mat").number(row), modern.column("tjul").number(row)
            };
            double[] logits = DoubleStream.generate(() -> Vectors.dot(
                            fitted.drawCoefficients(random)[0], fitted.basis().terms(climate)))
                    .limit(2000)
                    .toArray();
            assertThat(fitted.probability(0, climate)).isCloseTo(theirs[row], within(2e-3));
            assertThat(Math.sqrt(Moments.variance(logits))).isCloseTo(theirs[20 + row], withinPercentage(25));
        }
    }

    @Test
    void aLocalReconstructionIsTheNormalisedLikelihood() {
        ResponseFunctions fitted = fit(MODERN, Pollen.settings(true, OptionalDouble.of(0.7)));
        var range = Arrays.stream(MODERN.column("mat").numbers()).summaryStatistics();
        double span = range.getMax() - range.getMin();
        double[] sums = new double[3];
        for (int i = 0; i < 10_000; i++) {
            double c = range.getMin() + span * (1.2 * (i + 0.5) / 10_000 - 0.1);
            double likelihood = 1;
            for (int t = 0; t < 4; t++) {
                likelihood *=
                        MODERN.column("t" + t).number(0) > 0 ? fitted.probability(t, c) : 1 - fitted.probability(t, c);
            }
            Vectors.addScaled(sums, Math.pow(likelihood, 0.7), new double[] {1, c, c * c});
        }

        Table local = fitted.reconstruct(MODERN, Monitor.silent());

        assertThat(local.column("value").number(0)).isCloseTo(sums[1] / sums[0], within(1e-3));
        assertThat(local.column("sd").number(0))
                .isCloseTo(Math.sqrt(sums[2] / sums[0] - Math.pow(sums[1] / sums[0], 2)), within(1e-3));
    }

    @Test
    void thePowerUndoesTaxaThatRepeatEachOther() {
        Table repeated = Pollen.modern(List.of("mat"), 2000, 12, 4, 3);
        var reports = new Reports();

        ResponseFunctions chosen = fit(repeated, Pollen.settings(true, OptionalDouble.empty()));
        ResponseFunctions published = ResponseFunctions.fit(repeated, FIXED, reports);

        assertThat(chosen.power()).isCloseTo(0.25, within(0.05));
        assertThat(score(chosen, "coverage_90")).isCloseTo(0.9, within(0.02));
        assertThat(score(published, "coverage_90")).isLessThan(0.7);
        assertThat(reports.warnings).anyMatch(warning -> warning.contains("too confident"));
    }

    @Test
    void preselectionCountsARepeatedTaxonOnce() {
        Table once = Pollen.modern(List.of("mat"), 300, 3, 1, 4);
        Table thrice = Pollen.modern(List.of("mat"), 300, 3, 3, 4);
        ResponseSettings preselected = FIXED.withLikelihood(false, 1e-3, OptionalDouble.of(1));

        assertThat(fit(thrice, preselected)
                        .reconstruct(thrice, Monitor.silent())
                        .column("sd")
                        .numbers())
                .containsExactly(
                        fit(once, preselected)
                                .reconstruct(once, Monitor.silent())
                                .column("sd")
                                .numbers(),
                        within(1e-9));
    }

    @Test
    void artificialAbsencesRuleOutAWinterWarmerThanSummer() {
        Table all = Pollen.modern(List.of("mtwa", "mtco"), 600, 1, 1, 5);
        Table possible = all.where(
                row -> all.column("mtco").number(row) < all.column("mtwa").number(row));
        Table everywhere = possible.with(Column.ofNumbers("t0", Vectors.filled(possible.rowCount(), 10)));

        ResponseFunctions fitted = fit(everywhere, FIXED);

        assertThat(fitted.probability(0, 13, 7)).isGreaterThan(0.99);
        assertThat(fitted.probability(0, 7, 13)).isLessThan(0.01);
    }

    @Test
    void countsPercentagesAndSpellingsGiveOneResult() {
        ResponseFunctions fitted = fit(MODERN, FIXED);
        Table counts =
                Table.of(Column.ofNumbers("t0", 1, 30), Column.ofNumbers("t1", 199, 0), Column.ofNumbers("t2", 0, 70));
        Table percent = Table.of(
                Column.ofNumbers("T0 ", 0.5, 30),
                Column.ofNumbers(" t1", 99.5, Double.NaN),
                Column.ofNumbers("T2", 0, 70));
        Table binary =
                Table.of(Column.ofNumbers("t0", 0, 1), Column.ofNumbers("t1", 1, 0), Column.ofNumbers("t2", 0, 1));

        assertThat(fitted.reconstruct(percent, Monitor.silent()))
                .isEqualTo(fitted.reconstruct(counts, Monitor.silent()))
                .isEqualTo(fitted.reconstruct(binary, Monitor.silent()));
    }

    @Test
    void whatIsLeftOutIsReported() {
        ResponseFunctions fitted = fit(
                MODERN.with(MODERN.column("t3").named("Quercus")).without("t3"),
                FIXED.withLikelihood(false, 0, OptionalDouble.of(1)));
        var reports = new Reports();

        Table local = fitted.reconstruct(
                Table.of(Column.ofNumbers("t0", 50, 0, 0), Column.ofNumbers("Qercus", 50, 80, 0)), reports);

        assertThat(local.rowCount()).isEqualTo(1);
        assertThat(String.join("\n", reports.warnings))
                .contains("no grains: row 3", "Qercus (75 %; is it Quercus?)", "1 of 2 fossil samples");
    }

    @Test
    void unusableCalibrationsAreRefused() {
        assertThatThrownBy(() -> fit(MODERN.without("mat"), FIXED)).hasMessageContaining("climate variable's name");
        assertThatThrownBy(() -> fit(MODERN, FIXED.withMinPresences(1000)))
                .hasMessageContaining("Lower the setting 'min_presences'");
        assertThatThrownBy(() -> fit(MODERN.with(Column.ofNumbers("mat", new double[300])), FIXED))
                .hasMessageContaining("the same mat");
        assertThatThrownBy(() -> fit(
                        MODERN.with(MODERN.column("lat").named("mtco"))
                                .with(MODERN.column("mat").named("mtwa")),
                        FIXED))
                .hasMessageContaining("swapped");
    }

    @Test
    void opensAsItWasStored() {
        ResponseFunctions fitted = fit(MODERN, Pollen.settings(false, OptionalDouble.empty()));
        var restored = (ResponseFunctions) StoredValues.restore(fitted.toParts());

        assertThat(restored.settings()).isEqualTo(fitted.settings());
        assertThat(restored.calibration()).isEqualTo(fitted.calibration());
        assertThat(restored.validation()).isEqualTo(fitted.validation());
        assertThat(restored.reconstruct(MODERN, Monitor.silent()))
                .isEqualTo(fitted.reconstruct(MODERN, Monitor.silent()));
    }
}
