package org.paleofield.core.model.spacetime.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Datum;

/** Compares the model's fast algebra with dense matrices. */
class PathBruteForceTest {

    private final RandomStream random = RandomStream.of(1);
    private final Study study = SmallPath.study(random.normals(SmallPath.SAMPLES), 0);
    private final Regression model = SmallPath.regression(study);

    /** Of the samples' own errors, from the formula in the documentation. */
    private DMatrixRMaj errorCovariance(double[][] scales, double[] precisions) {
        List<Sample> samples = study.samples();
        return Matrices.of(samples.size(), samples.size(), (i, j) -> {
            Datum a = samples.get(i).datum();
            Datum b = samples.get(j).datum();
            if (!a.site().equals(b.site())) {
                return 0;
            }
            int record = Integer.parseInt(a.site().substring(5));
            double[] own = scales[record == 3 ? 1 : 0];
            ToDoubleFunction<Datum> growth =
                    datum -> Math.hypot(1, own[3] * model.climate.path.relativeChange[index(datum)]);
            double drift = own[1]
                    * own[1]
                    * growth.applyAsDouble(a)
                    * growth.applyAsDouble(b)
                    * Math.exp(-Math.abs(a.age() - b.age()) / own[2]);
            return Math.pow(own[0] * SmallPath.sd(SmallPath.RECORDS[record][1]), 2)
                            * growth.applyAsDouble(a)
                            * growth.applyAsDouble(b)
                    + a.sd() * b.sd() * (drift + (i == j ? own[4] * own[4] : 0)) / precisions[record];
        });
    }

    private static int index(Datum datum) {
        return 4 * (int) ((4000 - datum.age()) / SmallPath.STEP) + datum.cell();
    }

    private double[] values() {
        return study.samples().stream()
                .mapToDouble(sample -> sample.datum().value())
                .toArray();
    }

    @Test
    void theFilterOfPooledSamplesGivesTheDenseLikelihoodOfAllSamples() {
        var errors =
                new RecordErrors(model.bins, model.changes(), study.settings().errors());
        Arrays.setAll(errors.precisions, r -> 0.5 + 0.4 * r);
        double[] differences = new double[4];
        for (int trial = 0; trial < differences.length; trial++) {
            for (int kind = 0; kind < 2; kind++) {
                errors.set(
                        kind,
                        Arrays.stream(ErrorStep.medians())
                                .map(log -> log + random.normal())
                                .toArray());
            }
            Cholesky covariance = Cholesky.of(errorCovariance(errors.scales(), errors.precisions));
            double dense = -0.5 * (covariance.logDeterminant() + Vectors.dot(values(), covariance.solve(values())));
            differences[trial] =
                    errors.logLikelihood(0, model.bins.values) + errors.logLikelihood(1, model.bins.values) - dense;
        }
        assertThat(differences).containsExactly(Vectors.filled(4, differences[0]), within(1e-9));
    }

    /** A mean may miss by 4.5 and a standard deviation by 4.5 standard errors: one false alarm in 3,000 runs. */
    @Test
    void drawsOfTheClimateHaveTheDensePosteriorMoments() {
        Monitor monitor = Monitor.silent(1);
        PathChain chain = PathChain.start(
                model,
                study.settings().errors(),
                PathChain.pilot(model, study.settings().errors(), random, monitor),
                random,
                monitor);
        double[] sds = model.sds(chain.scales());
        var climate = new DMatrixRMaj(model.size, 4 * SmallPath.STEPS);
        var seen = new DMatrixRMaj(model.size, SmallPath.SAMPLES);
        for (int c = 0; c < model.size; c++) {
            double[] unit = new double[model.size];
            unit[c] = sds[c];
            double[] field = model.climate.climate(unit, chain.scales(), random);
            Vectors.addScaled(field, -1, model.climate.path.mean);
            System.arraycopy(field, 0, climate.data, c * field.length, field.length);
            for (int i = 0; i < SmallPath.SAMPLES; i++) {
                Sample sample = study.samples().get(i);
                int kind = study.kinds().indexOf(sample.source().kind());
                int at = index(sample.datum());
                seen.set(
                        c,
                        i,
                        field[at]
                                + model.distortion(sample, at, unit)
                                + model.commonError(kind, unit)[at / 4]
                                + model.regionalError(kind, unit)[at]);
            }
        }
        DMatrixRMaj cross = Matrices.transposeTimes(seen, climate);
        DMatrixRMaj gain = Cholesky.of(CommonOps_DDRM.add(
                        Matrices.transposeTimes(seen, seen),
                        errorCovariance(chain.errors.scales(), chain.errors.precisions),
                        null))
                .solve(cross);
        double[] mean = Matrices.transposeTimes(
                gain,
                study.samples().stream()
                        .mapToDouble(sample -> sample.datum().value() - model.climate.path.mean[index(sample.datum())])
                        .toArray());
        Vectors.addScaled(mean, 1, model.climate.path.mean);
        DMatrixRMaj covariance = CommonOps_DDRM.subtract(
                Matrices.transposeTimes(climate, climate), Matrices.transposeTimes(gain, cross), null);

        int count = 4000;
        double[][] draws = new double[4 * SmallPath.STEPS][count];
        for (int d = 0; d < count; d++) {
            chain.drawCoefficients();
            double[] field = model.climate.climate(chain.coefficients(), chain.scales(), random);
            for (int i = 0; i < field.length; i++) {
                draws[i][d] = field[i];
            }
        }
        for (int i = 0; i < draws.length; i++) {
            double sd = Math.sqrt(covariance.get(i, i));
            assertThat(Moments.mean(draws[i])).isCloseTo(mean[i], within(4.5 * sd / Math.sqrt(count)));
            assertThat(Math.sqrt(Moments.variance(draws[i]))).isCloseTo(sd, within(4.5 * sd / Math.sqrt(2 * count)));
        }
    }

    /** The mean of 1 / lambda is 1.5, so the model's variance is 1.5 (0.5^2 + 2^2 v), of which drawing the age gives v. */
    @Test
    void aForecastHasTheInferredErrorOfDating() {
        double[] scales = {0, 0, 1000, 0, 0.5, 2};
        double[] errors = IntStream.range(0, 100_000)
                .mapToDouble(i -> RecordErrors.draw(scales, 1, 0, 0.3, random))
                .toArray();
        assertThat(0.3 + Moments.variance(errors)).isCloseTo(1.5 * (0.25 + 4 * 0.3), within(0.07));
    }

    /** Its covariance is that of a stationary autoregression, given both ends. */
    @Test
    void theLargeScalePartIsAnOrnsteinUhlenbeckBridge() {
        double[] sds = model.climate.sds(new double[] {0, -30, Math.log(1700)});
        DMatrixRMaj time = model.climate.terms.get(0).time();
        double constant = model.climate.basis.spectrum(km -> (1 + km / 2000) * Math.exp(-km / 2000))[0];
        Matrices.Entries all = (s, t) -> Math.exp(-Math.abs(s - t) * SmallPath.STEP / 1700);
        DMatrixRMaj ends = Matrices.of(2, 5, (end, t) -> all.at(4 * end, t));
        DMatrixRMaj explained = Matrices.transposeTimes(
                ends,
                Cholesky.of(Matrices.of(2, 2, (a, b) -> all.at(4 * a, 4 * b))).solve(ends));
        DMatrixRMaj bridge = Matrices.of(5, 5, (s, t) -> all.at(s, t) - explained.get(s, t));
        DMatrixRMaj root = Matrices.of(5, 3, (t, j) -> time.get(t, j + 2) * sds[4 * (j + 2)] / Math.sqrt(constant));
        assertThat(Matrices.timesTranspose(root, root).data).containsExactly(bridge.data, within(1e-9));
    }

    /** The anchor's cells are independent with a variance of 9, so one pattern holds a quarter of it. */
    @Test
    void aPosteriorAnchorKeepsItsVarianceHoweverFewPatternsAreUsed() {
        Anchor given = study.youngest().orElseThrow();
        var anchor = new Anchor(given.grid(), given.members(), Matrices.of(4, 4, (i, j) -> i == j ? 9 : 0).data);
        var anchored = new Study(
                study.settings(),
                study.oldest(),
                Optional.of(anchor),
                List.of(),
                Optional.empty(),
                study.frame(),
                study.field(),
                study.samples());
        for (int rank : new int[] {1, 4}) {
            var prior = new ClimatePrior(
                    anchored, PathSettings.DEFAULT.withRank(rank).withSimulationError(1e-3), 0);
            double[] sds = prior.sds(prior.medianScales());
            List<double[]> draws = Stream.generate(() -> prior.climate(
                            PathChain.scaled(random.normals(sds.length), sds), prior.medianScales(), random))
                    .limit(2000)
                    .toList();
            for (int cell = 0; cell < 4; cell++) {
                int youngest = 4 * (SmallPath.STEPS - 1) + cell;
                assertThat(Moments.variance(draws.stream()
                                .mapToDouble(draw -> draw[youngest])
                                .toArray()))
                        .isCloseTo(9, within(1.3));
            }
        }
    }

    /** More cells than knots, round the pole and across the date line. */
    @Test
    void theBasisReproducesAnExponentialCorrelationOnTheSphere() {
        Grid grid = Grid.regular(47.5, 2.5, 5, 9, 72);
        var basis = new SpatialBasis(grid, IntStream.range(0, grid.cells()).toArray(), 2000, 150);
        double[] spectrum = basis.spectrum(km -> Math.exp(-km / 2000));
        double[] errors = new double[2000];
        for (int pair = 0; pair < errors.length; pair++) {
            int a = random.index(grid.cells());
            int b = random.index(grid.cells());
            errors[pair] = Vectors.dot(
                            PathChain.scaled(Matrices.row(basis.functions, a), spectrum),
                            Matrices.row(basis.functions, b))
                    - Math.exp(-Grid.distanceKm(grid.lat(a), grid.lon(a), grid.lat(b), grid.lon(b)) / 2000);
        }
        assertThat(Moments.rootMeanSquare(errors)).isLessThan(0.08);
        assertThat(basis.unresolved(spectrum)).isBetween(0.02, 0.2);
    }
}
