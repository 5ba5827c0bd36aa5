package org.paleofield.core.model.variational.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.Orbit;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.model.variational.internal.analysis.MarginalLikelihood;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.model.variational.internal.observation.ProxyData;
import org.paleofield.core.model.variational.internal.output.ScaleProfiles;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.store.StoredValues;

class AnalysisTest {
    private static final double[] DAYS = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    private static final Grid GRID = Grid.regular(45, 5, 4, 2, 2);
    private static final Fields ENSEMBLE = Seasons.ensemble(GRID, 8, 10, 1.5, 700);
    private static final Scales SCALES = new Scales(300, 1.5, 1.7, 0.6, 1.3, 0);
    private static final VariationalSettings SETTINGS = VariationalSettings.DEFAULT.withScales(SCALES);
    private static final List<Datum> ANNUAL = List.of(
            Seasons.at(GRID, 0, "mat", 9.5, 0.5),
            Seasons.at(GRID, 0, "mat", 8.7, 1),
            Seasons.at(GRID, 3, "mat", 6.9, 0.7));

    private static VariationalProblem problem(
            Fields ensemble, List<Datum> data, VariationalSettings settings, Monitor monitor) {
        return VariationalProblem.of(ensemble, Optional.empty(), Seasons.table(data), settings, monitor);
    }

    private static Analysis solve(Fields ensemble, List<Datum> data, VariationalSettings settings) {
        return problem(ensemble, data, settings, Monitor.silent()).solve(Monitor.silent());
    }

    private static Background background(Fields ensemble) {
        return Background.of(ensemble, Optional.empty(), Orbit.TODAY, Monitor.silent());
    }

    private static DMatrixRMaj annualMeans(int... cells) {
        return Matrices.of(cells.length, 52, (i, p) -> p / 13 == cells[i] && p % 13 > 0 ? DAYS[p % 13 - 1] / 365 : 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void withAnnualMeansAloneItIsTheKalmanUpdate(double siteVariance) {
        var scales = new Scales(300, 1.5, 1.7, 0.6, 1.3, siteVariance);
        Background background = background(ENSEMBLE);
        double[] prior = Vectors.concat(background.mean);
        DMatrixRMaj b = Seasons.covariance(background, SCALES);
        DMatrixRMaj h = annualMeans(0, 0, 3);
        DMatrixRMaj hb = Matrices.times(h, b);
        DMatrixRMaj s = Matrices.timesTranspose(hb, h);
        // The first two observations are of one site.
        for (int[] pair : new int[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {2, 2}}) {
            s.set(pair[0], pair[1], (1 + siteVariance) * s.get(pair[0], pair[1]));
        }
        IntStream.range(0, 3)
                .forEach(i -> s.add(i, i, 1.3 * Math.pow(ANNUAL.get(i).sd(), 2)));
        double[] misfit = ANNUAL.stream().mapToDouble(Datum::value).toArray();
        Vectors.addScaled(misfit, -1, Matrices.times(h, prior));
        double[] increment = Matrices.transposeTimes(hb, Cholesky.of(s).solve(misfit));
        DMatrixRMaj a = CommonOps_DDRM.subtract(
                b, Matrices.transposeTimes(hb, Cholesky.of(s).solve(hb)), null);

        Analysis analysis =
                solve(ENSEMBLE, ANNUAL, new VariationalSettings(Orbit.TODAY, Optional.of(scales), 10_000, 10, 1));

        Fields maps = analysis.maps();
        for (int cell = 0; cell < 4; cell++) {
            for (int month = 0; month < 12; month++) {
                int p = 13 * cell + 1 + month;
                assertThat(maps.get("tas_mean").value(month, cell)).isCloseTo(prior[p] + increment[p], within(1e-7));
                assertThat(maps.get("tas_sd").value(month, cell)).isCloseTo(Math.sqrt(a.get(p, p)), within(1e-7));
                assertThat(maps.get("tas_variance_removed").value(month, cell))
                        .isCloseTo(1 - a.get(p, p) / b.get(p, p), within(1e-7));
            }
            double[] mean = annualMeans(cell).data;
            double sd = Math.sqrt(Vectors.dot(mean, Matrices.times(a, mean)));
            assertThat(maps.get("mat_increment").value(0, cell)).isCloseTo(Vectors.dot(mean, increment), within(1e-7));
            assertThat(maps.get("mat_sd").value(0, cell)).isCloseTo(sd, within(1e-7));
            // Five standard errors of 10,000 draws.
            double[] draws = analysis.posterior().draws().of("mat", cell);
            assertThat(Moments.mean(draws)).isCloseTo(maps.get("mat_mean").value(0, cell), within(0.05 * sd));
            assertThat(Math.sqrt(Moments.variance(draws))).isCloseTo(sd, withinPercentage(3.5));
        }
        assertThat(maps.attributes()).containsEntry("comment", Analysis.CAVEAT).doesNotContainKey(Fields.CAVEAT);

        var operator = new ObservationOperator(background, ProxyData.ofValues(ANNUAL), true);
        assertThat(new MarginalLikelihood(operator, false, Monitor.silent()).logLikelihood(Hyperparameters.of(scales)))
                .isCloseTo(
                        -(Cholesky.of(s).logDeterminant()
                                        + Vectors.dot(misfit, Cholesky.of(s).solve(misfit))
                                        + 3 * Math.log(2 * Math.PI))
                                / 2,
                        within(1e-9));
        assertThat(ScaleProfiles.condition(operator, scales))
                .isCloseTo(NormOps_DDRM.conditionP2(s), withinPercentage(1e-6));
    }

    /** The low MTWA puts the minimum on the kink where July and August tie. */
    @Test
    void noGeneralOptimiserFindsALowerCost() {
        Grid grid = Grid.regular(45, 5, 4, 1, 2);
        Fields ensemble = Seasons.ensemble(grid, 8, 10, 1.5, 700);
        List<Datum> data = List.of(
                Seasons.at(grid, 0, "mtwa", 15, 0.5),
                Seasons.at(grid, 0, "mtco", -1, 0.8),
                Seasons.at(grid, 0, "alpha", 0.75, 0.04),
                Seasons.at(grid, 1, "gdd5", 1500, 80),
                Seasons.at(grid, 1, "map", 900, 90),
                Seasons.at(grid, 1, "mat", 8.5, 0.6),
                Seasons.at(grid, 1, "mi", 1.2, 0.2));
        Background background = background(ensemble);
        Cholesky root = Cholesky.of(Seasons.covariance(background, SCALES));
        ToDoubleFunction<double[]> cost = w -> {
            double[] x = root.times(w);
            Vectors.addScaled(x, 1, Vectors.concat(background.mean));
            return Vectors.dot(w, w) / 2
                    + data.stream()
                            .mapToDouble(datum -> {
                                double seen = Observable.named(datum.variable())
                                        .orElseThrow()
                                        .in(background.operator(datum.cell()).all(Vectors.split(x, 2)[datum.cell()]));
                                double misfit = datum.variable().equals("map")
                                        ? Math.log(seen / datum.value()) * datum.value()
                                        : seen - datum.value();
                                return misfit * misfit / (2 * 1.3 * datum.sd() * datum.sd());
                            })
                            .sum();
        };

        Analysis analysis = solve(ensemble, data, SETTINGS);

        double[] found = new double[26];
        Arrays.setAll(
                found,
                p -> (p % 13 == 0
                                ? Bioclimate.scaled(
                                        analysis.maps().get("map_mean").value(0, p / 13))
                                : analysis.maps().get("tas_mean").value(p % 13 - 1, p / 13))
                        - background.mean[p / 13][p % 13]);
        assertThat(cost.applyAsDouble(root.solveLower(found))).isCloseTo(analysis.cost(), within(1e-6));
        assertThat(analysis.maps().get("tas_mean").value(6, 0))
                .isCloseTo(analysis.maps().get("tas_mean").value(7, 0), within(1e-3));
        for (double[] start : List.of(new double[26], root.solveLower(found))) {
            assertThat(analysis.cost())
                    .isLessThan(1e-3
                            + new PowellOptimizer(1e-10, 1e-12)
                                    .optimize(
                                            new MaxEval(1_000_000),
                                            new ObjectiveFunction(cost::applyAsDouble),
                                            GoalType.MINIMIZE,
                                            new InitialGuess(start))
                                    .getValue());
        }
    }

    /** Figure 1 of the paper: one cell whose January is well known, with MTCO -15 and MTWA 30. */
    @Test
    void theMonthScaleActsAsInThePaper() {
        Grid cell = Grid.regular(37.5, 33.73, 2, 1, 1);
        Fields ensemble = Seasons.ensemble(cell, 7, 13, 3, 400);
        List<Datum> data = List.of(Seasons.at(cell, 0, "mtco", -15, 3), Seasons.at(cell, 0, "mtwa", 30, 2));
        List<Fields> runs = Stream.of(0.1, 1.0, 3.0)
                .map(months -> solve(ensemble, data, SETTINGS.withScales(new Scales(400, months, 1, 1, 1, 0)))
                        .maps())
                .toList();
        ToDoubleFunction<Fields> roughness = maps -> {
            double[] increment = maps.get("tas_increment").values();
            return IntStream.range(0, 12)
                    .mapToDouble(m -> Math.abs(increment[m] - increment[(m + 1) % 12]))
                    .max()
                    .orElseThrow();
        };
        ToDoubleFunction<Fields> range = maps -> maps.get("mtwa_increment").value(0, 0)
                - maps.get("mtco_increment").value(0, 0);

        assertThat(runs)
                .allMatch(maps -> maps.get("mtco_mean").value(0, 0) > -12, "no scale reaches the observed MTCO");
        assertThat(Arrays.stream(runs.get(0).get("tas_increment").values())
                        .filter(change -> Math.abs(change) > 0.2)
                        .count())
                .as("months that jump")
                .isLessThanOrEqualTo(2);
        assertThat(roughness.applyAsDouble(runs.get(1))).isLessThan(0.5 * roughness.applyAsDouble(runs.get(0)));
        assertThat(runs.get(1).get("mtwa_mean").value(0, 0)).isBetween(22.0, 30.0);
        assertThat(range.applyAsDouble(runs.get(2)))
                .as("a long scale keeps the prior's range")
                .isBetween(0.0, 0.7 * range.applyAsDouble(runs.get(1)));
    }

    @Test
    void withUncorrelatedMonthsTheResolutionIsEachMonthsGain() {
        Background background = background(ENSEMBLE);
        DMatrixRMaj resolution = ScaleProfiles.resolution(
                new ObservationOperator(
                        background, ProxyData.ofValues(List.of(Seasons.at(GRID, 0, "mtwa", 19, 2))), false),
                new Scales(400, 0.01, 1, 1, 1, 0));

        assertThat(resolution.get(7, 7)).isCloseTo(1.5 * 1.5 / (1.5 * 1.5 + 4), within(1e-9));
        assertThat(CommonOps_DDRM.elementSumAbs(resolution)).isCloseTo(resolution.get(7, 7), within(1e-9));
    }

    @Test
    void theChoiceRecoversTheScalesThatMadeTheData() {
        Grid grid = Grid.regular(30, 0, 2, 14, 20);
        Fields ensemble = Seasons.ensemble(grid, 8, 10, 0.1, 700);
        Background background = background(ensemble);
        List<Datum> design = IntStream.range(0, 2 * grid.cells())
                .mapToObj(i -> Seasons.at(grid, i / 2, "mat", 0, 0.5))
                .toList();
        var blank = new ObservationOperator(background, ProxyData.ofValues(design), true);
        double[] noise = blank.factor(blank.atBackground(0), new Scales(120, 1, 6, 1, 3, 0))
                .times(RandomStream.of(1).normals(design.size()));
        double[] misfits = blank.atBackground(0).misfits();

        Scales chosen = new MarginalLikelihood(
                        new ObservationOperator(
                                background,
                                ProxyData.ofValues(IntStream.range(0, noise.length)
                                        .mapToObj(i -> Seasons.at(grid, i / 2, "mat", noise[i] - misfits[i], 0.5))
                                        .toList()),
                                true),
                        false,
                        Monitor.silent())
                .choose(Monitor.silent())
                .scales();

        assertThat(chosen.spatialKm()).isBetween(90.0, 180.0);
        assertThat(chosen.errorInflation()).isBetween(2.3, 3.9);
        assertThat(chosen.inflation()).isBetween(2.0, 18.0);
        assertThat(chosen.siteVariance())
                .as("pulled up from 0 by its prior about 1")
                .isLessThan(0.25);
    }

    @Test
    void degreeDaysAreFeltWhereTheBackgroundHasNone() {
        Grid cell = Grid.regular(70, 100, 2, 1, 1);
        Fields ensemble = Seasons.ensemble(cell, -11, 15.6, 3, 300);
        Datum degreeDays = Seasons.at(cell, 0, "gdd5", 400, 50);

        Fields alone = solve(ensemble, List.of(degreeDays), SETTINGS.withScales(Scales.PUBLISHED))
                .maps();
        Analysis both =
                solve(ensemble, List.of(degreeDays, Seasons.at(cell, 0, "mtwa", 9.5, 1)), VariationalSettings.DEFAULT);

        assertThat(alone.get("gdd5_increment").value(0, 0))
                .isEqualTo(alone.get("gdd5_mean").value(0, 0))
                .isCloseTo(400, within(30.0));
        assertThat(both.scales().errorInflation()).isLessThan(2);
    }

    @Test
    void polarNightDesertsAndNoGrowingSeasonGiveNumbers() {
        Grid pole = Grid.regular(86, 0, 4, 2, 2);
        Analysis analysis = solve(
                Seasons.ensemble(pole, -50, 15, 2, 0.5),
                List.of(
                        Seasons.at(pole, 0, "gdd5", 0, 50),
                        Seasons.at(pole, 3, "alpha", 0.1, 0.1),
                        Seasons.at(pole, 1, "map", 0.3, 5)),
                VariationalSettings.DEFAULT);

        assertThat(analysis.maps().variables())
                .allMatch(field -> Arrays.stream(field.values()).allMatch(Double::isFinite));
        assertThat(analysis.maps().get("gdd5_mean").values()).containsOnly(0);
        assertThat(IntStream.range(0, 4)
                        .boxed()
                        .flatMapToDouble(cell ->
                                Arrays.stream(analysis.posterior().draws().of("map", cell)))
                        .min()
                        .orElseThrow())
                .isPositive();
    }

    @Test
    void impossibleValuesAndAnUnfinishedSearchAreReported() {
        var reports = new Reports();
        List<Datum> data = List.of(
                Seasons.at(GRID, 0, "alpha", 1.02, 0.1),
                Seasons.at(GRID, 1, "map", -40, 300),
                Seasons.at(GRID, 2, "mtwa", 14, 0.5),
                Seasons.at(GRID, 2, "ph", 7, 1));

        Analysis analysis = problem(
                        ENSEMBLE, data, new VariationalSettings(Orbit.TODAY, Optional.of(SCALES), 10, 1, 1), reports)
                .solve(reports);

        assertThat(analysis.fit().column("variable").texts()).containsExactly("alpha", "mtwa");
        assertThat(String.join("\n", reports.warnings))
                .contains(
                        "just outside their physical range: alpha 1.02",
                        "which lie outside their physical range: site 1",
                        "as the model has no ph",
                        "Raise the iteration limit");
        assertThat(analysis.maps().attributes().get(Fields.CAVEAT)).startsWith("Not converged");
        assertThatThrownBy(() -> solve(ENSEMBLE.only(List.of("tas", "pr")), data, SETTINGS))
                .hasMessageContaining("no cloud cover");
        assertThatThrownBy(() -> solve(ENSEMBLE, List.of(Seasons.at(GRID, 0, "mat", 282, 1)), SETTINGS))
                .hasMessageContaining("kelvin");
    }

    @Test
    void anomaliesAndOtherUnitsGiveTheSameAnalysis() {
        Fields reference = ENSEMBLE.map(field -> field.slice(Axis.MEMBER, 0));
        Fields converted = ENSEMBLE.map(field -> field.name().equals("tas")
                ? field.withValues(
                                field.axes(),
                                Arrays.stream(field.values())
                                        .map(x -> x + 273.15)
                                        .toArray())
                        .withUnit("K")
                : field);
        Table absolute = Seasons.table(ANNUAL);
        Table anomalies = absolute.without("value")
                .with(Column.ofNumbers(
                        "anomaly",
                        ANNUAL.stream()
                                .mapToDouble(datum -> datum.value()
                                        - IntStream.range(0, 12)
                                                        .mapToDouble(m -> DAYS[m]
                                                                * reference
                                                                        .get("tas")
                                                                        .value(m, datum.cell()))
                                                        .sum()
                                                / 365)
                                .toArray()));

        assertThat(VariationalProblem.of(converted, Optional.of(reference), anomalies, SETTINGS, Monitor.silent())
                        .solve(Monitor.silent())
                        .maps()
                        .get("mtwa_mean")
                        .values())
                .containsExactly(
                        solve(ENSEMBLE, ANNUAL, SETTINGS)
                                .maps()
                                .get("mtwa_mean")
                                .values(),
                        within(1e-8));
        assertThatThrownBy(
                        () -> VariationalProblem.of(ENSEMBLE, Optional.empty(), anomalies, SETTINGS, Monitor.silent()))
                .hasMessageContaining("no reference");
    }

    @Test
    void aWithheldValueReachesNeitherTheScalesNorTheDraws() {
        Posterior stored = solve(ENSEMBLE, ANNUAL, VariationalSettings.DEFAULT).posterior();
        Problem restored =
                ((Posterior) StoredValues.restore(stored.toParts())).problem().orElseThrow();

        assertThat(restored.solveWithout(BitSet.valueOf(new long[] {0b100}), 1, Monitor.silent(1))
                        .diagnostics()
                        .table())
                .isEqualTo(solve(ENSEMBLE, ANNUAL.subList(0, 2), VariationalSettings.DEFAULT)
                        .posterior()
                        .diagnostics()
                        .table());
    }
}
