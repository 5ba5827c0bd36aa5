package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Finding;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.proxy.Place;

/** What the model does with the modern climate, a mask, and a variable that cannot be negative. */
class ChangeFromTodayTest {
    private final Highlands world = new Highlands(2);

    @Test
    void simulationsWithoutTheMountainsDoNotShowThemAsClimate() {
        assertThat(world.solve(world.table(), Highlands.QUICK).findings())
                .noneMatch(finding -> finding.code().equals("own-relief"));
        Arrays.stream(world.members).forEach(member -> Vectors.addScaled(member, -1, world.relief));
        Posterior fit = world.solve(world.table(), Highlands.QUICK);
        assertThat(fit.findings()).anyMatch(finding -> finding.code().equals("own-relief"));
        assertThat(world.error(fit)).isLessThan(0.75);
        assertThat(world.error(world.solve(world.table(), Highlands.QUICK.withChange(ChangeSettings.NONE))))
                .isGreaterThan(1.2);
    }

    @Test
    void aSiteIsMovedToItsCellByItsModernValueOrItsHeightAndAnAnomalyNeedsNeither() {
        double[] expected = Highlands.means(world.solve(world.table(), Highlands.QUICK), "mtco");
        double[] cellToday = Sorting.gather(world.today, world.cells);
        Table high = world.table("mtco", value -> value - 3.25, 0.8);

        Table withModern = high.with(Column.ofNumbers(
                "modern", Arrays.stream(cellToday).map(today -> today - 3.25).toArray()));
        assertThat(Highlands.means(world.solve(withModern, Highlands.QUICK), "mtco"))
                .containsExactly(expected, within(0.2));

        Fields terrain = Fields.of(
                Highlands.GRID,
                world.reference().get("mtco"),
                Field.of("elevation", "m", Vectors.filled(world.today.length, 200)));
        SpatialData withHeight = SpatialData.ofValues(
                        high.with(Column.ofNumbers("elevation", Vectors.filled(cellToday.length, 700))))
                .withReference(terrain);
        assertThat(Highlands.means(Highlands.solve(world.ensemble(), withHeight, Highlands.QUICK), "mtco"))
                .containsExactly(expected, within(0.2));

        double[] anomalies = world.values.clone();
        Vectors.addScaled(anomalies, -1, cellToday);
        Posterior fromAnomalies = world.solve(
                world.table().without("value").with(Column.ofNumbers("anomaly", anomalies)), Highlands.QUICK);
        assertThat(Highlands.means(fromAnomalies, "mtco")).containsExactly(expected, within(0.2));
        assertThat(Highlands.alarms(fromAnomalies)).isEmpty();
    }

    /** In the last row the map gives the depth of the sea, and the sites stand 500 m above its surface. */
    @ParameterizedTest
    @CsvSource({"sst, -400, 200, 0", "mat, -3000, 200, 0", "mat, 99999, 200, 0", "mat, 500, -2000, 3.25"})
    void onlyTheAirCoolsWithHeightAndOnlyOverLand(String variable, double site, double cell, double correction) {
        Field members = world.ensemble().get("mtco");
        Fields ensemble =
                Fields.of(Highlands.GRID, Field.of(variable, Units.CELSIUS, members.axes(), members.values()));
        Fields terrain = Fields.of(
                Highlands.GRID,
                Field.of(variable, Units.CELSIUS, world.today),
                Field.of("elevation", "m", Vectors.filled(world.today.length, cell)));
        Table table = world.table(variable, value -> value - correction, 0.8)
                .with(Column.ofNumbers("elevation", Vectors.filled(world.cells.length, site)));
        Posterior fit = Highlands.solve(ensemble, SpatialData.ofValues(table).withReference(terrain), Highlands.QUICK);
        assertThat(Moments.mean(Highlands.means(fit, variable))).isCloseTo(Moments.mean(world.truth), within(0.6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theOffsetsOfAssemblagesCountAsFarAsTheyHold(double share) {
        double[] offsets = RandomStream.of(3).normals(world.cells.length);
        List<SiteEstimate> samples = IntStream.range(0, offsets.length)
                .mapToObj(s -> new SiteEstimate(
                        new Place(
                                s,
                                "site " + s,
                                "",
                                Highlands.GRID.lat(world.cells[s]),
                                Highlands.GRID.lon(world.cells[s]),
                                0),
                        new double[] {world.values[s] + share * 3 * offsets[s]},
                        new double[] {world.today[world.cells[s]] + 3 * offsets[s]},
                        0.1,
                        1,
                        1))
                .toList();
        Covariance small = Covariance.independent(0.2);
        var estimates = new SiteEstimates(
                List.of("mtco"),
                List.of(""),
                List.of(VariableScale.LINEAR),
                new ErrorBudget(Covariance.independent(1), small, small, 300, small),
                samples,
                0.5,
                List.of());
        Posterior fit = Highlands.solve(
                world.ensemble(), SpatialData.ofEstimates(estimates).withReference(world.reference()), Highlands.QUICK);
        assertThat(Moments.mean(fit.draws().of("site_offset_weight", 0))).isCloseTo(share, within(0.2));
        assertThat(((SpatialProblem) fit.problem().orElseThrow())
                        .comparisonMaps(fit)
                        .get("mtco_distance")
                        .value(0, world.cells[0]))
                .isEqualTo(0.2);
    }

    @Test
    void cellsThatTheReferenceOrTheMaskLacksAreMissing() {
        int sea = world.cells[0];
        int ice = world.cells[1];
        world.today[sea] = Double.NaN;
        double[] mask = Vectors.filled(world.today.length, 1);
        mask[ice] = 0;
        Posterior fit = Highlands.solve(
                world.ensemble(),
                SpatialData.ofValues(world.table())
                        .withReference(world.reference())
                        .withMask(Fields.of(Highlands.GRID, Field.of("open", "1", mask))),
                Highlands.QUICK);
        double[] means = Highlands.means(fit, "mtco");
        assertThat(IntStream.range(0, means.length).filter(cell -> Double.isNaN(means[cell])))
                .containsExactlyInAnyOrder(sea, ice);
        assertThat(Highlands.alarms(fit))
                .singleElement()
                .extracting(Finding::text)
                .asString()
                .contains("Left out 2 of 40");
    }

    @Test
    void aMaskOfSeveralMapsIsRefused() {
        double[] open = Vectors.filled(world.today.length, 1);
        SpatialData data = SpatialData.ofValues(world.table())
                .withMask(Fields.of(Highlands.GRID, Field.of("land", "1", open), Field.of("ice", "1", open)));
        assertThatThrownBy(() -> Highlands.solve(world.ensemble(), data, Highlands.QUICK))
                .hasMessageContaining("several maps");
    }

    @ParameterizedTest
    @EnumSource(
            value = VariableScale.class,
            names = {"ROOT", "LOG"})
    void precipitationStaysPositiveAndIsFoundOnItsScale(VariableScale scale) {
        DoubleUnaryOperator rain = degrees -> 60 * Math.exp(degrees / 4);
        UnaryOperator<Field> asRain = field -> field.withValues(
                        field.axes(), Arrays.stream(field.values()).map(rain).toArray())
                .named("map")
                .withUnit(Units.MM_PER_YEAR);
        Table table = world.table("map", rain, 1)
                .with(Column.ofNumbers(
                        "sd",
                        Arrays.stream(Sorting.gather(world.truth, world.cells))
                                .map(rain)
                                .map(mm -> mm / 4)
                                .toArray()));
        Posterior fit = Highlands.solve(
                world.ensemble().map(asRain),
                SpatialData.ofValues(table).withReference(world.reference().map(asRain)),
                Highlands.QUICK.withChange(ChangeSettings.RECOMMENDED.withPositiveScale(scale)));
        double[] errors = new double[world.truth.length];
        for (int cell = 0; cell < errors.length; cell++) {
            double[] draws = Sorting.sorted(fit.draws().of("map", cell));
            assertThat(draws[0]).isNotNegative();
            errors[cell] = Math.log(Sorting.quantile(draws, 0.5) / rain.applyAsDouble(world.truth[cell]));
        }
        // One value errs by a quarter.
        assertThat(Moments.rootMeanSquare(errors)).isLessThan(0.18);
    }

    @Test
    void theComparisonGivesEachSourcesOwnMeanChange() {
        Posterior fit = world.solve(world.table(), Highlands.QUICK);
        var problem = (SpatialProblem) fit.problem().orElseThrow();
        Table table = problem.comparisonTable(fit);
        double today = Moments.mean(Sorting.gather(world.today, world.cells));
        assertThat(table.column("region").text(0)).isEqualTo("all");
        assertThat(table.column("proxies").number(0)).isCloseTo(Moments.mean(world.values) - today, within(1e-9));
        assertThat(table.column("simulations").number(0))
                .isCloseTo(
                        Moments.mean(Sorting.gather(
                                        Ensemble.of(world.ensemble()).mean(), world.cells))
                                - today,
                        within(1e-9));
        assertThat(problem.comparisonMaps(fit).get("mtco_proxies").value(0, world.cells[3]))
                .isCloseTo(world.values[3] - world.today[world.cells[3]], within(1e-9));
    }
}
