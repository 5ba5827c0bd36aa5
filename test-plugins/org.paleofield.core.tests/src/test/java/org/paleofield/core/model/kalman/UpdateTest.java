package org.paleofield.core.model.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.paleofield.core.model.kalman.World.GRID;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.GaspariCohn;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.KalmanSettings.Update;
import org.paleofield.core.model.kalman.internal.filter.Members;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;

/** The update against published numbers, the dense Kalman formula and the plain loop. Results are kept in single precision. */
class UpdateTest {
    private static final int CELLS = GRID.cells();
    private static final int MEMBERS = 30;
    private static final Fields ENSEMBLE = World.ensemble(MEMBERS);

    /** More than two of the serial filter's blocks. */
    private static final int PROXIES = 75;

    private static final double[] VALUES = RandomStream.of(2).normals(PROXIES);

    private static int cell(int proxy) {
        return (7 * proxy) % (CELLS - 2);
    }

    private static double sd(int proxy) {
        return 1 + 0.03 * proxy;
    }

    private static Table proxies() {
        var rows = new World.Rows();
        IntStream.range(0, PROXIES)
                .forEach(i ->
                        rows.add("site " + i, GRID.lat(cell(i)), GRID.lon(cell(i)), Double.NaN, 1, VALUES[i], sd(i)));
        return rows.values();
    }

    private static Draws solve(Fields ensemble, Table proxies, Update update, Tuning tuning, int draws) {
        return World.solve(
                        KalmanInputs.of(ensemble, proxies),
                        KalmanSettings.DEFAULT
                                .withUpdate(update)
                                .withTuning(tuning)
                                .withDraws(draws))
                .posterior()
                .draws();
    }

    private static double taper(int a, int b, double km) {
        return GaspariCohn.weight(
                Grid.distanceKm(GRID.lat(a), GRID.lon(a), GRID.lat(b), GRID.lon(b)) * 6367 / 6371, km);
    }

    private static DMatrixRMaj deviations() {
        DMatrixRMaj members =
                DMatrixRMaj.wrap(MEMBERS, CELLS, ENSEMBLE.get("tas").values());
        return Matrices.of(MEMBERS, CELLS, (m, cell) -> members.get(m, cell) - priorMean()[cell]);
    }

    private static double[] priorMean() {
        return Matrices.transposeTimes(
                DMatrixRMaj.wrap(MEMBERS, CELLS, ENSEMBLE.get("tas").values()), Vectors.filled(MEMBERS, 1.0 / MEMBERS));
    }

    private static DMatrixRMaj sampleCovariance() {
        DMatrixRMaj covariance = CommonOps_DDRM.multTransA(deviations(), deviations(), null);
        CommonOps_DDRM.divide(covariance, MEMBERS - 1);
        return covariance;
    }

    /** In the information form, which shares no step with the filter: A = (B^-1 + H' R^-1 H)^-1. */
    private record Exact(double[] mean, DMatrixRMaj covariance) {
        static Exact of(DMatrixRMaj prior, double errorFactor) {
            DMatrixRMaj precision = prior.copy();
            CommonOps_DDRM.invert(precision);
            double[] shift = Matrices.times(precision, priorMean());
            for (int i = 0; i < PROXIES; i++) {
                precision.add(cell(i), cell(i), 1 / (errorFactor * sd(i) * sd(i)));
                shift[cell(i)] += VALUES[i] / (errorFactor * sd(i) * sd(i));
            }
            CommonOps_DDRM.invert(precision);
            return new Exact(Matrices.times(precision, shift), precision);
        }

        double[] sds() {
            return IntStream.range(0, CELLS)
                    .mapToDouble(cell -> Math.sqrt(covariance.get(cell, cell)))
                    .toArray();
        }
    }

    @Test
    void theTaperHasThePublishedValues() {
        assertThat(DoubleStream.of(0, 0.25, 0.5, 0.75, 1, 2)
                        .map(share -> GaspariCohn.weight(share, 1))
                        .toArray())
                .containsExactly(new double[] {1, 0.68489583, 0.20833333, 0.01649306, 0, 0}, within(1e-8));
    }

    /** The numbers are those of cfr and of the Last Millennium Reanalysis' code. */
    @ParameterizedTest
    @EnumSource(Update.class)
    void theToyEnsembleGivesThePeersNumbers(Update update) {
        Grid row = Grid.regular(0, 0, 10, 1, 3);
        Fields toy = Fields.of(row, Field.of("tas", "", List.of(World.members(5)), new double[] {
            1, 2, 0, 2, 1, -1, 3, 4, 1, 4, 3, 3, 5, 7, 2
        }));
        var rows = new World.Rows().add("first", 0, 0, Double.NaN, 1, 4, Math.sqrt(0.5));

        assertThat(solve(toy, rows.values(), update, Tuning.NONE, 5).of("tas", 0))
                .containsExactly(
                        new double[] {3.01683675, 3.42508504, 3.83333333, 4.24158162, 4.64982991}, within(1e-6));

        Draws both = solve(toy, rows.add("third", 0, 20, Double.NaN, 1, 0, 1).values(), update, Tuning.NONE, 5);
        assertThat(World.means(both, "tas"))
                .containsExactly(new double[] {3.57692308, 4.20769231, 0.76923077}, within(1e-6));
        assertThat(Arrays.stream(World.sds(both, "tas")).map(sd -> sd * sd).toArray())
                .containsExactly(new double[] {0.36538462, 2.27115385, 0.53846154}, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Update.class)
    void withoutLocalizationEachUpdateIsKalmans(Update update) {
        DMatrixRMaj inflated = sampleCovariance();
        CommonOps_DDRM.scale(1.5, inflated);
        Exact exact = Exact.of(inflated, 2);

        // So many draws are random sums of the members, and must keep their covariance.
        Draws draws = solve(
                ENSEMBLE, proxies(), update, Tuning.NONE.withInflation(1.5).withErrorFactor(2), 200);

        assertThat(World.means(draws, "tas")).containsExactly(exact.mean, within(1e-6));
        assertThat(World.sds(draws, "tas")).containsExactly(exact.sds(), within(1e-6));
        DMatrixRMaj centred =
                Matrices.of(200, CELLS, (d, cell) -> (draws.get(d, cell) - exact.mean[cell]) / Math.sqrt(199));
        assertThat(CommonOps_DDRM.multTransA(centred, centred, null).data)
                .containsExactly(exact.covariance.data, within(1e-6));
    }

    @Test
    void theLocalizedSerialFilterIsThePlainLoop() {
        DMatrixRMaj x = deviations();
        double[] mean = priorMean();
        for (int i = 0; i < PROXIES; i++) {
            double[] e = Matrices.column(x, cell(i));
            double total = Vectors.dot(e, e) / (MEMBERS - 1) + sd(i) * sd(i);
            double innovation = VALUES[i] - mean[cell(i)];
            for (int cell = 0; cell < CELLS; cell++) {
                double gain =
                        taper(cell, cell(i), 3000) * Vectors.dot(Matrices.column(x, cell), e) / (MEMBERS - 1) / total;
                mean[cell] += gain * innovation;
                for (int m = 0; m < MEMBERS; m++) {
                    x.add(m, cell, -gain * e[m] / (1 + Math.sqrt(sd(i) * sd(i) / total)));
                }
            }
        }

        Draws draws = solve(ENSEMBLE, proxies(), Update.SERIAL, Tuning.NONE.withLocalization(3000), MEMBERS);

        for (int m = 0; m < MEMBERS; m++) {
            assertThat(draws.draw(m, "tas")).containsExactly(Vectors.plus(mean, 1, Matrices.row(x, m)), within(1e-6));
        }
    }

    @Test
    void blendingFollowsLocalizationAndIsInflatedToo() {
        SpatialPrior fixed = SphericalShrinkage.DEFAULT.fit(
                Ensemble.of(Fields.of(GRID, World.maps("tas", 9, World.members(12)))), World.SILENT);
        DMatrixRMaj sample = sampleCovariance();
        Exact exact = Exact.of(
                Matrices.of(
                        CELLS,
                        CELLS,
                        (a, b) -> 0.4 * 2 * taper(a, b, 12_000) * sample.get(a, b)
                                + 0.6 * 2 * fixed.covariances().get(0).get(a, b)),
                1);

        Draws draws = World.solve(
                        KalmanInputs.of(ENSEMBLE, proxies()).withCovariance(fixed),
                        KalmanSettings.DEFAULT
                                .withTuning(new Tuning(12_000, 2, 1, 0.6))
                                .withDraws(4000))
                .posterior()
                .draws();

        assertThat(World.means(draws, "tas")).containsExactly(exact.mean, within(1e-6));
        // The spread comes from 4,000 draws (1.1 % error), which are not localized.
        for (int cell = 0; cell < CELLS; cell++) {
            assertThat(World.sds(draws, "tas")[cell] / exact.sds()[cell]).isCloseTo(1, within(0.06));
        }
    }

    @Test
    void correlatedErrorsGiveKalmansUpdateOfTwoVariables() {
        Field other = World.maps("mtco", 5, World.members(MEMBERS));
        Fields two = Fields.of(GRID, ENSEMBLE.get("tas"), other);
        Table proxies = new World.Rows()
                .add(3, 1, 0.5)
                .add(3, -0.5, 0.8)
                .values()
                .with(Column.ofTexts("variable", List.of("tas", "mtco")))
                .with(Column.ofNumbers("correlation", 0.7, 0.7));
        DMatrixRMaj pair =
                Matrices.of(MEMBERS, 2, (m, v) -> two.variables().get(v).value(m, 3));
        double[] mean = Members.centre(pair);
        DMatrixRMaj prior = CommonOps_DDRM.multTransA(pair, pair, null);
        CommonOps_DDRM.divide(prior, MEMBERS - 1);
        DMatrixRMaj total =
                CommonOps_DDRM.add(prior, new DMatrixRMaj(new double[][] {{0.25, 0.28}, {0.28, 0.64}}), null);
        CommonOps_DDRM.invert(total);
        DMatrixRMaj gain = CommonOps_DDRM.mult(prior, total, null);

        Draws draws = solve(two, proxies, Update.CORRELATED, Tuning.NONE, 0);

        assertThat(World.means(draws, "mtco")[3])
                .isCloseTo(mean[1] + Matrices.times(gain, new double[] {1 - mean[0], -0.5 - mean[1]})[1], within(1e-6));
        assertThat(Math.pow(World.sds(draws, "mtco")[3], 2))
                .isCloseTo(
                        prior.get(1, 1) - CommonOps_DDRM.mult(gain, prior, null).get(1, 1), within(1e-6));
    }

    @Test
    void anIndexIsTheAreaMeanOfEachDraw() {
        Draws draws = solve(ENSEMBLE, proxies(), Update.JOINT, Tuning.NONE.withLocalization(3000), 20);
        double[] areas = IntStream.range(0, CELLS).mapToDouble(GRID::area).toArray();

        assertThat(draws.of("tas_area_mean", 0))
                .containsExactly(
                        IntStream.range(0, 20)
                                .mapToDouble(d -> Vectors.dot(areas, draws.draw(d, "tas"))
                                        / Arrays.stream(areas).sum())
                                .toArray(),
                        within(1e-6));
        assertThat(draws.layout().find("tas_nino_3_4")).isEmpty();
    }

    @Test
    void repeatsPoolTheirMembers() {
        Draws draws = World.solve(
                        KalmanInputs.of(ENSEMBLE, proxies()),
                        KalmanSettings.CFR.withRepeats(4, 20, 0.5).withDraws(80))
                .posterior()
                .draws();

        assertThat(draws.count()).isEqualTo(80);
        double[] pooled = draws.of("tas", 2);
        assertThat(World.means(draws, "tas")[2]).isCloseTo(Moments.mean(pooled), within(1e-6));
        assertThat(World.sds(draws, "tas")[2]).isCloseTo(Math.sqrt(Moments.variance(pooled)), within(1e-6));
        assertThat(Math.abs(Moments.mean(Arrays.copyOf(pooled, 20)) - Moments.mean(pooled)))
                .as("the repeats differ")
                .isGreaterThan(1e-3);
    }
}
