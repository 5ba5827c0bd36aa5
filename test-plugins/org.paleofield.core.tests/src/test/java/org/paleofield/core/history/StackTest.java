package org.paleofield.core.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

class StackTest {
    private static final StackSettings SETTINGS =
            StackSettings.DEFAULT.withSteps(0, 10_000, 1000).withReference(1000, 1000);

    private final Table.Builder rows = builder();

    private static Table.Builder builder() {
        return Table.builder(TableSpec.of(ColumnSpec.text("site"))
                .plus(Stream.of("lat", "lon", "age_bp", "value", "sd", "age_sd")
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
    }

    private void record(
            String site, double lat, double lon, int from, int to, int spacing, DoubleUnaryOperator history) {
        for (int age = from; age <= to; age += spacing) {
            rows.add(site, lat, lon, age, history.applyAsDouble(age), 0, 0);
        }
    }

    private static double at(Table values, String column, int step) {
        return Stack.of(values, Optional.empty(), SETTINGS, Monitor.silent())
                .table()
                .column(column)
                .number(step);
    }

    @Test
    void theMeanDoesNotJumpWhereAWarmRecordEnds() {
        record("warm", 10, 0, -500, 5500, 100, age -> 28 - age / 1000);
        record("mild", 20, 50, 2500, 10_500, 500, age -> 20 - age / 1000);
        record("cold", -70, 0, 6500, 10_500, 2000, age -> -30 - age / 1000);
        assertThat(at(rows.build(), "mean", 10)).isCloseTo(-9, within(1e-4));
        assertThat(at(rows.build(), "records", 0)).isEqualTo(1);
    }

    @Test
    void aCrowdedCellCountsOnce() {
        for (int copy = 0; copy < 9; copy++) {
            record("crowd " + copy, 41, 1, -500, 10_500, 500, age -> age / 1000);
        }
        record("lone", 41, 100, -500, 10_500, 500, age -> 0);
        // The crowd's share is uniform between 0 and 1, so 500 draws leave a standard error of 0.12.
        assertThat(at(rows.build(), "mean", 10)).isCloseTo(4.5, within(0.4));
    }

    @Test
    void aSharedErrorDoesNotAverageOut() {
        for (int site = 0; site < 20; site++) {
            record("site " + site, 40, 10 * site, -500, 10_500, 500, age -> age / 1000);
        }
        Table values = rows.build();
        Table shared = values.with(Column.ofNumbers(
                "calibration_error_1",
                Arrays.stream(values.column("value").numbers())
                        .map(value -> 0.1 * value)
                        .toArray()));
        assertThat(at(shared, "sd", 10)).isCloseTo(0.9, within(0.1));
    }

    @Test
    void errorsOfAgeBecomeErrorsOfValueOnATrend() {
        record("only", 40, 0, -3000, 14_000, 500, age -> age / 1000);
        Table values = rows.build();
        Table uncertain = values.with(Column.ofNumbers(
                "age_sd",
                Arrays.stream(values.column("age_bp").numbers())
                        .map(age -> age > 5000 ? 200 : 0)
                        .toArray()));
        assertThat(at(uncertain, "sd", 10)).isCloseTo(0.19, within(0.025));
        assertThat(at(uncertain, "sd", 3)).isCloseTo(0, within(1e-6));
    }

    @Test
    void intervalsHoldTheMeanOfAWorldThatWasSampledByChance() {
        RandomStream random = RandomStream.of(4);
        int worlds = 60;
        int covered = 0;
        for (int world = 0; world < worlds; world++) {
            Table.Builder values = builder();
            for (int site = 0; site < 30; site++) {
                double lat = Math.toDegrees(Math.asin(2 * random.uniform() - 1));
                double trend = 1 + 0.5 * random.normal();
                for (int age = -500; age <= 10_500; age += 1000) {
                    values.add("site " + site, lat, 12 * site, age, trend * age / 1000 + 0.5 * random.normal(), 0.5, 0);
                }
            }
            Table stack = Stack.of(values.build(), Optional.empty(), SETTINGS.withDraws(100, world), Monitor.silent())
                    .table();
            covered += stack.column("q05").number(10) < 9 && stack.column("q95").number(10) > 9 ? 1 : 0;
        }
        // Right intervals fall short of this in under 1 % of seeds.
        assertThat(covered).isGreaterThanOrEqualTo(48);
    }

    @Test
    void twoTimeSlicesGiveTheirDifference() {
        for (int site = 0; site < 6; site++) {
            int young = 1500 + 200 * site;
            record("site " + site, 40, 10 * site, young, young + 19_000, 19_000, age -> age > 10_000 ? 17 : 20);
        }
        Stack stack = Stack.of(rows.build(), Optional.empty(), StackSettings.DEFAULT, Monitor.silent());
        assertThat(stack.records()).isEqualTo(6);
        assertThat(stack.table().column("mean").numbers()).containsExactly(new double[] {0, -3}, within(0.1));
    }

    @Test
    void differentVariablesAreNotAveraged() {
        record("a", 0, 0, 0, 1000, 1000, age -> 1);
        assertThatThrownBy(() -> at(rows.build().with(Column.ofTexts("variable", List.of("sst", "map"))), "mean", 0))
                .hasMessageContaining("variable=sst");
    }
}
