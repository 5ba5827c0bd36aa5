package org.paleofield.core.marine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.store.StoredValues;

class MarineCalibrationTest {
    private static final MarineCalibration PUBLISHED = MarineCalibration.published(MarineSettings.DEFAULT);

    private final RecordingMonitor monitor = new RecordingMonitor(Monitor.silent());

    private static Table rows(String proxy, String species, double age, double... values) {
        return Table.of(
                Column.ofTexts("proxy", Collections.nCopies(values.length, proxy)),
                Column.ofTexts("species", Collections.nCopies(values.length, species)),
                Column.ofNumbers("age_bp", Vectors.filled(values.length, age)),
                Column.ofNumbers("value", values));
    }

    private Table inverted(Table rows) {
        return SeaTemperatures.of(PUBLISHED, rows, Optional.empty(), monitor);
    }

    @Test
    void impossibleRowsAreNamed() {
        assertThatThrownBy(() -> inverted(rows("UK'37", "", 0, 0.5, 1.02)))
                .hasMessageContainingAll("row 2", "between 0 and 1");
        assertThatThrownBy(() -> inverted(rows("uk37", "", 0, 53))).hasMessageContaining("per cent");
        assertThatThrownBy(() -> inverted(rows("d18o", "C. wuellerstorfi", 0, 3)))
                .hasMessageContainingAll("wuellerstorfi", "pooled");
        for (String unknown : List.of("3", "有孔虫")) {
            assertThatThrownBy(() -> inverted(rows("d18o", unknown, 0, 3))).hasMessageContaining(unknown);
        }
        assertThatThrownBy(() -> inverted(rows("ldi", "", 0, 0.3))).hasMessageContaining("uk37, tex86");
        assertThatThrownBy(() -> inverted(rows("d18o", "ruber", 60_000, 0))).hasMessageContaining("sea_level_m");
    }

    @Test
    void aMissingSalinityIsReportedAndWidensTheError() {
        Table known = rows("Mg/Ca", "ruber", 0, 4)
                .with(Column.ofNumbers("ph", 8.1))
                .with(Column.ofNumbers("omega", 1.2))
                .with(Column.ofNumbers("reductive", 0));
        double with = inverted(known.with(Column.ofNumbers("salinity", 35)))
                .column("sd")
                .number(0);
        assertThat(monitor.findings()).noneMatch(finding -> finding.code().equals("assumed-seawater"));
        assertThat(inverted(known).column("sd").number(0))
                .isCloseTo(Math.hypot(with, 1.5 * 0.01722 / 0.06363), within(0.01));
        assertThat(monitor.findings())
                .filteredOn(finding -> finding.code().equals("assumed-seawater"))
                .singleElement()
                .matches(finding -> finding.text().contains("salinity"));
    }

    @Test
    void glacialIceIsNotTakenForCold() {
        Column water = Column.ofNumbers("d18osw", 0.3);
        double today = inverted(rows("d18o", "ruber", 0, -2).with(water))
                .column("value")
                .number(0);
        Table glacial = inverted(rows("d18o", "ruber", 21_000, -1).with(water));
        assertThat(glacial.column("value").number(0)).isCloseTo(today, within(0.01));
        assertThat(glacial.column("common_error").number(0)).isCloseTo(0.15 / 0.2422, within(0.01));
    }

    @Test
    void samplesShareTheErrorOfTheirCalibration() {
        Table samples = rows("tex86", "", 0, 0.3598, 0.3598).with(Column.ofTexts("site", List.of("A", "B")));
        SiteEstimates estimates = PUBLISHED.estimate(samples, monitor);
        // At 0 °C only the intercept's error counts.
        assertThat(Math.sqrt(estimates.covariance(0, 1).get(0, 0))).isCloseTo(0.0036 / 0.01087, within(0.003));
        assertThat(estimates.covariance(0, 0).sd(0)).isCloseTo(0.0705 / 0.01087, within(0.02));
    }

    @Test
    void aRefitOfTex86TellsTwoOceansApart() {
        RandomStream random = RandomStream.of(2);
        double[] lons = IntStream.range(0, 100)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : 181) + i / 10.0)
                .toArray();
        double[] temperatures = DoubleStream.generate(() -> 10 + 15 * random.uniform())
                .limit(100)
                .toArray();
        double[] values = new double[100];
        Arrays.setAll(values, i -> (i % 2 == 0 ? 0.25 : 0.35) + 0.014 * temperatures[i] + 0.01 * random.normal());
        Table tops = rows("tex86", "", 0, values)
                .with(Column.ofNumbers("lat", new double[100]))
                .with(Column.ofNumbers("lon", lons))
                .with(Column.ofNumbers("modern_sst", temperatures));
        Table found = CoreTops.of(tops, MarineSettings.DEFAULT, 2000, true, monitor)
                .calibration()
                .reconstruct(tops, monitor);
        // One line for both would miss by 3.6 K.
        assertThat(Moments.rootMeanSquare(Vectors.plus(found.column("value").numbers(), -1, temperatures)))
                .isLessThan(1);
    }

    @Test
    void aRefitFindsAnotherLineThatThePublishedOneFails() {
        RandomStream random = RandomStream.of(1);
        double[] temperatures = DoubleStream.generate(() -> 15 + 14 * random.uniform())
                .limit(200)
                .toArray();
        Table tops = rows(
                        "d18o",
                        "ruber",
                        0,
                        Arrays.stream(temperatures)
                                .map(t -> 1.5 - 0.2 * t - 0.27 + 0.2 * random.normal())
                                .toArray())
                .with(Column.ofNumbers("d18osw", new double[200]))
                .with(Column.ofNumbers("modern_sst", temperatures));
        MarineCalibration fitted =
                CoreTops.of(tops, MarineSettings.DEFAULT, 2000, true, monitor).calibration();
        var leastSquares = new org.apache.commons.math3.stat.regression.SimpleRegression();
        IntStream.range(0, 200)
                .forEach(i -> leastSquares.addData(
                        temperatures[i], tops.column("value").number(i) + 0.27));
        Coefficients fit = ((MarineCalibration) StoredValues.restore(fitted.toParts()))
                .refitted()
                .get("d18o ruber");
        assertThat(fit.mean())
                .containsExactly(new double[] {leastSquares.getIntercept(), leastSquares.getSlope()}, within(1e-3));
        assertThat(fit.covariance().sd(1)).isCloseTo(leastSquares.getSlopeStdErr(), within(1e-5));
        assertThat(monitor.findings()).extracting(Finding::code).containsExactly("coverage-ok", "skill-ok");

        CoreTops.of(tops, MarineSettings.DEFAULT, 2000, false, monitor);
        assertThat(monitor.findings()).extracting(Finding::code).contains("poor-coverage", "no-skill");
    }
}
