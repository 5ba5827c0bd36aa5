package org.paleofield.core.model.reduced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Method;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.ResidualSd;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;

/** On a field of three known patterns plus white noise, whose last cell is land. */
class ReducedSpaceProblemTest {
    private static final Grid GRID = Grid.regular(40, -10, 5, 4, 6);
    private static final int CELLS = GRID.cells();
    private static final double NOISE = 0.1;
    private static final double[] PAST = {-2, 1, 0.5};
    private static final int[] SITES = {0, 2, 5, 7, 9, 11, 12, 14, 16, 18, 20, 22};
    private static final TableSpec SPEC = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("anomaly"),
            ColumnSpec.number("sd"));
    static final ReducedSpaceSettings FULL =
            ReducedSpaceSettings.CALIBRATED.with(new SamplerSettings(2, 20, 100, false, 100, 1));
    static final ReducedSpaceSettings SEMI =
            FULL.with(Method.SEMI_BAYESIAN).with(FULL.sampler().fixed(500));

    private final Reports reports = new Reports();

    @ParameterizedTest
    @EnumSource(Method.class)
    void recoversAKnownPastAndPredictsUnseenYearsDownToTheNoise(Method method) {
        Posterior posterior = solve(cores(0.05), FULL.with(method).with(new Years("1900-1959")));
        Validation.Skill skill = Validation.of(posterior, 1).skill(Years.UNSET, reports);

        for (int cell = 0; cell < CELLS - 1; cell++) {
            assertThat(Moments.mean(posterior.draws().of("sst", cell))).isCloseTo(signal(cell, PAST), within(0.15));
        }
        assertThat(posterior.draws().of("sst", CELLS - 1)[0]).isNaN();
        assertThat(skill.years().text()).isEqualTo("1960-1999");
        assertThat(skill.model().get("rmse")).isBetween(0.8 * NOISE, 1.2 * NOISE);
        assertThat(skill.model().get("coverage_90")).isBetween(0.86, 0.96);
        assertThat(skill.leastSquares().get("coverage_90")).isBetween(0.86, 0.96);
        assertThat(skill.findings()).extracting(Finding::code).containsExactly("coverage-ok", "skill-ok");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void testYearsDoNotReachTheFit(Method method) {
        ReducedSpaceSettings early =
                FULL.with(method).with(FULL.sampler().fixed(10)).with(new Years("1900-1959"));
        Fields spoilt = field(0).map(field -> {
            double[] values = field.values();
            Arrays.fill(values, 60 * CELLS, values.length, 9);
            return field.withValues(field.axes(), values);
        });

        Posterior other = ReducedSpaceProblem.of(spoilt, cores(0.1).build(), Optional.empty(), early, reports)
                .solve(reports);

        assertThat(other.draws().of("sst", 3))
                .isEqualTo(solve(cores(0.1), early).draws().of("sst", 3));
    }

    @Test
    void chosenComponentsOfTheFieldMakeRoomForAPatternThatNoCoreSees() {
        var chosen = new ReducedSpaceSettings(
                SEMI.method(), 3, Years.UNSET, SEMI.coefficients(), SEMI.residualSd(), 1, 0, SEMI.sampler());
        // The drift in cell 3 has more variance than the weakest of the three patterns, and takes its place.
        Function<ReducedSpaceSettings, ReducedSpaceProblem> problem = settings ->
                ReducedSpaceProblem.of(field(0.2), cores(0.05).build(), Optional.empty(), settings, reports);
        ToDoubleFunction<ReducedSpaceSettings> r2 =
                settings -> Validation.of(problem.apply(settings).solve(reports), 1)
                        .skill(Years.UNSET, reports)
                        .model()
                        .get("r2_median");

        assertThat(problem.apply(chosen).fieldComponents()).isEqualTo(4);
        assertThat(r2.applyAsDouble(chosen)).isGreaterThan(0.98);
        assertThat(r2.applyAsDouble(SEMI)).isLessThan(0.9);
    }

    @Test
    void heldOutResidualsCoverADriftThatFittedOnesMiss() {
        Function<ResidualSd, Double> width = size -> Math.sqrt(Moments.variance(
                ReducedSpaceProblem.of(field(0.02), cores(0.05).build(), Optional.empty(), SEMI.with(size), reports)
                        .solve(reports)
                        .draws()
                        .of("sst", 3)));

        // A ramp of 2 has an sd of 0.58 about its mean, and its halves lie 1 apart. The field's components take up a
        // tenth of it.
        assertThat(width.apply(ResidualSd.FITTED)).isBetween(0.45, 0.65);
        assertThat(width.apply(ResidualSd.HELD_OUT)).isBetween(0.9, 1.25);
    }

    @Test
    void unseenYearsThatAreNoisierFailTheCheckOfCoverage() {
        RandomStream random = RandomStream.of(1);
        Fields noisier = field(0).map(field -> {
            double[] values = field.values();
            Arrays.setAll(values, i -> values[i] + (i < 60 * CELLS ? 0 : 2 * NOISE * random.normal()));
            return field.withValues(field.axes(), values);
        });
        Posterior posterior = ReducedSpaceProblem.of(
                        noisier, cores(0.1).build(), Optional.empty(), SEMI.with(new Years("1900-1959")), reports)
                .solve(reports);
        assertThat(Validation.of(posterior, 1).skill(Years.UNSET, reports).findings())
                .extracting(Finding::code)
                .contains("poor-coverage");
    }

    @Test
    void errorsAndDisagreementOfTheCoresReachTheMap() {
        Table.Builder quarrelling = Table.builder(SPEC);
        IntStream.range(0, SITES.length).forEach(i -> add(quarrelling, SITES[i], 6000, i % 2 == 0 ? 1 : -1, 0.05));
        ToDoubleFunction<Table.Builder> sd =
                table -> Math.sqrt(Moments.variance(solve(table, SEMI).draws().of("sst", 0)));

        assertThat(sd.applyAsDouble(cores(1))).isGreaterThan(3 * sd.applyAsDouble(cores(0.05)));
        assertThat(sd.applyAsDouble(quarrelling)).isGreaterThan(3 * sd.applyAsDouble(cores(0.05)));
    }

    @Test
    void withheldValueIsForecastFromTheOthers() {
        Table.Builder table = cores(0.05);
        add(table, 1, 6000, 3, 0.05);
        var problem = ReducedSpaceProblem.of(field(0), table.build(), Optional.empty(), SEMI, reports);
        var withheld = new BitSet();
        withheld.set(SITES.length);

        var forecast = (Forecast.Values)
                problem.forecast(problem.solveWithout(withheld, 2, reports), SITES.length, RandomStream.of(1));

        assertThat(Moments.mean(forecast.posterior())).isCloseTo(signal(1, PAST), within(0.15));
    }

    @Test
    void namesCoresOnLandOrOutsideAndAgesWithTooFewCores() {
        Table.Builder table = cores(0.1).add("Inland", 55, 15, 6000, 0, 1).add("Far", -30, 100, 6000, 0, 1);
        IntStream.range(0, 4).forEach(i -> add(table, SITES[i], 9000, 0, 1));

        Posterior posterior = solve(table, SEMI);

        assertThat(posterior.layout().get("sst").axes().get(0).values()).containsExactly(6000);
        assertThat(reports.warnings)
                .anyMatch(w -> w.contains("outside the grid: Far"))
                .anyMatch(w -> w.contains("masked cell") && w.contains("Inland"))
                .anyMatch(w -> w.contains("9000 years BP (4 cores)"));
    }

    @Test
    void warnsOfAComponentBeyondItsCalibration() {
        Table.Builder table = cores(0.05);
        Arrays.stream(SITES).forEach(cell -> add(table, cell, 9000, -3, 0.05));

        Posterior posterior = solve(table, SEMI);

        assertThat(posterior.caveats())
                .contains("The regression of 1900-1999 is extrapolated at 1 of 2 ages (years BP: 9000).");
        assertThat(Validation.of(posterior, 1)
                        .maps(Years.UNSET, reports)
                        .attributes()
                        .values())
                .noneMatch(text -> text.contains("extrapolated"));
    }

    @Test
    void refusesWhatCannotBeFitted() {
        var many = new ReducedSpaceSettings(
                SEMI.method(), 12, Years.UNSET, SEMI.coefficients(), SEMI.residualSd(), 1, 3, SEMI.sampler());
        Table.Builder absolute = Table.builder(SPEC);
        Arrays.stream(SITES).forEach(cell -> add(absolute, cell, 6000, 48, 0.1));

        assertThatThrownBy(() -> solve(cores(0.1), many))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at most 11 components, not 12");
        assertThatThrownBy(() -> solve(cores(0.1), SEMI.with(new Years("1850-1950"))))
                .hasMessageContaining("it has 1900-1999");
        assertThatThrownBy(() -> solve(absolute, SEMI)).hasMessageContaining("absolute values");
        assertThatThrownBy(() -> solve(cores(0.1).add("cell 0", 40, -10, 6000, 0, 1), SEMI))
                .hasMessageContaining("cell 0 has several values");
        assertThatThrownBy(() -> new Years("1990-1980")).hasMessageContaining("'1990-1980'");
    }

    private Posterior solve(Table.Builder cores, ReducedSpaceSettings settings) {
        return ReducedSpaceProblem.of(field(0), cores.build(), Optional.empty(), settings, reports)
                .solve(reports);
    }

    private static double signal(int cell, double[] z) {
        return z[0] + z[1] * (GRID.lon(cell) - 2.5) / 10 + z[2] * (GRID.lat(cell) - 47.5) / 8;
    }

    /** @param drift per year in cell 3, where there is no core */
    static Fields field(double drift) {
        RandomStream random = RandomStream.of(4);
        double[] values = Vectors.filled(100 * CELLS, Double.NaN);
        for (int t = 0; t < 100; t++) {
            double[] z = random.normals(3);
            for (int cell = 0; cell < CELLS - 1; cell++) {
                values[t * CELLS + cell] =
                        signal(cell, z) + NOISE * random.normal() + (cell == 3 ? drift * (t - 50) : 0);
            }
        }
        return Fields.of(
                GRID,
                Field.of(
                        "sst",
                        "degC",
                        List.of(Axis.of(
                                Axis.TIME,
                                "",
                                IntStream.range(1900, 2000).asDoubleStream().toArray())),
                        values));
    }

    static Table.Builder cores(double sd) {
        Table.Builder table = Table.builder(SPEC);
        Arrays.stream(SITES).forEach(cell -> add(table, cell, 6000, 0, sd));
        return table;
    }

    static void add(Table.Builder table, int cell, double age, double error, double sd) {
        table.add("cell " + cell, GRID.lat(cell), GRID.lon(cell), age, signal(cell, PAST) + error, sd);
    }
}
