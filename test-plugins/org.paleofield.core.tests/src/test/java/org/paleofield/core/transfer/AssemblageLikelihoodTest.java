package org.paleofield.core.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.AssemblageSettings.TransferFunction;

class AssemblageLikelihoodTest {
    private static final List<String> SEASONS = List.of("tjul", "tjan");
    private static final AssemblageSettings SETTINGS = AssemblageSettings.DEFAULT.withBlocks(2, 5);

    private final Flora flora = new Flora(SEASONS, 1);
    private final RecordingMonitor monitor = new RecordingMonitor(Monitor.silent(1));

    private AssemblageLikelihood fit(Table modern) {
        return AssemblageLikelihood.fit(modern, SETTINGS.withFunction(TransferFunction.KERNEL_RIDGE, 100), monitor);
    }

    private List<String> complaints() {
        return monitor.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::code)
                .toList();
    }

    /** The bounds are over three standard errors of the 400 fossil samples and the calibration. */
    @ParameterizedTest
    @EnumSource(TransferFunction.class)
    void findsAChangeThatTheTransferFunctionAloneDamps(TransferFunction function) {
        var model = AssemblageLikelihood.fit(
                flora.modern(600),
                SETTINGS.withFunction(function, function == TransferFunction.KERNEL_RIDGE ? 100 : 0),
                monitor);
        List<Flora.Site> sites = flora.sites(400, -4, 1.5, 2);
        SiteEstimates estimates = model.estimate(flora.table(sites), monitor);
        for (int v = 0; v < 2; v++) {
            double bias = 0;
            double covered = 0;
            for (int i = 0; i < sites.size(); i++) {
                double error =
                        estimates.samples().get(i).value()[v] - sites.get(i).climate()[v];
                bias += error / sites.size();
                covered += Math.abs(error) < 1.645 * estimates.covariance(i, i).sd(v) ? 1.0 / sites.size() : 0;
            }
            assertThat(bias).isCloseTo(0, within(0.5));
            assertThat(covered).isBetween(0.85, 0.97);
            // An error of 2 beside a spread of 4 pulls any regression back to 16 / 20 of a change.
            assertThat(model.response().jacobian(new double[2])[v][v]).isBetween(0.65, 0.87);
        }
        assertThat(Stream.of(Check.SKILL, Check.ANALOGUES, Check.EXTRAPOLATION))
                .allMatch(check -> estimates.findings().stream().anyMatch(check::isAnsweredBy));
        assertThat(monitor.findings()).noneMatch(finding -> finding.severity() == Finding.Severity.CAVEAT);
    }

    @Test
    void splitsTheErrorAsItWasMade() {
        var one = new Flora(List.of("mat"), 2);
        var random = RandomStream.of(3);
        List<Flora.Site> places = one.sites(700, 0, 4, 0);
        double[] regional = Cholesky.of(Matrices.of(
                        700,
                        700,
                        (a, b) -> Math.exp(-Grid.distanceKm(
                                        places.get(a).lat(),
                                        places.get(a).lon(),
                                        places.get(b).lat(),
                                        places.get(b).lon())
                                / 250)))
                .times(random.normals(700));
        List<Flora.Site> shared = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Flora.Site site = places.get(i);
            double felt = site.climate()[0] + Math.sqrt(2) * regional[i] + random.normal();
            for (int copy = 0; copy < 2; copy++) {
                shared.add(new Flora.Site(
                        site.name(), site.lat(), site.lon(), site.climate(), new double[] {felt + random.normal()}));
            }
        }
        ErrorBudget errors = fit(one.table(shared)).errors();
        assertThat(errors.own().get(0, 0)).isCloseTo(1.1, within(0.35));
        assertThat(errors.record().get(0, 0)).isCloseTo(1, within(0.5));
        assertThat(errors.regional().get(0, 0)).isCloseTo(2, within(0.7));
        assertThat(errors.rangeKm()).isBetween(200.0, 500.0);
        ErrorBudget apart = fit(one.modern(1000)).errors();
        assertThat(apart.regional().get(0, 0)).isLessThan(0.1 * 4);
    }

    @Test
    void theCommonErrorGrowsWithTheChangeOfEachPeriod() {
        List<Flora.Site> sites = new ArrayList<>(flora.sites(100, 0, 1, 2));
        sites.addAll(flora.sites(100, -7, 1, 2));
        Table fossil = flora.table(sites)
                .with(Column.ofNumbers(
                        "age_bp",
                        IntStream.range(0, 200)
                                .mapToDouble(i -> i < 100 ? 500 : 21_000)
                                .toArray()))
                .with(Column.ofNumbers("modern_tjul", Vectors.filled(200, 10)))
                .with(Column.ofNumbers("modern_tjan", Vectors.filled(200, 10)));
        SiteEstimates estimates = fit(flora.modern(400)).estimate(fossil, monitor);
        SiteEstimate glacial = estimates.samples().get(199);
        double today = estimates.errors().common().sd(0);
        assertThat(glacial.today()).containsExactly(10, 10);
        assertThat(estimates.samples().get(0).commonFactor()).isLessThan(1.1);
        assertThat(glacial.commonFactor() * today).isCloseTo(Math.hypot(today, 0.1 * 7), withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"mat, 2000, 7", "mat, -3000, 14.5", "mat, 99999, 14.5", "sst, 2000, 14.5"})
    void todayIsThatOfTheNearestSamplesAtTheSitesHeightIfThatIsOnLand(String variable, double height, double today) {
        var one = new Flora(List.of(variable), 4);
        double[] heights =
                IntStream.range(0, 400).mapToDouble(i -> 500.0 * (i % 4)).toArray();
        Table modern = one.table(IntStream.range(0, 400)
                        .mapToObj(i -> {
                            int row = i / 40;
                            int column = i / 4 % 10;
                            double[] climate = {20 - row - 0.006 * heights[i]};
                            return new Flora.Site("s" + i, 40.5 + 2 * row, 0.5 + 2 * column, climate, climate);
                        })
                        .toList())
                .with(Column.ofNumbers("elevation", heights));
        Table fossil = modern.rows(new int[] {40, 41})
                .with(Column.ofNumbers("elevation", height, 0))
                .with(Column.ofNumbers("lat", 42.6, 10));
        List<SiteEstimate> samples = fit(modern).estimate(fossil, monitor).samples();
        assertThat(samples.get(0).today()[0]).isCloseTo(today, within(0.05));
        assertThat(samples.get(1).today()[0]).isNaN();
    }

    @Test
    void strangeSamplesGetWiderErrorsAndACaveat() {
        AssemblageLikelihood model = fit(flora.modern(400));
        Table usual = flora.modern(60);
        SiteEstimates before = model.estimate(usual, Monitor.silent(1));
        SiteEstimates after =
                model.estimate(Flora.changed(Flora.changed(usual, "t0", n -> n + 150), "t5", n -> n + 150), monitor);
        assertThat(complaints()).contains("no-analogue");
        assertThat(after.covariance(0, 0).sd(0))
                .isGreaterThan(2 * before.covariance(0, 0).sd(0));
        assertThat(after.distances().column("distance").number(0)).isGreaterThan(after.distanceLimit());
    }

    @Test
    void aClimateBeyondTheTrainingSetGetsACaveat() {
        var one = new Flora(List.of("mat"), 5);
        var model = AssemblageLikelihood.fit(
                one.table(one.sites(300, 0, 2, 0.5)), SETTINGS.withFunction(TransferFunction.WA_PLS, 1), monitor);
        model.reconstruct(one.table(one.sites(40, -12, 1, 0.5)), monitor);
        assertThat(complaints()).contains("extrapolation");
    }

    @Test
    void aVariableThatTheTaxaIgnoreGetsACaveatAndNoWeight() {
        Table modern = flora.modern(400);
        modern = modern.with(Column.ofNumbers("tjan", RandomStream.of(6).normals(400)));
        SiteEstimates estimates = fit(modern).estimate(flora.modern(5), monitor);
        assertThat(estimates.findings())
                .anyMatch(finding ->
                        finding.code().equals("no-skill") && finding.text().contains("tjan"));
        assertThat(estimates.covariance(0, 0).sd(1)).isGreaterThan(3);
    }

    @Test
    void precipitationIsCalibratedOnItsRootsOrAsChosen() {
        var wet = new Flora(List.of("map"), 7);
        Table modern = Flora.changed(wet.modern(400), "map", c -> Math.pow(15 + c, 2));
        AssemblageLikelihood model = fit(modern);
        assertThat(model.scales()).containsExactly(VariableScale.ROOT);
        Table local = model.reconstruct(wet.table(wet.sites(100, 5, 0, 2)), monitor);
        assertThat(Sorting.median(local.column("value").numbers())).isCloseTo(900, withinPercentage(6));
        assertThat(Math.sqrt(local.column("q95").number(0))
                        + Math.sqrt(local.column("q05").number(0)))
                .isCloseTo(2 * Math.sqrt(local.column("value").number(0)), within(1e-9));
        assertThatThrownBy(() -> AssemblageLikelihood.fit(
                        Flora.changed(modern, "map", rain -> rain < 400 ? 0 : rain),
                        SETTINGS.withScale("MAP", VariableScale.LOG),
                        monitor))
                .hasMessageContaining("no log: 0 in row");
    }

    @Test
    void percentagesWithoutCoordinatesGiveTheSameAsCounts() {
        Table counts = flora.modern(80).without("lat").without("lon");
        Table percentages = counts;
        for (int t = 0; t < 24; t++) {
            percentages = Flora.changed(percentages, "t" + t, n -> n / 3);
        }
        Table fossil = flora.modern(3).without("lat").without("lon").without("site");
        assertThat(fit(percentages).reconstruct(fossil, monitor).column("value").numbers())
                .containsExactly(
                        fit(counts).reconstruct(fossil, monitor).column("value").numbers(), within(1e-6));
        assertThat(monitor.findings()).anyMatch(finding -> finding.code().equals("no-blocks"));
    }

    @ParameterizedTest
    @EnumSource(TransferFunction.class)
    void isTheSameOnAnyThreadsAndOnceStored(TransferFunction function) {
        Table modern = flora.modern(120);
        Table fossil = flora.modern(7);
        AssemblageSettings settings = SETTINGS.withFunction(function, 0);
        SiteEstimates expected =
                AssemblageLikelihood.fit(modern, settings, Monitor.silent(1)).estimate(fossil, monitor);
        var restored = (AssemblageLikelihood) StoredValues.restore(
                AssemblageLikelihood.fit(modern, settings, Monitor.silent(3)).toParts());
        SiteEstimates found = SiteEstimates.fromParts(
                restored.estimate(fossil, Monitor.silent(3)).toParts());
        assertThat(found)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(expected);
    }

    @Test
    void refusesWhatItCannotCalibrate() {
        Table modern = flora.modern(100);
        Map.of(
                        "too small", flora.modern(20),
                        "too clustered",
                                Flora.changed(
                                        Flora.changed(modern, "lat", lat -> 50 + lat / 100), "lon", lon -> lon / 10),
                        "all with the same value", Flora.changed(modern, "tjan", c -> 3),
                        "no spread of its own",
                                modern.with(Flora.changed(modern, "tjul", c -> c - 12)
                                        .column("tjul")
                                        .named("tjan")),
                        "in the training set's row", Flora.changed(modern, "tjan", c -> c > 16 ? 999.9 : c))
                .forEach((message, table) -> assertThatThrownBy(() -> fit(table))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void refusesFossilsThatItCannotRead() {
        AssemblageLikelihood model = fit(flora.modern(100));
        Table fossil = flora.modern(10);
        Table three = new Table(fossil.columns().subList(0, 8));
        Table alien = fossil.with(Column.ofNumbers("Zea", Vectors.filled(10, 500)));
        Table presences = fossil;
        for (int t = 0; t < 24; t++) {
            presences = Flora.changed(presences, "t" + t, Math::signum);
        }
        Map.of(three, "too few taxa", alien, "37.5 % of the fossil grains", presences, "only which taxa are present")
                .forEach((table, message) -> assertThatThrownBy(() -> model.estimate(table, monitor))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }

    /** With a true rate of 1 %, more than 5 of 100 happens once in 2,000 times. */
    @Test
    @Tag("long")
    void soundDataSeldomRaiseAnything() {
        long alarms = IntStream.range(0, 100)
                .filter(seed -> {
                    var other = new Flora(SEASONS, seed);
                    var own = new RecordingMonitor(Monitor.silent(1));
                    AssemblageLikelihood.fit(other.modern(200), SETTINGS, own)
                            .estimate(other.table(other.sites(60, -1, 3.5, 2)), own);
                    return own.findings().stream().anyMatch(finding -> finding.severity() != Finding.Severity.NOTE);
                })
                .count();

        assertThat(alarms).isLessThanOrEqualTo(5);
    }
}
