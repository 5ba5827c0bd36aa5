package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.network.RankingInputs;
import org.paleofield.core.network.RankingSettings;
import org.paleofield.core.network.SiteRanking;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.regional.Box;
import org.paleofield.core.regional.Region;
import org.paleofield.nodes.NodeRun;

/** Against dense Kalman updates, one record at a time, of a covariance that is known. */
class RankSitesTest {
    private static final Grid GRID = Grid.regular(2, 2, 4, 5, 16);
    private static final Region WEST = Region.of("West", new Box(0, 20, 0, 12));
    private static final int[] CELLS = {0, 17, 18, 50, 70};
    private static final double SD = 0.7;
    private static final DMatrixRMaj TRUTH = Matrices.of(
            GRID.cells(),
            GRID.cells(),
            (i, j) -> Math.exp(-Grid.distanceKm(GRID.lat(i), GRID.lon(i), GRID.lat(j), GRID.lon(j)) / 800));

    @Test
    void thePredictedGainAndLossAreThoseOfAddingAndRemovingTheSite() {
        Fields ensemble = ensemble(sample(TRUTH, 40, 1));
        SiteRanking ranking = rank(Optional.empty(), Optional.of(ensemble), CELLS, Double.POSITIVE_INFINITY);
        DMatrixRMaj prior = covariance(ensemble.get("tas"));
        double now = variance(updated(prior, SD, CELLS));
        assertThat(ranking.indexSd()).isCloseTo(Math.sqrt(now), within(1e-10));
        assertThat(ranking.gain()).containsExactly(gains(prior), within(1e-8));
        Table records = ranking.records();
        for (int row = 0; row < CELLS.length; row++) {
            int cell = Integer.parseInt(records.column("site").text(row));
            int[] others = Arrays.stream(CELLS).filter(each -> each != cell).toArray();
            assertThat(records.column("loss").number(row))
                    .isCloseTo(100 * (variance(updated(prior, SD, others)) / now - 1), within(1e-8));
            assertThat(records.column("alone").number(row))
                    .isCloseTo(100 * (1 - variance(updated(prior, SD, cell)) / variance(prior)), within(1e-8));
        }
        assertThat(Arrays.stream(records.column("loss").numbers())
                        .map(loss -> -loss)
                        .toArray())
                .isSorted();
    }

    @Test
    void soItIsUnderATaperAndUnderASpatialPrior() {
        Fields ensemble = ensemble(sample(TRUTH, 8, 2));
        SpatialPrior shrunk = NodeRun.of("build-shrinkage-covariance")
                .input(0, ensemble)
                .run()
                .output(0, SpatialPrior.class);
        for (boolean spatial : List.of(false, true)) {
            Function<int[], SiteRanking> ranker = cells -> SiteRanking.of(
                    new RankingInputs(
                            Optional.empty(),
                            Optional.of(ensemble).filter(given -> !spatial),
                            Optional.of(shrunk).filter(given -> spatial),
                            Optional.of(sites(cells))),
                    settings(Double.NaN),
                    Monitor.silent());
            SiteRanking before = ranker.apply(CELLS);
            SiteRanking after = ranker.apply(IntStream.concat(Arrays.stream(CELLS), IntStream.of(before.bestCell()))
                    .toArray());
            assertThat(before.gain()[before.bestCell()])
                    .isGreaterThan(1)
                    .isCloseTo(100 * (1 - Math.pow(after.indexSd() / before.indexSd(), 2)), within(1e-8));
        }
    }

    /** The posterior's errors are twice the stated ones, as when a model inflates them. */
    @Test
    void aPosteriorGivesTheGainsOfItsOwnCovarianceAndRevealsItsErrors() {
        DMatrixRMaj given = updated(TRUTH, 2 * SD, CELLS);
        SiteRanking ranking = rank(
                Optional.of(posterior(given, 2000).withPrior(draws(TRUTH, 2000, 4))),
                Optional.empty(),
                CELLS,
                Double.NaN);
        assertThat(ranking.errorFactor()).isCloseTo(4, withinPercentage(25));
        double[] found = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> 100 * (1 - variance(updated(given, SD, cell)) / variance(given)))
                .toArray();
        // Three standard errors of the largest squared correlation from 2,000 draws.
        assertThat(ranking.gain()).containsExactly(found, within(4.5));
        assertThat(found[ranking.bestCell()])
                .isGreaterThan(0.85 * Arrays.stream(found).max().orElseThrow());
    }

    @Test
    void theFilterGainsWhatWasPredictedWhenItGetsTheSite() {
        Fields ensemble = ensemble(sample(TRUTH, 40, 7));
        Function<int[], SiteRanking> ranker = cells -> {
            Table values = sites(cells)
                    .with(Column.ofTexts("variable", Collections.nCopies(cells.length, "tas")))
                    .with(Column.ofNumbers("value", RandomStream.of(8).normals(cells.length)));
            Posterior fit = KalmanProblem.of(
                            KalmanInputs.of(ensemble, values),
                            KalmanSettings.DEFAULT.withTuning(Tuning.NONE),
                            Monitor.silent())
                    .solve(Monitor.silent())
                    .posterior();
            return SiteRanking.of(
                    new RankingInputs(Optional.of(fit), Optional.empty(), Optional.empty(), Optional.empty()),
                    settings(Double.POSITIVE_INFINITY),
                    Monitor.silent());
        };
        SiteRanking before = ranker.apply(CELLS);
        SiteRanking after = ranker.apply(IntStream.concat(Arrays.stream(CELLS), IntStream.of(before.bestCell()))
                .toArray());
        assertThat(before.errorFactor()).isCloseTo(1, within(1e-3));
        assertThat(before.gain()[before.bestCell()])
                .isGreaterThan(1)
                .isCloseTo(100 * (1 - Math.pow(after.indexSd() / before.indexSd(), 2)), within(1e-3));
    }

    @Test
    void aNewRecordErrsAsTheExistingOnesDo() {
        double[][] members = sample(TRUTH, 200, 9);
        Arrays.stream(members).forEach(map -> Arrays.setAll(map, cell -> map[cell] * GRID.lat(cell)));
        int[] cells = IntStream.range(0, 12).map(i -> 7 * i).toArray();
        Table alike = sites(cells);
        Table scaled = alike.with(Column.ofNumbers(
                "sd",
                Arrays.stream(cells).mapToDouble(cell -> 2 * GRID.lat(cell)).toArray()));
        assertThat(List.of(alike, scaled))
                .map(table -> SiteRanking.of(
                                new RankingInputs(
                                        Optional.empty(),
                                        Optional.of(ensemble(members)),
                                        Optional.empty(),
                                        Optional.of(table)),
                                RankingSettings.DEFAULT,
                                Monitor.silent())
                        .proportional())
                .containsExactly(false, true);
    }

    @Test
    void fewMembersOrDrawsShowNoGainFarAway() {
        Optional<Fields> members = Optional.of(ensemble(sample(TRUTH, 30, 5)));
        Optional<Posterior> draws = Optional.of(posterior(updated(TRUTH, SD, CELLS), 30));
        assertThat(far(gains(TRUTH))).isLessThan(0.01);
        assertThat(far(rank(Optional.empty(), members, CELLS, Double.POSITIVE_INFINITY)
                        .gain()))
                .isGreaterThan(2);
        assertThat(far(rank(draws, Optional.empty(), CELLS, Double.POSITIVE_INFINITY)
                        .gain()))
                .isGreaterThan(2);
        for (SiteRanking tapered : List.of(
                rank(Optional.empty(), members, CELLS, Double.NaN), rank(draws, Optional.empty(), CELLS, Double.NaN))) {
            assertThat(far(tapered.gain())).isLessThan(0.2);
            assertThat(GRID.lon(tapered.bestCell())).isLessThan(16);
        }
    }

    @Test
    void aRealLinkToAFarPlaceIsKept() {
        DMatrixRMaj linked = Matrices.of(GRID.cells(), GRID.cells(), (i, j) -> TRUTH.get(i, j) + 1);
        SiteRanking ranking = rank(Optional.of(posterior(linked, 400)), Optional.empty(), new int[0], Double.NaN);
        double exact = 100 * (1 - variance(updated(linked, SD, 15)) / variance(linked));
        assertThat(ranking.gain()[15]).isCloseTo(exact, withinPercentage(35));
    }

    @Test
    void theNodeNamesWhatItCannotUse() {
        Fields few = ensemble(sample(TRUTH, 6, 6));
        Table sites = sites(CELLS).with(Column.ofNumbers("lat", 2, 6, 6, 14, -60));
        NodeRun run = NodeRun.of("rank-sites").input(1, few).input(2, sites).run();
        assertThat(run.step().findings()).extracting(Finding::code).contains("few-samples", Finding.LEFT_OUT);
        assertThat(run.output(0, Table.class).rowCount()).isEqualTo(4);
        for (NodeRun bad : List.of(
                NodeRun.of("rank-sites").input(2, sites),
                NodeRun.of("rank-sites").input(1, few).set("preset", "nino34"),
                NodeRun.of("rank-sites").input(1, few).set("variable", "pr"),
                NodeRun.of("rank-sites").input(1, ensemble(sample(TRUTH, 3, 6))),
                NodeRun.of("rank-sites").input(1, few).input(2, sites.with(Column.ofNumbers("sd", 1, 1, 0, 1, 1))),
                NodeRun.of("rank-sites").input(0, posterior(TRUTH, 30)).set("when", 1850))) {
            assertThatThrownBy(bad::run).isInstanceOf(InputException.class);
        }
    }

    private static double far(double[] gains) {
        return IntStream.range(0, gains.length)
                .filter(cell -> GRID.lon(cell) > 44)
                .mapToDouble(cell -> gains[cell])
                .max()
                .orElseThrow();
    }

    private static double[] gains(DMatrixRMaj prior) {
        DMatrixRMaj given = updated(prior, SD, CELLS);
        return IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> 100 * (1 - variance(updated(given, SD, cell)) / variance(given)))
                .toArray();
    }

    private static DMatrixRMaj updated(DMatrixRMaj prior, double sd, int... cells) {
        DMatrixRMaj current = prior;
        for (int cell : cells) {
            DMatrixRMaj p = current;
            current = Matrices.of(
                    p.numRows,
                    p.numRows,
                    (i, j) -> p.get(i, j) - p.get(i, cell) * p.get(j, cell) / (p.get(cell, cell) + sd * sd));
        }
        return current;
    }

    private static double variance(DMatrixRMaj covariance) {
        double[] areas = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> GRID.lon(cell) < 12 ? GRID.area(cell) : 0)
                .toArray();
        return Vectors.dot(areas, Matrices.times(covariance, areas))
                / Math.pow(Arrays.stream(areas).sum(), 2);
    }

    private static DMatrixRMaj covariance(Field members) {
        int count = members.layers();
        double[] means = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> IntStream.range(0, count)
                                .mapToDouble(k -> members.value(k, cell))
                                .sum()
                        / count)
                .toArray();
        return Matrices.of(
                GRID.cells(),
                GRID.cells(),
                (i, j) -> IntStream.range(0, count)
                                .mapToDouble(k -> (members.value(k, i) - means[i]) * (members.value(k, j) - means[j]))
                                .sum()
                        / (count - 1));
    }

    /** A radius of NaN is estimated. */
    private static RankingSettings settings(double radius) {
        return new RankingSettings(
                "",
                WEST,
                OptionalDouble.empty(),
                OptionalDouble.of(SD),
                Double.isNaN(radius) ? OptionalDouble.empty() : OptionalDouble.of(radius));
    }

    private static SiteRanking rank(
            Optional<Posterior> posterior, Optional<Fields> ensemble, int[] cells, double radius) {
        return SiteRanking.of(
                new RankingInputs(posterior, ensemble, Optional.empty(), Optional.of(sites(cells))),
                settings(radius),
                Monitor.silent());
    }

    private static Table sites(int[] cells) {
        return Table.of(
                Column.ofTexts(
                        "site", Arrays.stream(cells).mapToObj(Integer::toString).toList()),
                Column.ofNumbers(
                        "lat", Arrays.stream(cells).mapToDouble(GRID::lat).toArray()),
                Column.ofNumbers(
                        "lon", Arrays.stream(cells).mapToDouble(GRID::lon).toArray()),
                Column.ofNumbers("sd", Vectors.filled(cells.length, SD)));
    }

    private static double[][] sample(DMatrixRMaj covariance, int count, long seed) {
        Cholesky factor = Cholesky.of(covariance);
        RandomStream random = RandomStream.of(seed);
        return IntStream.range(0, count)
                .mapToObj(k -> factor.times(random.normals(GRID.cells())))
                .toArray(double[][]::new);
    }

    private static Fields ensemble(double[][] members) {
        Axis axis = Axis.labelled(
                Axis.MEMBER,
                IntStream.range(0, members.length).mapToObj(k -> "m" + k).toList());
        return Fields.of(GRID, Field.of("tas", "degC", List.of(axis), Vectors.concat(members)));
    }

    private static Draws draws(DMatrixRMaj covariance, int count, long seed) {
        List<float[]> rows = new ArrayList<>();
        Arrays.stream(sample(covariance, count, seed)).forEach(draw -> rows.add(Vectors.toFloats(draw)));
        return Draws.wrap(Layout.of(GRID, List.of(Quantity.field("tas", "degC"))), 1, rows);
    }

    private static Posterior posterior(DMatrixRMaj covariance, int count) {
        return Posterior.of("Test", draws(covariance, count, 3), Monitor.silent());
    }
}
