package org.paleofield.core.dating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.dating.AgeDepthSettings.Hiatus;
import org.paleofield.core.dating.AgeDepthSettings.Stratigraphy;
import org.paleofield.core.dating.AgeDepthSettings.Top;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.Resuming;
import org.paleofield.core.mcmc.SamplerSettings;

/** Cores whose true age is 1000 + 20 years for each cm, unless a test says otherwise. */
class ChronologiesTest {
    private static final AgeDepthSettings SHORT =
            AgeDepthSettings.DEFAULT.with(new SamplerSettings(4, 40, 50, false, 50, 1));

    private final RecordingMonitor monitor = new RecordingMonitor(Monitor.silent(2));
    private final Table.Builder dates = Table.builder(TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("lab_id"),
            ColumnSpec.number("depth_cm"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("sd")));

    private void date(String site, double offset, int... depths) {
        for (int depth : depths) {
            dates.add(site, site + depth, depth, 1000 + 20 * depth + offset, 30);
        }
    }

    private Chronologies fit(AgeDepthSettings settings, double... depths) {
        return Chronologies.fit(
                Dates.read(dates.build(), Curves.none(), Dates.Defaults.NONE, monitor),
                depths.length == 0 ? Optional.empty() : Optional.of(Table.of(Column.ofNumbers("depth_cm", depths))),
                settings,
                monitor);
    }

    @Test
    void namesAnOutlierAndPassesItByWhateverTheOrderOfTheRows() {
        date("A", 0, 100, 80, 60, 60, 20, 0);
        date("A", 1500, 40);
        Chronologies fitted = fit(AgeDepthSettings.DEFAULT, 40, 10, Double.NaN, 130, 100);
        assertThat(fitted.unconverged()).isEmpty();
        assertThat(fitted.cores().get(0).outliers())
                .extracting(date -> date.date().name())
                .containsExactly("A40");
        Table ages = ChronologyTables.ages(fitted);
        assertThat(ages.column("age_bp").number(0)).isCloseTo(1800, within(50.0));
        assertThat(ages.column("extrapolated").texts()).containsExactly("0", "0", "", "1", "0");
        assertThat(ages.column("age_sd").number(3))
                .isGreaterThan(2 * ages.column("age_sd").number(4));
        assertThat(monitor.findings())
                .extracting(Finding::code)
                .contains("convergence-ok", "outlying-date", "extrapolated-age", Finding.LEFT_OUT);

        double[] drawn = AgeModels.of(ChronologyTables.ensemble(fitted))
                .at("A", ages.column("age_bp").number(0));
        assertThat(drawn).hasSize(200);
        assertThat(Math.sqrt(Moments.variance(drawn)))
                .isCloseTo(ages.column("age_sd").number(0), within(30.0));
    }

    @Test
    void sectionsAreWholeAndFollowTheLengthAndTheDates() {
        date("Bacon", 0, 0, 98);
        date("Long", 0, 0, 1200);
        date("Short", 0, 0, 30);
        date("Dense", 0, IntStream.range(0, 60).map(i -> 20 * i).toArray());
        List<CoreChronology> cores =
                fit(SHORT.with(new SamplerSettings(4, 5, 10, false, 10, 1))).cores();
        assertThat(cores).extracting(core -> core.outline().size() - 1).containsExactly(20, 40, 20, 60);
        assertThat(cores.get(0).outline().get(20).depth()).isEqualTo(100);
        assertThat(cores.get(0).samples()).last().matches(age -> age.depth() == 98);
    }

    @Test
    void aHiatusTakesTheMissingYears() {
        date("A", 0, 0, 20, 45);
        date("A", 3000, 55, 80, 100);
        CoreChronology core = fit(SHORT.with(Stratigraphy.UNKNOWN.withHiatuses(List.of(new Hiatus("", 50)))), 50, 50.01)
                .cores()
                .get(0);
        assertThat(core.at(50).median()).isCloseTo(2000, within(60.0));
        assertThat(core.at(50.01).median()).isCloseTo(5000, within(60.0));
        assertThatThrownBy(() -> fit(SHORT.with(Stratigraphy.UNKNOWN.withHiatuses(List.of(new Hiatus("A", 500))))))
                .hasMessageContaining("does not lie between its dates");
    }

    @Test
    void oneDateNeedsAKnownTop() {
        date("A", 0, 100);
        assertThatThrownBy(() -> fit(SHORT, 50))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("one depth only", "top_age");
        CoreChronology core = fit(SHORT.with(Stratigraphy.UNKNOWN.withTop(new Top(0, 1000, 5))), 0, 50)
                .cores()
                .get(0);
        assertThat(core.at(0).sd()).isCloseTo(5, within(1.5));
        assertThat(core.at(50).median()).isCloseTo(2000, within(80.0));
    }

    @Test
    void noAgeLiesInTheFuture() {
        date("A", -2000, 60, 80, 100);
        assertThat(fit(SHORT, 0).cores().get(0).at(0).q025()).isBetween(-80.0, 0.0);
    }

    @Test
    void everyCoreResumesFromItsCheckpoints() {
        date("A", 0, 0, 30, 60, 100);
        date("B", 200, 0, 50, 100);
        Dates read = Dates.read(dates.build(), Curves.none(), Dates.Defaults.NONE, monitor);
        AgeDepthSettings settings = AgeDepthSettings.DEFAULT.with(new SamplerSettings(2, 40, 60, false, 60, 1));
        assertThat(Resuming.require(
                        own -> ChronologyTables.ensemble(Chronologies.fit(read, Optional.empty(), settings, own))))
                .isTrue();
    }

    @Test
    void badCoresAreNamedAndLeaveTheOthersAsTheyWere() {
        date("Good", 0, 0, 50, 100);
        CoreChronology alone = fit(SHORT).cores().get(0);
        date("Single", 0, 10);
        dates.add("Reversed", "r1", 0, 3000, 30).add("Reversed", "r2", 50, 2000, 30);
        Chronologies fitted = fit(SHORT);
        assertThat(fitted.refused()).containsOnlyKeys("Single", "Reversed");
        assertThat(fitted.refused().get("Reversed")).contains("do not grow older with depth");
        assertThat(fitted.cores().get(0).samples()).isEqualTo(alone.samples());
        assertThat(ChronologyTables.cores(fitted).rowCount()).isEqualTo(3);
        assertThat(fitted.unconverged().orElseThrow().text()).contains("Good");
    }
}
