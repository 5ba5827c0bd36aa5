package org.paleofield.core.dating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;

/** On straight curves a calibrated date is normal, with a mean and a spread that can be written down. */
class CalibratedDatesTest {
    private static final double NONE = Double.NaN;

    /** 100 + 0.8 t ± 30 for the air, and 400 years more for the sea. */
    private static final Table STRAIGHT = Table.builder(Curves.COLUMNS)
            .add("intcal20", 0, 100, 30)
            .add("intcal20", 20_000, 16_100, 30)
            .add("marine20", 20_000, 16_500, 30)
            .add("marine20", 0, 500, 30)
            .build();

    private final RecordingMonitor monitor = new RecordingMonitor(Monitor.silent(1));

    private Table calibrate(Table curves, Column... columns) {
        return Calibration.of(
                        Dates.read(Table.of(columns), Curves.of(curves), Dates.Defaults.NONE, monitor), 0.95, monitor)
                .dates();
    }

    @Test
    void curvesMixturesOffsetsAndCalendarDatesStandInOneTable() {
        Table dates = calibrate(
                STRAIGHT,
                Column.ofNumbers("age_c14", 4100, 4600, 4225, NONE, NONE, 4100),
                Column.ofNumbers("f14c", NONE, NONE, NONE, Math.exp(-4100 / 8033.0), NONE, NONE),
                Column.ofNumbers("f14c_sd", NONE, NONE, NONE, 40 / 8033.0 * Math.exp(-4100 / 8033.0), NONE, NONE),
                Column.ofNumbers("age_bp", NONE, NONE, NONE, NONE, 5000, NONE),
                Column.ofNumbers("sd", 40, 40, 40, NONE, 20, 40),
                Column.ofNumbers("delta_r", NONE, 100, 100, NONE, 100, NONE),
                Column.ofNumbers("delta_r_sd", NONE, 120, NONE, NONE, NONE, NONE),
                Column.ofTexts("curve", List.of("", "Marine20", "25% marine20 + 0.75 intcal20", "1", "", "0")));
        assertThat(dates.column("age_bp").numbers())
                .containsExactly(new double[] {5000, 5000, 5000, 5000, 5000, 4100}, within(0.2));
        assertThat(dates.column("age_sd").numbers())
                .containsExactly(new double[] {62.5, 162.5, 62.5, 62.5, 20, 40}, within(0.2));
        assertThat(dates.column("age_q975").number(0)).isCloseTo(5000 + 1.96 * 62.5, within(0.2));
        assertThat(dates.column("ranges").text(0)).startsWith("5122 to 4878 (95");
        assertThat(monitor.findings()).allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
    }

    @Test
    void aCurveThatTurnsBackGivesARangeForEachCrossingInProportionToItsFlatness() {
        var curve = CalibrationCurve.of(
                "zigzag", new double[] {0, 1000, 3000}, new double[] {100, 1100, 100}, new double[3]);
        List<CalibratedDate.Range> ranges =
                CalibratedDate.of(LabDate.of("", "", 0, 600, 20, curve)).ranges(0.95);
        assertThat(ranges).hasSize(2);
        assertThat(ranges.get(0).youngest()).isCloseTo(500 - 1.96 * 20, within(1.0));
        assertThat(ranges.get(1).oldest()).isCloseTo(2000 + 1.96 * 40, within(1.0));
        assertThat(ranges.get(1).probability()).isCloseTo(0.95 * 2 / 3, within(0.005));
    }

    @Test
    void datesOffTheCurveKeepTheirRowsAndSayWhy() {
        Table dates = calibrate(
                STRAIGHT,
                Column.ofNumbers("age_c14", 4100, 17_000, -900, 4100, 16_080),
                Column.ofNumbers("sd", 40, 200, 30, 0, 40));
        assertThat(dates.column("age_bp").numbers()).hasSize(5);
        assertThat(dates.column("remark").text(1)).contains("beyond the old end");
        assertThat(dates.column("remark").text(2)).contains("post-bomb");
        assertThat(dates.column("remark").text(3)).contains("not positive");
        assertThat(dates.column("age_bp").isMissing(1)).isTrue();
        assertThat(monitor.findings()).extracting(Finding::code).contains(Finding.LEFT_OUT, "end-of-curve");
    }

    @Test
    void aBombCurveCalibratesAPostBombDate() {
        Table bomb = Table.builder(Curves.COLUMNS)
                .add("bomb", -60, -400, 10)
                .add("bomb", -20, -3600, 10)
                .build();
        Table dates =
                calibrate(bomb, Column.ofNumbers("pmc", 100 * Math.exp(2000 / 8033.0)), Column.ofNumbers("sd", 0.4));
        assertThat(dates.column("age_bp").number(0)).isCloseTo(-40, within(0.11));
    }

    @Test
    void aMissingCurveSaysWhereCurvesArePublishedAndNoOtherStandsInForIt() {
        Table air = Table.builder(Curves.COLUMNS)
                .add("curve", 0, 100, 30)
                .add("curve", 20_000, 16_100, 30)
                .build();
        Column age = Column.ofNumbers("age_c14", 4100);
        Column sd = Column.ofNumbers("sd", 40);
        assertThatThrownBy(() -> calibrate(air, age, sd, Column.ofTexts("curve", List.of("marine20"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("marine20", "intcal.org");
        assertThatThrownBy(() -> Dates.read(Table.of(age, sd), Curves.none(), Dates.Defaults.NONE, monitor))
                .hasMessageContaining("intcal.org");
        assertThatThrownBy(() ->
                        calibrate(STRAIGHT, age, sd, Column.ofTexts("curve", List.of("0.5 marine20 + 0.7 intcal20"))))
                .hasMessageContaining("add up to 1");
    }
}
