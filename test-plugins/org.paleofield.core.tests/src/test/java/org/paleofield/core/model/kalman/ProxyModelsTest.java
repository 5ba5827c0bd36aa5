package org.paleofield.core.model.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.core.model.kalman.World.GRID;
import static org.paleofield.core.model.kalman.World.SILENT;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regression.ProxyModelSettings;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.regression.RecordModel;
import org.paleofield.core.regression.Season;

class ProxyModelsTest {
    private static final Field TRUTH = World.maps("tas", 3, World.years(1901, 2000));
    private static final Fields OBSERVED = Fields.of(GRID, TRUTH);

    private static void add(World.Rows rows, String name, int cell, int first, IntToDoubleFunction valueOfYear) {
        IntStream.rangeClosed(first, 2000)
                .forEach(year ->
                        rows.add(name, GRID.lat(cell), GRID.lon(cell), year, 1, valueOfYear.applyAsDouble(year), 1));
    }

    @Test
    void namesEachRecordThatCannotBeUsed() {
        RandomStream random = RandomStream.of(1);
        var rows = new World.Rows();
        for (int cell = 0; cell < 4; cell++) {
            int own = cell;
            add(
                    rows,
                    "sound " + cell,
                    cell,
                    1901,
                    year -> 5 - 2 * TRUTH.value(year - 1901, own) + 0.2 * random.normal());
        }
        add(rows, "brief", 1, 1990, year -> TRUTH.value(year - 1901, 1));
        add(rows, "flat", 2, 1901, year -> 7);
        IntStream.range(1901, 2000).forEach(year -> rows.add("remote", -60, -100, year, 1, random.normal(), 1));

        ProxyModels models = ProxyModels.fit(rows.records(), OBSERVED, ProxyModelSettings.DEFAULT, SILENT);

        assertThat(models.table().column("status").texts().subList(3, 7))
                .containsExactly("kept", "too little overlap", "constant", "no instrumental cell in reach");
        assertThat(models.findings().stream()
                        .filter(finding -> finding.code().equals(Finding.LEFT_OUT))
                        .map(Finding::text))
                .satisfiesExactly(
                        text -> assertThat(text).contains("brief"),
                        text -> assertThat(text).contains("flat"),
                        text -> assertThat(text).contains("remote"));
        RecordModel model = models.models().get(0);
        assertThat(model.strongest().slope()).isCloseTo(-2, within(0.08));
        assertThat(model.intercept()).isCloseTo(5, within(0.08));
        assertThat(model.invertedSd()).isCloseTo(0.1, within(0.025));
    }

    /** Of 400 unrelated pairs 40 should pass, give or take 6. A test that takes the years as independent passes about 170. */
    @Test
    void screeningKeepsItsLevelAmongAutocorrelatedSeries() {
        RandomStream random = RandomStream.of(2);
        Grid grid = Grid.regular(0, 0, 2, 20, 20);
        Supplier<double[]> red = () -> DoubleStream.iterate(random.normal(), last -> 0.8 * last + 0.6 * random.normal())
                .limit(100)
                .toArray();
        double[][] climate = Stream.generate(red).limit(grid.cells()).toArray(double[][]::new);
        var rows = new World.Rows();
        for (int cell = 0; cell < grid.cells(); cell++) {
            double[] noise = red.get();
            for (int t = 0; t < 100; t++) {
                rows.add("noise " + cell, grid.lat(cell), grid.lon(cell), 1901 + t, 1, noise[t], 1);
            }
        }
        Field field =
                TRUTH.withValues(TRUTH.axes(), Matrices.of(100, grid.cells(), (t, cell) -> climate[cell][t]).data);

        assertThat(ProxyModels.fit(rows.records(), Fields.of(grid, field), ProxyModelSettings.DEFAULT, SILENT)
                        .models()
                        .size())
                .isBetween(20, 64);
    }

    private static Fields monthly(long seed) {
        Axis months = Axis.years(IntStream.range(0, 12 * 60)
                .mapToDouble(m -> 1941 + (m + 0.5) / 12)
                .toArray());
        return Fields.of(GRID, World.maps("tas", seed, months), World.maps("pr", seed + 1, months));
    }

    private static double mean(Field field, int year, int firstMonth, int cell) {
        return IntStream.range(firstMonth, firstMonth + 3)
                .mapToDouble(month -> field.value(12 * (year - 1941) + month - 1, cell))
                .average()
                .orElseThrow();
    }

    @Test
    void findsEachRecordsVariablesAndSeasonsAndTheFilterReadsThem() {
        Fields observed = monthly(4);
        RandomStream random = RandomStream.of(3);
        var rows = new World.Rows();
        add(rows, "summer", 0, 1942, year -> mean(observed.get("tas"), year, 6, 0) + 0.01 * random.normal());
        add(
                rows,
                "both",
                11,
                1942,
                year -> mean(observed.get("tas"), year, 6, 11)
                        + 3 * mean(observed.get("pr"), year, 0, 11)
                        + 0.1 * random.normal());

        ProxyModels models = ProxyModels.fit(rows.records(), observed, ProxyModelSettings.DEFAULT, SILENT);

        assertThat(models.models().get(0).strongest().season()).isEqualTo(Season.JUNE_AUGUST);
        assertThat(models.models().get(1).terms().stream().map(term -> term.variable() + " " + term.season()))
                .containsExactly("pr DECEMBER_FEBRUARY", "tas JUNE_AUGUST");

        // A perfect summer leaves three quarters of the variance of a year of independent months.
        KalmanSettings plain = KalmanSettings.DEFAULT
                .withTuning(Tuning.NONE.withLocalization(1000))
                .withYears(1950, 1950);
        Posterior posterior = World.solve(
                        KalmanInputs.of(monthly(6), rows.records()).withModel(models), plain)
                .posterior();
        assertThat(Math.pow(
                        World.sds(posterior.draws(), "tas")[0]
                                / World.sds(posterior.prior().orElseThrow(), "tas")[0],
                        2))
                .isBetween(0.5, 0.95);
        Fields yearly = Fields.of(GRID, TRUTH, TRUTH.named("pr").withUnit(""));
        assertThatThrownBy(() ->
                        World.solve(KalmanInputs.of(yearly, rows.records()).withModel(models), plain))
                .hasMessageContaining("no months");
    }

    @Test
    void aValueOfManyYearsIsRegressedOnTheirMean() {
        var rows = new World.Rows();
        for (int from = 0; from < 100; from += 4) {
            rows.add(
                    "slow",
                    GRID.lat(0),
                    GRID.lon(0),
                    1902.5 + from,
                    4,
                    3
                            * IntStream.range(from, from + 4)
                                    .mapToDouble(t -> TRUTH.value(t, 0))
                                    .average()
                                    .orElseThrow(),
                    1);
        }

        assertThat(ProxyModels.fit(rows.records(), OBSERVED, ProxyModelSettings.DEFAULT, SILENT)
                        .models()
                        .get(0)
                        .strongest()
                        .slope())
                .isCloseTo(3, within(1e-9));
    }
}
