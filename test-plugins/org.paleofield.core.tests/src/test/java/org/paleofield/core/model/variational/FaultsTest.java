package org.paleofield.core.model.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.Seasons;

/** Inputs that are wrong, though they can be read. */
class FaultsTest {
    private final World world = new World(0.7, 30, 1);

    private static List<Finding> complaints(Fields ensemble, Table proxies) {
        return World.solve(ensemble, proxies).posterior().findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .toList();
    }

    private Table changed(IntPredicate rows, double by) {
        return world.table()
                .with(Column.ofNumbers(
                        "value",
                        IntStream.range(0, world.data.size())
                                .mapToDouble(row -> world.data.get(row).value() + (rows.test(row) ? by : 0))
                                .toArray()));
    }

    @Test
    void soundDataRaiseNothing() {
        assertThat(complaints(world.ensemble, world.table())).isEmpty();
    }

    @Test
    void anImpossibleValueIsRefusedWithItsRow() {
        assertThatThrownBy(() -> complaints(world.ensemble, changed(row -> row == 13, 980)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 14");
    }

    @Test
    void aTypoOfThirtyKelvinIsNamed() {
        assertThat(complaints(world.ensemble, changed(row -> row == 13, 30)))
                .anyMatch(finding ->
                        finding.code().equals("outlier") && finding.text().contains(": mtwa in row 14 "));
    }

    /** Winter values lie so near zero that their anomalies look possible. */
    @Test
    void winterAnomaliesTakenForValuesConflictWithThePrior() {
        Fields colder = world.ensemble.map(field -> field.name().equals("tas")
                ? field.withValues(
                        field.axes(),
                        Arrays.stream(field.values()).map(value -> value - 4).toArray())
                : field);
        Table winter = changed(row -> true, 2).where(row -> row % 3 == 2);
        List<String> outcome;
        try {
            outcome = complaints(colder, winter).stream().map(Finding::code).toList();
        } catch (InputException refusal) {
            outcome = List.of(refusal.getMessage());
        }
        assertThat(outcome).anyMatch(text -> text.equals("prior-conflict") || text.contains("anomalies"));
    }

    @Test
    void proxiesOfAnotherPeriodConflictWithThePrior() {
        assertThat(complaints(world.ensemble, changed(row -> true, -6).where(row -> row % 3 == 1)))
                .anyMatch(finding -> finding.code().equals("prior-conflict"));
    }

    @Test
    void aDuplicateMemberIsNamed() {
        Axis names = Axis.labelled(Axis.MEMBER, List.of("A", "B", "C", "D", "E"));
        Fields twice = world.ensemble.map(field -> {
            if (field.axis(Axis.MEMBER).isEmpty()) {
                return field;
            }
            double[] values = Vectors.concat(IntStream.of(0, 1, 2, 3, 1)
                    .mapToObj(k -> field.slice(Axis.MEMBER, k).values())
                    .toArray(double[][]::new));
            return field.withValues(
                    Stream.concat(Stream.of(names), field.axes().stream().skip(1))
                            .toList(),
                    values);
        });
        assertThat(complaints(twice, world.table()))
                .anyMatch(finding -> finding.code().equals("duplicate-member")
                        && finding.text().contains("B and E"));
    }

    @Test
    void aMemberInKelvinIsRefused() {
        Fields mixed = world.ensemble.map(field -> {
            double[] values = field.values().clone();
            int each = values.length / Seasons.MEMBERS;
            Arrays.setAll(values, i -> values[i] + (field.name().equals("tas") && i / each == 4 ? 273.15 : 0));
            return field.withValues(field.axes(), values);
        });
        assertThatThrownBy(() -> complaints(mixed, world.table()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("member 4")
                .hasMessageContaining("kelvin");
    }

    /** With a true rate of 1 %, more than 5 of 100 happens once in 2,000 times. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    @Tag("long")
    void freshSoundDataSeldomRaiseAnything(double siteSd) {
        int alarms = 0;
        double covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            var fresh = new World(0.8, siteSd, 30, seed);
            Analysis analysis = World.solve(fresh.ensemble, fresh.table());
            alarms += analysis.posterior().findings().stream()
                            .allMatch(finding -> finding.severity() == Finding.Severity.NOTE)
                    ? 0
                    : 1;
            for (int cell = 0; cell < fresh.anomaly.length; cell++) {
                double error = analysis.maps().get("mat_increment").value(0, cell) - fresh.anomaly[cell];
                covered +=
                        Math.abs(error) < 1.645 * analysis.maps().get("mat_sd").value(0, cell)
                                ? 0.01 / fresh.anomaly.length
                                : 0;
            }
        }
        assertThat(alarms).isLessThanOrEqualTo(5);
        assertThat(covered).isBetween(0.85, 0.95);
    }
}
