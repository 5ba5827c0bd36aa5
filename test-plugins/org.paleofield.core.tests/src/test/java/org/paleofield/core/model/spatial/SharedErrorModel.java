package org.paleofield.core.model.spatial;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.core.proxy.Place;

/**
 * The model with shared errors and a discrepancy on the {@link Tiny} grid, written out with dense matrices from its
 * documentation: measured values, and both variables from four assemblages at three sites.
 */
final class SharedErrorModel {
    static final double RANGE_KM = 400;
    static final SpatialPrior PRIOR = SphericalShrinkage.DEFAULT.fit(Tiny.ENSEMBLE, Monitor.silent());
    static final SpatialSettings SETTINGS =
            SpatialSettings.RECOMMENDED.withChange(ChangeSettings.RECOMMENDED.withRange(OptionalDouble.of(RANGE_KM)));

    private static final ErrorBudget BUDGET =
            new ErrorBudget(pair(0.6, 0.9, 0.5), pair(0.3, 0.3, 0), pair(0.5, 0.4, 0.6), 250, pair(0.2, 0.3, 0.3));

    /** The index is among the 12 values; the sample is -1 for a measured value. */
    record Row(String site, int index, double sd, int sample, double widening, double common) {
        int variable() {
            return index / 6;
        }

        boolean measured() {
            return sample < 0;
        }
    }

    /** The samples of a cell have one widening and common factor, so that no averaging is needed here. */
    static final List<Row> ROWS = Stream.concat(
                    Stream.of(
                            new Row("a", 0, 0.5, -1, 1, 1),
                            new Row("b", 0, 0.9, -1, 1, 1),
                            new Row("c", 4, 0.7, -1, 1, 1),
                            new Row("c", 10, 0.6, -1, 1, 1)),
                    Stream.of(
                                    assemblage("p", 0, 0, 1, 1),
                                    assemblage("p", 0, 1, 1, 1),
                                    assemblage("q", 2, 2, 1.5, 2),
                                    assemblage("r", 5, 3, 1.2, 1))
                            .flatMap(Function.identity()))
            .toList();

    /** Each array is by variable; the factors and extra errors are followed by those of the assemblages. */
    record Parameters(double[] sigmas, double[] gammas, double[] factors, double[] extras) {
        static final Parameters STATED =
                new Parameters(new double[2], new double[] {1, 1}, Vectors.filled(3, 1), new double[3]);
    }

    private SharedErrorModel() {}

    static SpatialData data(double[] y) {
        Table values = Tiny.table(IntStream.range(0, 4)
                .mapToObj(i -> new Tiny.Row(ROWS.get(i).site, ROWS.get(i).index, y[i], ROWS.get(i).sd, 0))
                .toList());
        List<SiteEstimate> samples = IntStream.iterate(4, i -> i < y.length, i -> i + 2)
                .mapToObj(i -> {
                    Row row = ROWS.get(i);
                    var place =
                            new Place(row.sample, row.site, "", Tiny.GRID.lat(row.index), Tiny.GRID.lon(row.index), 0);
                    return new SiteEstimate(
                            place,
                            new double[] {y[i], y[i + 1]},
                            Vectors.filled(2, Double.NaN),
                            0.1,
                            row.widening,
                            row.common);
                })
                .toList();
        return SpatialData.ofEstimates(new SiteEstimates(
                        Tiny.VARIABLES,
                        List.of("", ""),
                        List.of(VariableScale.LINEAR, VariableScale.LINEAR),
                        BUDGET,
                        samples,
                        0.5,
                        List.of()))
                .withValues(values);
    }

    static double[] mean(double[] weights, Parameters at) {
        double[] mean = Tiny.ENSEMBLE.mean();
        double[][] deviations = Tiny.ENSEMBLE.deviations();
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += at.gammas[i / 6] * weights[k] * deviations[k][i];
            }
        }
        return mean;
    }

    static DMatrixRMaj field(Parameters at) {
        return Matrices.of(12, 12, (i, j) -> {
            int v = i / 6;
            double chord = 2 * Grid.EARTH_RADIUS_KM * Math.sin(km(i, j) / Grid.EARTH_RADIUS_KM / 2);
            double own = (1 - at.gammas[v] * at.gammas[v]) * levelVariance(v)
                    + at.sigmas[v] * at.sigmas[v] * Math.exp(-chord / RANGE_KM);
            return at.gammas[v] * at.gammas[j / 6] * PRIOR.covariances().get(0).get(i, j) + (v == j / 6 ? own : 0);
        });
    }

    /** The omegas are by row, and equal within a record. */
    static DMatrixRMaj errors(Parameters at, double[] omegas) {
        return Matrices.of(ROWS.size(), ROWS.size(), (i, j) -> {
            Row a = ROWS.get(i);
            Row b = ROWS.get(j);
            int u = a.variable();
            int v = b.variable();
            double km = km(a.index, b.index);
            if (a.measured() != b.measured() || (a.measured() && u != v)) {
                return 0;
            }
            if (a.measured()) {
                double own = i == j ? Math.pow(at.factors[u] * a.sd, 2) + Math.pow(at.extras[u], 2) : 0;
                return own / omegas[i]
                        + Math.pow(median(row -> row.measured() && row.variable() == u), 2)
                                * (0.16 * Math.exp(-km / 300) + 0.04);
            }
            double own = Math.pow(at.factors[2], 2)
                            * a.widening
                            * b.widening
                            * (BUDGET.record().get(u, v)
                                    + (a.sample == b.sample ? BUDGET.own().get(u, v) : 0))
                    + (u == v ? Math.pow(at.extras[2] * a.sd / a.widening, 2) : 0);
            return (a.site.equals(b.site) ? own / omegas[i] : 0)
                    + a.widening * b.widening * BUDGET.regional().get(u, v) * Math.exp(-km / 250)
                    + a.common * b.common * BUDGET.common().get(u, v);
        });
    }

    static DMatrixRMaj ofData(Parameters at) {
        DMatrixRMaj field = field(at);
        DMatrixRMaj errors = errors(at, Vectors.filled(ROWS.size(), 1));
        return Matrices.of(
                ROWS.size(), ROWS.size(), (i, j) -> errors.get(i, j) + field.get(ROWS.get(i).index, ROWS.get(j).index));
    }

    static double[] atRows(double[] field) {
        return ROWS.stream().mapToDouble(row -> field[row.index]).toArray();
    }

    /** From the priors. */
    static Parameters draw(RandomStream random) {
        double[] spread = Tiny.ENSEMBLE.sd();
        var at = new Parameters(new double[2], new double[2], new double[3], new double[3]);
        for (int v : new int[] {0, 1}) {
            Predicate<Row> own = row -> row.variable() == v;
            at.sigmas[v] =
                    Math.hypot(rms(own, row -> spread[row.index]), median(own) / 2) / 2 * Math.exp(random.normal());
            at.gammas[v] = Math.pow(random.uniform(), 0.25);
            double stated = median(own.and(Row::measured));
            drawErrors(
                    at,
                    v,
                    stated,
                    Math.hypot(stated, rms(own.and(Row::measured), row -> spread[row.index])),
                    0.6,
                    random);
        }
        drawErrors(at, 2, 1, 0.5, 0.3, random);
        return at;
    }

    private static void drawErrors(
            Parameters at, int index, double stated, double scale, double spread, RandomStream random) {
        double ratio = scale * Math.abs(random.normal()) / stated;
        double total = Math.hypot(stated, 0.6745 * scale) * Math.exp(spread * random.normal());
        at.factors[index] = total / stated / Math.hypot(1, ratio);
        at.extras[index] = ratio * stated * at.factors[index];
    }

    private static Stream<Row> assemblage(String site, int cell, int sample, double widening, double common) {
        return IntStream.of(0, 1)
                .mapToObj(v -> new Row(
                        site,
                        6 * v + cell,
                        widening * BUDGET.own().plus(BUDGET.record()).sd(v),
                        sample,
                        widening,
                        common));
    }

    private static Covariance pair(double first, double second, double correlation) {
        double[] sds = {first, second};
        return Covariance.of(2, (a, b) -> sds[a] * sds[b] * (a.equals(b) ? 1 : correlation));
    }

    private static double levelVariance(int v) {
        double area = IntStream.range(0, 6).mapToDouble(Tiny.GRID::area).sum();
        return Moments.variance(IntStream.range(0, 4)
                .mapToDouble(k -> IntStream.range(0, 6)
                        .mapToDouble(cell ->
                                Tiny.GRID.area(cell) / area * Tiny.ENSEMBLE.member(k)[6 * v + cell])
                        .sum())
                .toArray());
    }

    private static double km(int i, int j) {
        return Grid.distanceKm(Tiny.GRID.lat(i % 6), Tiny.GRID.lon(i % 6), Tiny.GRID.lat(j % 6), Tiny.GRID.lon(j % 6));
    }

    private static double median(Predicate<Row> among) {
        return Sorting.median(ROWS.stream().filter(among).mapToDouble(Row::sd).toArray());
    }

    private static double rms(Predicate<Row> among, ToDoubleFunction<Row> of) {
        return Moments.rootMeanSquare(
                ROWS.stream().filter(among).mapToDouble(of).toArray());
    }
}
