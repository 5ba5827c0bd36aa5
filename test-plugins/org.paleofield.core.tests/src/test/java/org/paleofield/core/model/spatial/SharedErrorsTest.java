package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Calibration;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.internal.data.LocalEstimate;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;

/** The samplers of the model with shared errors and a discrepancy, against {@link SharedErrorModel}. */
class SharedErrorsTest {
    private static final Monitor SILENT = Monitor.silent(1);
    private static final double[] Y = {11.4, 10.2, 8.9, 9.3, 11.8, 10.9, 10.6, 11.5, 9.1, 8.2, 10.3, 9.9};
    private static final double[] EQUAL = Vectors.filled(4, 0.25);

    /** No parameter is unknown, so the posterior is Gaussian. */
    private static final SpatialSettings KNOWN = new SpatialSettings(
                    ProcessStage.GAUSSIAN,
                    false,
                    false,
                    true,
                    0,
                    OptionalDouble.empty(),
                    Map.of(),
                    SamplerSettings.DEFAULT)
            .withErrors(ErrorSettings.RECOMMENDED.withInferredFactor(false));

    private static SpatialProblem problem(double[] y, SpatialSettings settings) {
        return SpatialProblem.of(SharedErrorModel.PRIOR, SharedErrorModel.data(y), settings, SILENT);
    }

    private static double[] misfits(SharedErrorModel.Parameters at) {
        double[] misfits = Y.clone();
        Vectors.addScaled(misfits, -1, SharedErrorModel.atRows(SharedErrorModel.mean(EQUAL, at)));
        return misfits;
    }

    private static void assertNormal(double[] draws, double mean, double variance) {
        Tiny.assertMean(draws, mean);
        Tiny.assertMean(Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).toArray(), variance);
    }

    @Test
    void withKnownErrorsTheMapIsTheClosedForm() {
        Posterior fit = problem(Y, KNOWN).solve(SILENT);
        var at = SharedErrorModel.Parameters.STATED;
        Cholesky data = Cholesky.of(SharedErrorModel.ofData(at));
        for (int i = 0; i < 12; i++) {
            double[] cross = SharedErrorModel.atRows(Matrices.row(SharedErrorModel.field(at), i));
            double[] weights = data.solve(cross);
            assertNormal(
                    Tiny.draws(fit, i),
                    Tiny.ENSEMBLE.mean()[i] + Vectors.dot(weights, misfits(at)),
                    SharedErrorModel.field(at).get(i, i) - Vectors.dot(weights, cross));
        }
    }

    @Test
    void bothRoutesToAWithheldValueGiveItsConditionalLaw() {
        SpatialProblem problem = problem(Y, KNOWN);
        Posterior fit = problem.solve(SILENT);
        var at = SharedErrorModel.Parameters.STATED;
        DMatrixRMaj precision = Cholesky.of(SharedErrorModel.ofData(at)).inverse();
        double[] alphas = Matrices.times(precision, misfits(at));
        // A value whose cell has another, one alone in its cell, and one variable of one of a record's two assemblages.
        for (int datum : new int[] {1, 2, 7}) {
            var fold = new BitSet();
            fold.set(datum);
            double variance = 1 / precision.get(datum, datum);
            double mean = Y[datum] - variance * alphas[datum];
            assertNormal(
                    Arrays.copyOf(
                            problem.conditionals(fit, List.of(fold), SILENT)
                                    .orElseThrow()
                                    .get(0)
                                    .draws(datum, RandomStream.of(1)),
                            1600),
                    mean,
                    variance);
            if (datum < 4) {
                assertNormal(
                        ((Forecast.Values) problem.forecast(
                                        problem.solveWithout(fold, 2, SILENT), datum, RandomStream.of(3)))
                                .posterior(),
                        mean,
                        variance);
            }
        }
    }

    @Test
    void withAllUnknownsTheMapIsTheClosedFormAveragedOverThem() {
        Posterior fit = problem(
                        Y,
                        SharedErrorModel.SETTINGS
                                .withProcess(ProcessStage.GAUSSIAN)
                                .withSampler(SamplerSettings.DEFAULT.fixed(500)))
                .solve(SILENT);
        RandomStream random = RandomStream.of(5);
        double[] sums = new double[13];
        double total = 0;
        for (int d = 0; d < 6000; d++) {
            SharedErrorModel.Parameters at = SharedErrorModel.draw(random);
            Cholesky data = Cholesky.of(SharedErrorModel.ofData(at));
            double[] alphas = data.solve(misfits(at));
            double weight = Math.exp(-(data.logDeterminant() + Vectors.dot(alphas, misfits(at))) / 2);
            DMatrixRMaj field = SharedErrorModel.field(at);
            for (int i = 0; i < 12; i++) {
                sums[i] += weight
                        * (Tiny.ENSEMBLE.mean()[i]
                                + Vectors.dot(alphas, SharedErrorModel.atRows(Matrices.row(field, i))));
            }
            sums[12] += weight * at.sigmas()[0];
            total += weight;
        }
        for (int i = 0; i < 12; i++) {
            Tiny.assertMean(Tiny.draws(fit, i), sums[i] / total);
        }
        Tiny.assertMean(fit.draws().of("discrepancy_sd_mat", 0), sums[12] / total);
    }

    /** Fourteen statistics give a false alarm in 0.14 % of seeds. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ranksAreUniform(boolean heavyTails) {
        var calibration = new Calibration();
        for (int replicate = 0; replicate < 200; replicate++) {
            RandomStream random = RandomStream.of(16).child(replicate);
            SharedErrorModel.Parameters at = SharedErrorModel.draw(random);
            double[] field = SharedErrorModel.mean(random.dirichlet(Vectors.filled(4, 0.5)), at);
            Vectors.addScaled(field, 1, Cholesky.of(SharedErrorModel.field(at)).times(random.normals(12)));
            Map<String, Double> byRecord = new HashMap<>();
            double[] omegas = SharedErrorModel.ROWS.stream()
                    .mapToDouble(row -> byRecord.computeIfAbsent(
                            row.site() + (row.measured() ? row.variable() : ""),
                            any -> heavyTails ? random.gamma(2) / 2 : 1))
                    .toArray();
            double[] y = SharedErrorModel.atRows(field);
            Vectors.addScaled(
                    y, 1, Cholesky.of(SharedErrorModel.errors(at, omegas)).times(random.normals(y.length)));

            SpatialSettings settings = SharedErrorModel.SETTINGS
                    .withErrors(ErrorSettings.RECOMMENDED.withHeavyTails(heavyTails))
                    .withSampler(new SamplerSettings(1, 40, 360, false, 360, replicate));
            Draws draws = problem(y, settings).solve(SILENT).draws();
            int[] kept = IntStream.range(0, 18).map(d -> 20 * d).toArray();
            Map.of(
                            "discrepancy_sd_mat",
                            at.sigmas()[0],
                            "pattern_weight_tjul",
                            at.gammas()[1],
                            "error_factor_mat",
                            at.factors()[0],
                            "assemblage_extra_error",
                            at.extras()[2],
                            "mat",
                            field[0],
                            "tjul",
                            field[6])
                    .forEach((name, truth) -> calibration.add(name, truth, Sorting.gather(draws.of(name, 0), kept)));
            calibration.add(
                    "misfit",
                    squaredMisfit(y, field),
                    Arrays.stream(kept)
                            .mapToDouble(
                                    d -> squaredMisfit(y, Vectors.concat(draws.draw(d, "mat"), draws.draw(d, "tjul"))))
                            .toArray());
        }
        assertThat(calibration.failures()).isEmpty();
    }

    private static double squaredMisfit(double[] y, double[] field) {
        double[] misfit = SharedErrorModel.atRows(field);
        Vectors.addScaled(misfit, -1, y);
        return Vectors.dot(misfit, misfit);
    }

    @Test
    void presencesSeeTheFieldThroughTheirSharedErrors() {
        Table modern = Pollen.modern(Tiny.VARIABLES, 3000, 6, 1, 1);
        ResponseFunctions responses =
                ResponseFunctions.fit(modern, Pollen.settings(true, OptionalDouble.of(1)), SILENT);
        Table fossil = modern.where(row -> row < 3)
                .with(Column.ofNumbers("lat", 40, 40, 42))
                .with(Column.ofNumbers("lon", 0, 4, 2));
        SpatialSettings settings = SharedErrorModel.SETTINGS
                .withProcess(ProcessStage.GAUSSIAN)
                .withErrors(ErrorSettings.RECOMMENDED.withRegional(0.8, 300))
                .withSampler(SamplerSettings.DEFAULT.fixed(400));
        Posterior fit = SpatialProblem.of(
                        SharedErrorModel.PRIOR, SpatialData.ofTaxa(responses, fossil), settings, SILENT)
                .solve(SILENT);

        PresenceLikelihood presences = PresenceLikelihood.of(responses);
        List<BitSet> found = presences.read(fossil, SILENT).stream()
                .map(FossilSample::present)
                .toList();
        double[] typical = IntStream.of(0, 1)
                .mapToDouble(v -> Sorting.median(found.stream()
                        .mapToDouble(present -> LocalEstimate.of(
                                        presences, present, List.of(Units.Conversion.NONE, Units.Conversion.NONE))
                                .sd()[v])
                        .toArray()))
                .toArray();
        Function<String, double[]> held = name -> Tiny.VARIABLES.stream()
                .mapToDouble(variable -> fit.draws().of(name + variable, 0)[0])
                .toArray();
        Cholesky prior = Cholesky.of(SharedErrorModel.field(new SharedErrorModel.Parameters(
                held.apply("discrepancy_sd_"), held.apply("pattern_weight_"), new double[0], new double[0])));
        int[] cells = {0, 2, 4};
        Cholesky shared = Cholesky.of(Matrices.of(
                3,
                3,
                (a, b) -> 0.04
                        + 0.64
                                * Math.exp(-Grid.distanceKm(
                                                Tiny.GRID.lat(cells[a]),
                                                Tiny.GRID.lon(cells[a]),
                                                Tiny.GRID.lat(cells[b]),
                                                Tiny.GRID.lon(cells[b]))
                                        / 300)));
        List<SiteLikelihood> likelihoods =
                found.stream().map(presences::likelihood).toList();
        RandomStream random = RandomStream.of(7);
        double[] sums = new double[12];
        double total = 0;
        for (int d = 0; d < 60_000; d++) {
            double[] field = prior.times(random.normals(12));
            Vectors.addScaled(field, 1, Tiny.ENSEMBLE.mean());
            double[][] b = {shared.times(random.normals(3)), shared.times(random.normals(3))};
            double weight = Math.exp(IntStream.range(0, 3)
                    .mapToDouble(s -> likelihoods.get(s).logDensity(new double[] {
                        field[cells[s]] + typical[0] * b[0][s], field[6 + cells[s]] + typical[1] * b[1][s]
                    }))
                    .sum());
            Vectors.addScaled(sums, weight, field);
            total += weight;
        }
        for (int i = 0; i < 12; i++) {
            Tiny.assertMean(Tiny.draws(fit, i), sums[i] / total);
        }
    }

    @Test
    void separateVariablesAreValidatedEvenIfOneHasNoData() {
        SpatialSettings separate = new SpatialSettings(
                ProcessStage.KERNEL,
                true,
                false,
                true,
                1,
                OptionalDouble.empty(),
                Map.of(),
                SamplerSettings.DEFAULT.fixed(50),
                ErrorSettings.RECOMMENDED,
                ChangeSettings.RECOMMENDED);
        Table one = Tiny.table(IntStream.range(0, 6)
                .mapToObj(i -> new Tiny.Row("s" + i, i, Y[i], 0.5, 0))
                .toList());
        for (SpatialData data : List.of(SharedErrorModel.data(Y), SpatialData.ofValues(one))) {
            Posterior fit =
                    SpatialProblem.of(Tiny.PRIOR, data, separate, SILENT).solve(SILENT);
            CrossValidation validation = CrossValidation.run(fit, CrossValidationSettings.DEFAULT, SILENT);
            assertThat(validation.conditionals()).isEqualTo(validation.folds());
            assertThat(validation.overall().get("crps")).isBetween(0.1, 2.0);
        }
    }

    @Test
    void aWithheldValueLeavesNoTrace() {
        var withheld = new BitSet();
        withheld.set(2);
        double[] other = Y.clone();
        other[2] += 2;
        SpatialSettings brief = SpatialSettings.RECOMMENDED.withSampler(new SamplerSettings(1, 5, 20, false, 20, 1));
        assertThat(Tiny.draws(problem(other, brief).solveWithout(withheld, 1, SILENT), 4))
                .isEqualTo(Tiny.draws(problem(Y, brief).solveWithout(withheld, 1, SILENT), 4));
    }

    @Test
    void aStoredProblemSolvesAlike() {
        Posterior fit = problem(Y, SharedErrorModel.SETTINGS.withSampler(SamplerSettings.DEFAULT.fixed(20)))
                .solve(SILENT);
        Problem restored =
                ((Posterior) StoredValues.restore(fit.toParts())).problem().orElseThrow();
        assertThat(restored.solveWithout(new BitSet(), 1, SILENT).diagnostics().table())
                .isEqualTo(fit.diagnostics().table());
    }
}
