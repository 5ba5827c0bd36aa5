package org.paleofield.core.model.multicore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.store.StoredValues;
import org.paleofield.testing.Folders;

class MultiCoreProblemTest {
    private static final MultiCoreSettings BRIEF =
            MultiCoreSettings.RECOMMENDED.with(new SamplerSettings(2, 60, 60, false, 60, 1));

    private final Reports reports = new Reports();
    private final Table modern = Lakes.modern(40);
    private final Table fossil = Lakes.fossil(2, 8);

    static Stream<Arguments> modesAndFits() {
        return Stream.of(Mode.values()).flatMap(mode -> Stream.of(Fit.values()).map(fit -> Arguments.of(mode, fit)));
    }

    @ParameterizedTest
    @CsvSource({
        "SPATIO_TEMPORAL, SHARED_ERROR",
        "SPATIO_TEMPORAL, TWO_STAGE",
        "SHARED, TWO_STAGE",
        "INDEPENDENT, TWO_STAGE",
        "SHARED, CUT",
        "INDEPENDENT, JOINT"
    })
    void convergesOnTheTrueHistory(Mode mode, Fit fit) {
        Posterior posterior =
                solve(modern, fossil, MultiCoreSettings.RECOMMENDED.with(mode).with(fit));
        assertThat(posterior.convergence().converged())
                .as(posterior.convergence().explanation())
                .isTrue();
        MultiCoreResults results = MultiCoreResults.of(posterior);
        Table histories = results.histories();
        assertThat(histories.rowCount()).isEqualTo(mode == Mode.INDEPENDENT ? 16 : 32);
        assertThat(histories.column("support").texts())
                .filteredOn("sampled"::equals)
                .hasSize(16);
        for (int row = 0; row < histories.rowCount(); row++) {
            double low = histories.column("band_low").number(row);
            double high = histories.column("band_high").number(row);
            assertThat(Lakes.history(histories.column("age_bp").number(row))).isBetween(low, high);
            assertThat(histories.column("hdi_high").number(row)
                            - histories.column("hdi_low").number(row))
                    .isLessThan(high - low);
        }
        for (int core = 0; core < 2; core++) {
            assertThat(results.cores().column("peak_age_bp").number(core)).isBetween(600.0, 1300.0);
            assertThat(results.cores().column("hdi_width").number(core)).isLessThan(2);
        }
        Table curves = results.responses();
        double atOnePoint = Arrays.stream(
                        curves.where(row -> row % 41 == 7).column("mean").numbers())
                .sum();
        assertThat(atOnePoint).isCloseTo(mode == Mode.INDEPENDENT ? 200 : 100, within(1e-6));
    }

    @Test
    void doesNotDependOnTheUnit() {
        Table inTenths = modern.without("mat")
                .with(Column.ofNumbers(
                        "map",
                        Arrays.stream(modern.column("mat").numbers())
                                .map(x -> 500 + 100 * x)
                                .toArray()));
        MultiCoreSettings settings = MultiCoreSettings.CALIBRATED.with(Mode.SHARED);
        Table plain = histories(modern, fossil, settings);
        Table scaled = histories(
                inTenths,
                fossil.without("modern_mat").with(Column.ofNumbers("modern_map", Vectors.filled(16, 900))),
                settings);
        for (int row = 0; row < plain.rowCount(); row++) {
            double sd = plain.column("sd").number(row);
            assertThat((scaled.column("mean").number(row) - 500) / 100)
                    .isCloseTo(plain.column("mean").number(row), within(0.3 * sd));
            assertThat(scaled.column("sd").number(row) / 100).isCloseTo(sd, withinPercentage(20));
        }
    }

    @ParameterizedTest
    @EnumSource(Fit.class)
    void doesNotDependOnThreadsOrOnBeingStored(Fit fit) {
        MultiCoreProblem problem = MultiCoreProblem.of(modern, fossil, Optional.empty(), BRIEF.with(fit), reports);
        var restored = (MultiCoreProblem) StoredValues.restore(problem.toParts());
        assertThat(MultiCoreResults.of(restored.solve(Monitor.silent(1))))
                .isEqualTo(MultiCoreResults.of(problem.solve(Monitor.silent(3))));
    }

    @ParameterizedTest
    @MethodSource("modesAndFits")
    void awkwardCoresGiveFiniteResultsAndWarnings(Mode mode, Fit fit) {
        Table awkward = Lakes.set(fossil, "age_bp", row -> row == 2 || row == 9, 250 + 1e-9);
        awkward = Lakes.set(awkward, "age_bp", row -> row == 4, 750.01);
        awkward = Lakes.set(awkward, "age_bp", row -> row == 12, Double.NaN);
        awkward = Lakes.set(Lakes.withoutGrains(awkward, 6), "Abies", row -> row < 8, 0);
        awkward = Lakes.set(awkward, "lat", row -> true, 61)
                .rows(RandomStream.of(1).permutation(16));
        assertFinite(histories(
                Lakes.set(modern, "Erica", row -> true, 0),
                awkward,
                BRIEF.with(mode).with(fit)));
        assertThat(String.join("\n", reports.warnings))
                .contains("with the age of another", "which have no age", "with no grains", "Erica");
        assertThat(reports.notes).anyMatch(note -> note.contains("'A' has 4 of the 5 training taxa"));
    }

    @ParameterizedTest
    @MethodSource("modesAndFits")
    void aSingleCoreOrASingleSampleIsEnough(Mode mode, Fit fit) {
        assertFinite(histories(modern, Lakes.fossil(1, 5), BRIEF.with(mode).with(fit)));
        assertFinite(histories(modern, Lakes.fossil(1, 1), BRIEF.with(mode).with(fit)));
    }

    @Test
    void refusesWhatItCannotUse() {
        assertRefused(modern, fossil.without("modern_mat"), "no column 'modern_mat'");
        assertRefused(modern, fossil.without("age_bp"), "no column 'age_bp'");
        assertRefused(modern, fossil.without("lat"), "coordinates of the cores A, B");
        assertRefused(modern.without("lon"), fossil, "coordinates of every training sample");
        assertRefused(modern, Lakes.set(fossil, "modern_mat", row -> true, 47), "in one unit");
        assertRefused(modern, Lakes.set(fossil, "modern_mat", row -> row == 3, 5), "differ in modern_mat");
        assertRefused(modern, Lakes.set(fossil, "modern_mat", row -> row > 7, Double.NaN), "'B' has no modern value");
        assertRefused(Lakes.set(modern, "mat", row -> true, 3), fossil, "all with the same value");
        assertRefused(modern.where(row -> row < 3), fossil, "at least 5");
    }

    @Test
    void refusesWhatCannotFitBeforeBuildingIt() {
        // 3,000 cores with ages of their own have 27 million values in each draw.
        Table many = fossil.rows(new int[9000]);
        Table cores = many.with(Column.ofTexts(
                        "site",
                        IntStream.range(0, 9000)
                                .mapToObj(row -> "core " + row / 3)
                                .toList()))
                .with(Column.ofNumbers(
                        "age_bp", IntStream.range(0, 9000).asDoubleStream().toArray()));
        assertThatThrownBy(() -> solve(modern, cores, MultiCoreSettings.RECOMMENDED))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cores at", "needs about", "GB");
    }

    @Test
    void refusesResponsesTooNarrowToTabulate() {
        Table wide = modern.without("mat")
                .with(Column.ofNumbers(
                        "map",
                        Arrays.stream(modern.column("mat").numbers())
                                .map(x -> 3e3 * x)
                                .toArray()));
        assertThatThrownBy(() -> solve(
                        wide,
                        fossil.with(fossil.column("modern_mat").named("modern_map")),
                        BRIEF.with(MultiCoreSettings.Priors.PUBLISHED)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Take the priors from the training set");
    }

    @ParameterizedTest
    @EnumSource(names = {"TWO_STAGE", "SHARED_ERROR"})
    void crossValidationNeverSeesTheWithheldValue(Fit fit) {
        var withheld = new BitSet();
        withheld.set(20);
        List<double[]> forecasts = Stream.of(modern, Lakes.set(modern, "mat", row -> row == 20, 40))
                .map(table -> MultiCoreProblem.of(table, fossil, Optional.empty(), BRIEF.with(fit), reports))
                .map(problem -> problem.forecast(problem.solveWithout(withheld, 1, reports), 20, RandomStream.of(1)))
                .map(forecast -> ((Forecast.Values) forecast).posterior())
                .toList();
        assertThat(forecasts.get(1)).isEqualTo(forecasts.get(0));
        double sd = Math.sqrt(Moments.variance(forecasts.get(0)));
        assertThat(sd).isBetween(0.1, 0.8);
        assertThat(Moments.mean(forecasts.get(0)))
                .isCloseTo(modern.column("mat").number(20), within(3.5 * sd));
    }

    /** In the joint fit, the highest mode of these lakes has an early Holocene far warmer than any training lake. */
    @Test
    void saysThatTheBalticCoresWouldOverruleTheTrainingSet() throws IOException {
        Table training = Lakes.parse(Files.readString(Folders.shared("cases/lake-cores/modern.csv")), ",");
        Table cores = Lakes.parse(Files.readString(Folders.shared("cases/lake-cores/fossil.csv")), ",");
        assertThat(solve(training, cores, BRIEF.with(Fit.JOINT).with(new SamplerSettings(1, 5, 10, false, 10, 1)))
                        .caveats())
                .anyMatch(caveat -> caveat.contains("overrules"))
                .anyMatch(caveat -> caveat.contains("bend the responses") && caveat.contains("Verijarv"));
    }

    @Test
    void theForecastReachesTheTailOfASkewedVariable() {
        Table lakes = Lakes.modern(400);
        Table skewed = lakes.where(row -> lakes.column("mat").number(row) < 1.5 || row < 2);
        double[] values = skewed.column("mat").numbers();
        double fourSds = Moments.mean(values) + 4 * Math.sqrt(Moments.variance(values));
        MultiCoreProblem problem = MultiCoreProblem.of(skewed, fossil, Optional.empty(), BRIEF, reports);
        var forecast = (Forecast.Values)
                problem.forecast(problem.solveWithout(new BitSet(), 1, reports), 0, RandomStream.of(1));
        assertThat(values[0]).isGreaterThan(fourSds);
        assertThat(Moments.mean(forecast.posterior())).isGreaterThan(fourSds).isCloseTo(values[0], within(1.5));
    }

    private Posterior solve(Table training, Table cores, MultiCoreSettings settings) {
        return MultiCoreProblem.of(training, cores, Optional.empty(), settings, reports)
                .solve(reports);
    }

    private Table histories(Table training, Table cores, MultiCoreSettings settings) {
        return MultiCoreResults.of(solve(training, cores, settings)).histories();
    }

    private void assertRefused(Table training, Table cores, String message) {
        assertThatThrownBy(() -> solve(training, cores, BRIEF))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static void assertFinite(Table histories) {
        assertThat(histories.rowCount()).isPositive();
        assertThat(histories.columns().stream()
                        .filter(column -> column.type().isNumeric())
                        .flatMapToDouble(column -> Arrays.stream(column.numbers())))
                .allMatch(Double::isFinite);
        assertThat(Arrays.stream(histories.column("sd").numbers())).allMatch(sd -> sd > 0.01);
    }
}
