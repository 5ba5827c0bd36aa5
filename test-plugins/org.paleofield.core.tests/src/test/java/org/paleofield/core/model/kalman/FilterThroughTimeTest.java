package org.paleofield.core.model.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.core.model.kalman.World.GRID;
import static org.paleofield.core.model.kalman.World.SILENT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.marine.MarineSettings;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regression.ProxyModelSettings;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Withholding;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.summary.SummaryMaps;

class FilterThroughTimeTest {
    private static final int CELLS = GRID.cells();
    private static final KalmanSettings EXACT = KalmanSettings.DEFAULT.withTuning(Tuning.NONE);
    private static final Field RUN = World.maps("tas", 1, World.years(1001, 1300));
    private static final Fields PRIOR = Fields.of(GRID, RUN);
    private static final Field TRUTH = World.maps("tas", 2, World.years(1801, 2000));
    private static final Table RECORDS = World.records(TRUTH, 1, 1, 3);

    private static double[] map(double[] all, int step) {
        return Arrays.copyOfRange(all, step * CELLS, (step + 1) * CELLS);
    }

    private static FilterResult ofRecords(Fields prior, Field observed, KalmanSettings settings) {
        return World.solve(
                KalmanInputs.of(prior, RECORDS)
                        .withModel(ProxyModels.fit(
                                RECORDS,
                                Fields.of(GRID, observed),
                                ProxyModelSettings.DEFAULT.withYears(1901, 2000),
                                SILENT)),
                settings);
    }

    @Test
    void aYearWithoutProxiesIsThePriorAndSaysSo() {
        FilterResult result = World.solve(
                KalmanInputs.of(
                        PRIOR,
                        new World.Rows()
                                .add(0, 1500, 1, 0.5)
                                .add(0, 1502, -1, 0.5)
                                .values()),
                EXACT);
        Draws draws = result.posterior().draws();
        Draws prior = result.posterior().prior().orElseThrow();

        assertThat(result.networks())
                .as("the first and last year share their gain")
                .isEqualTo(2);
        assertThat(draws.of("tas", CELLS)).isEqualTo(prior.of("tas", CELLS));
        assertThat(World.means(draws, "tas")[CELLS])
                .isCloseTo(
                        IntStream.range(0, 300)
                                .mapToDouble(t -> RUN.value(t, 0))
                                .average()
                                .orElseThrow(),
                        within(1e-6));
        assertThat(result.posterior().findings())
                .anyMatch(finding ->
                        finding.code().equals("no-proxies") && finding.text().contains("1501"))
                .anyMatch(finding ->
                        finding.code().equals("near-prior") && finding.text().contains("(1501)"));
        double[] change = Vectors.plus(draws.of("tas", 2 * CELLS), -1, draws.of("tas", 0));
        assertThat(Moments.variance(change) / Moments.variance(draws.of("tas", 0)))
                .as("the years' draws are independent")
                .isCloseTo(2, within(0.3));
        assertThat(result.indices().column("proxies").numbers()).containsExactly(1, 0, 1);
        assertThat(Verdict.of(result.posterior().findings()).outcome(Check.CONVERGENCE))
                .isEqualTo(Verdict.Outcome.DOES_NOT_APPLY);
    }

    @Test
    void tooFewMembersAreNamed() {
        Table proxies = new World.Rows().add(0, 1, 0.5).values();

        assertThatThrownBy(() -> World.solve(KalmanInputs.of(World.ensemble(2), proxies), EXACT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has 2 members");
        assertThat(World.solve(KalmanInputs.of(World.ensemble(6), proxies), EXACT)
                        .posterior()
                        .findings())
                .anyMatch(finding -> finding.code().equals("few-members"));
    }

    @Test
    void theValuesOfAStepAreAveragedAndSoIsThePrior() {
        var rows = new World.Rows();
        IntStream.range(1498, 1503).forEach(year -> rows.add(0, year, year - 1499, 1));
        double[] means = IntStream.range(0, 60)
                .mapToDouble(k -> IntStream.range(5 * k, 5 * k + 5)
                        .mapToDouble(t -> RUN.value(t, 0))
                        .average()
                        .orElseThrow())
                .toArray();
        double gain = Moments.variance(means) / (Moments.variance(means) + 1.0 / 5);

        Draws draws = World.solve(KalmanInputs.of(PRIOR, rows.values()), EXACT.withPeriod(Period.ALL.withStep(5)))
                .posterior()
                .draws();

        assertThat(draws.layout().get("tas").axes()).containsExactly(Axis.years(1500));
        assertThat(World.means(draws, "tas")[0])
                .isCloseTo(Moments.mean(means) + gain * (1 - Moments.mean(means)), within(1e-6));
    }

    /** Of five independent years, a perfect mean moves each by as much as itself, and removes a fifth of its variance. */
    @Test
    void aValueOfManyYearsInformsEachOfThem() {
        Fields prior = Fields.of(GRID, World.maps("tas", 5, World.years(1, 4000)));

        Draws draws = World.solve(
                        KalmanInputs.of(
                                prior,
                                new World.Rows()
                                        .add("slow", GRID.lat(0), GRID.lon(0), 1500, 5, 0.8, 0.001)
                                        .values()),
                        EXACT)
                .posterior()
                .draws();

        assertThat(draws.layout().get("tas").axes()).containsExactly(World.years(1498, 1502));
        assertThat(map(World.means(draws, "tas"), 4)[0]).isCloseTo(0.8, within(0.06));
        assertThat(Math.pow(World.sds(draws, "tas")[0], 2)).isCloseTo(0.8, within(0.07));
    }

    @Test
    void aMovingPriorIsTheFixedOneOfItsWindow() {
        Table proxies =
                new World.Rows().add(0, 1100, 1, 0.5).add(0, 1200, 1, 0.5).values();
        Fields window = PRIOR.map(
                field -> field.select(Axis.TIME, IntStream.rangeClosed(179, 219).toArray()));

        KalmanSettings moving = EXACT.withPeriod(Period.ALL.withWindow(41));
        assertThat(map(
                        World.means(
                                World.solve(KalmanInputs.of(PRIOR, proxies), moving)
                                        .posterior()
                                        .draws(),
                                "tas"),
                        100))
                .containsExactly(
                        map(
                                World.means(
                                        World.solve(KalmanInputs.of(window, proxies), EXACT)
                                                .posterior()
                                                .draws(),
                                        "tas"),
                                100),
                        within(1e-6));
        assertThatThrownBy(() -> World.solve(KalmanInputs.of(window, proxies), moving))
                .hasMessageContaining("near 1100");
    }

    @Test
    void theYearsBeforeTheCalibrationCannotReachTheResult() {
        double[] spoilt = TRUTH.values();
        Arrays.fill(spoilt, 0, 100 * CELLS, 9);
        KalmanSettings settings = KalmanSettings.DEFAULT.withYears(1890, 1910);

        FilterResult sound = ofRecords(PRIOR, TRUTH, settings);
        FilterResult other = ofRecords(PRIOR, TRUTH.withValues(TRUTH.axes(), spoilt), settings);

        assertThat(other.trials()).isEqualTo(sound.trials());
        assertThat(other.indices()).isEqualTo(sound.indices());
    }

    @Test
    void theYearsThatAreWantedDoNotChangeTheTuning() {
        Table staggered =
                RECORDS.where(row -> row >= 800 || RECORDS.column("year_ce").number(row) > 1900);
        KalmanInputs inputs = KalmanInputs.of(PRIOR, staggered)
                .withModel(ProxyModels.fit(
                        staggered, Fields.of(GRID, TRUTH), ProxyModelSettings.DEFAULT.withYears(1901, 2000), SILENT));
        KalmanSettings open = KalmanSettings.DEFAULT.withTuning(Tuning.NONE.withErrorFactor(Double.NaN));

        assertThat(World.solve(inputs, open.withYears(1816, 1816)).trials())
                .isEqualTo(World.solve(inputs, open.withYears(1900, 1910)).trials());
    }

    @Test
    void tuningAndMatchingMendATimidPriorAndValidationFindsItOut() {
        Fields timid = PRIOR.map(field -> field.withValues(
                field.axes(),
                Arrays.stream(field.values()).map(value -> 0.4 * value).toArray()));
        Function<KalmanSettings, FilterValidation> test = settings -> FilterValidation.of(
                ofRecords(timid, TRUTH, settings).posterior(),
                Optional.of(Fields.of(GRID, TRUTH)),
                FilterValidation.Settings.DEFAULT,
                SILENT);

        FilterValidation plain = test.apply(EXACT.withMatchSpread(false));
        assertThat(plain.years()).isEqualTo("1801 to 1900");
        assertThat(Verdict.of(plain.checked().findings()).outcome(Check.COVERAGE))
                .isEqualTo(Verdict.Outcome.FAILED);
        assertThat(test.apply(EXACT).score("cells", "filter", "coverage_90"))
                .isGreaterThan(plain.score("cells", "filter", "coverage_90") + 0.2);

        FilterValidation tuned = test.apply(KalmanSettings.DEFAULT.withMatchSpread(false));
        assertThat(tuned.score("cells", "filter", "coverage_90")).isBetween(0.85, 0.95);
        assertThat(tuned.score("cells", "filter", "ce")).isGreaterThan(0.45);
        assertThat(tuned.score("cells", "prior", "ce")).isCloseTo(0, within(0.05));
        assertThat(tuned.score("proxies", "filter", "crps")).isLessThan(tuned.score("proxies", "prior", "crps"));
        assertThat(Verdict.of(tuned.checked().findings()).grade()).isEqualTo(Verdict.Grade.PASSED);
    }

    @Test
    void calibrationYearsAreScoredOnlyWithAWarningAndAnswerNoCheck() {
        Posterior posterior =
                ofRecords(PRIOR, TRUTH, EXACT.withYears(1901, 2000)).posterior();

        FilterValidation validation = FilterValidation.of(
                posterior, Optional.of(Fields.of(GRID, TRUTH)), FilterValidation.Settings.DEFAULT, SILENT);

        assertThat(validation.scores().column("data").texts())
                .contains("calibration")
                .doesNotContain("instrumental");
        assertThat(validation.checked().findings())
                .anyMatch(finding -> finding.code().equals("no-test-years"));
    }

    @Test
    void withheldProxiesShowErrorsThatAreUnderstated() {
        RandomStream random = RandomStream.of(4);
        var rows = new World.Rows();
        for (int i = 0; i < 24 * CELLS; i++) {
            for (int copy = 0; copy < 2; copy++) {
                rows.add(
                        "site " + copy + " in " + (i % CELLS),
                        GRID.lat(i % CELLS),
                        GRID.lon(i % CELLS),
                        1801 + Math.floorDiv(i, CELLS),
                        1,
                        TRUTH.value(i / CELLS, i % CELLS) + 2 * random.normal(),
                        1);
            }
        }
        FilterResult result = World.solve(KalmanInputs.of(PRIOR, rows.values()), KalmanSettings.DEFAULT);

        assertThat(result.tuning().errorFactor()).isBetween(2.8, 5.7);
        for (boolean refit : List.of(false, true)) {
            CrossValidationSettings folds = CrossValidationSettings.DEFAULT
                    .with(new Withholding.InFolds(Withholding.Unit.CELL, 2))
                    .withAlwaysRefit(refit);
            assertThat(CrossValidation.run(result.posterior(), folds, SILENT)
                            .overall()
                            .get("coverage_90"))
                    .isBetween(0.85, 0.95);
        }
    }

    @Test
    void aWildValueAndAShiftOfAllValuesAreNamed() {
        var wild = new World.Rows();
        var shifted = new World.Rows();
        for (int i = 0; i < 3 * CELLS; i++) {
            wild.add(i % CELLS, 1801 + Math.floorDiv(i, CELLS), i == 17 ? 9 : TRUTH.value(i / CELLS, i % CELLS), 0.3);
            shifted.add(
                    i % CELLS,
                    1801 + Math.floorDiv(i, CELLS),
                    TRUTH.value(i / CELLS, i % CELLS) + (i < 2 * CELLS ? 0 : 6),
                    0.3);
        }

        assertThat(World.solve(KalmanInputs.of(PRIOR, wild.values()), EXACT)
                        .posterior()
                        .findings())
                .anyMatch(finding -> finding.code().equals(Check.OUTLIERS.code())
                        && finding.text().contains("site 5 in 1802"));
        assertThat(World.solve(KalmanInputs.of(PRIOR, shifted.values()), EXACT)
                        .posterior()
                        .findings())
                .anyMatch(finding -> finding.code().equals(Check.PRIOR_CONFLICT.code())
                        && finding.text().contains("1803"));
    }

    @Test
    void theStoredFormHoldsNoDrawsOfMapsAndGivesThemBack() {
        Posterior posterior = ofRecords(PRIOR, TRUTH, EXACT.withDraws(50)).posterior();
        var restored = (Posterior) StoredValues.restore(posterior.toParts());

        assertThat(posterior.draws().source().toParts().entries().values().stream()
                        .mapToLong(entry -> entry instanceof float[][] rows ? (long) rows.length * rows[0].length : 0)
                        .sum())
                .as("two maps and an index's draws for each year")
                .isEqualTo(200L * (2 * (CELLS + 1) + 50));
        assertThat(restored.draws().draw(7, "tas"))
                .isEqualTo(IntStream.range(0, 200 * CELLS)
                        .mapToDouble(value -> posterior.draws().get(7, value))
                        .toArray());
        assertThat(SummaryMaps.of(restored, Optional.empty(), 0.95, SILENT)
                        .get("tas_mean")
                        .value(30, 4))
                .isCloseTo(Moments.mean(posterior.draws().of("tas", 30 * CELLS + 4)), within(1e-6));
    }

    @Test
    void marineMeasurementsUpdateOneSliceOfAnomalies() {
        Fields sea =
                Fields.of(GRID, World.maps("sst", 1, World.members(200)), World.maps("tas", 1, World.members(200)));
        // By Tierney et al. (2020), an alkenone index of 0.533698 is 14.2 degrees, with an error of 1.4.
        Table proxies = Table.of(
                Column.ofTexts("proxy", List.of("uk37")),
                Column.ofNumbers("lat", GRID.lat(0)),
                Column.ofNumbers("lon", GRID.lon(0)),
                Column.ofNumbers("age_bp", 21_000),
                Column.ofNumbers("value", 0.533698),
                Column.ofNumbers("modern_sst", 16.2));

        Posterior posterior = World.solve(
                        KalmanInputs.of(sea, proxies).withModel(MarineCalibration.published(MarineSettings.DEFAULT)),
                        EXACT)
                .posterior();

        double mean = World.means(posterior.prior().orElseThrow(), "sst")[0];
        double variance = Math.pow(World.sds(posterior.prior().orElseThrow(), "sst")[0], 2);
        assertThat(posterior.layout().get("tas").axes()).isEmpty();
        assertThat(World.means(posterior.draws(), "tas")[0])
                .isCloseTo(mean + variance / (variance + 1.4 * 1.4) * (-2 - mean), within(0.04));
    }
}
