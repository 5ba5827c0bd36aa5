package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.Tiny.Row;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Covariance;

/** The posterior for Gaussian data with known errors, against dense formulas summed over tau and z. */
class ClosedFormTest {
    private static final List<Row> ROWS = List.of(
            new Row("a", 0, 11.5, 0.5, 0),
            new Row("a", 0, 10.2, 0.9, 0),
            new Row("a", 0, 12.0, 1.3, 0),
            new Row("b", 0, 9.5, 1, 0),
            new Row("c", 4, 8.4, 0.6, 0.7),
            new Row("c", 10, 10.9, 0.8, 0.7),
            new Row("d", 8, 9.0, 0.4, 0));

    private record Component(int set, int member, double likelihood, double[] mean, DMatrixRMaj covariance) {}

    private static Component component(int set, int member, double[] prior, double factor) {
        return component(set, member, prior, factor, Tiny.errors(ROWS, 0.4, new double[2]));
    }

    private static Component component(int set, int member, double[] prior, double factor, DMatrixRMaj errors) {
        Covariance sigma = Tiny.PRIOR.covariances().get(set);
        DMatrixRMaj cross = Matrices.of(
                ROWS.size(), 12, (i, j) -> factor * sigma.get(ROWS.get(i).index(), j));
        Cholesky total = Cholesky.of(Matrices.of(
                ROWS.size(), ROWS.size(), (i, j) -> cross.get(i, ROWS.get(j).index()) + errors.get(i, j)));
        double[] misfit = ROWS.stream()
                .mapToDouble(row -> row.value() - prior[row.index()])
                .toArray();
        double[] mean = Matrices.transposeTimes(cross, total.solve(misfit));
        Vectors.addScaled(mean, 1, prior);
        DMatrixRMaj explained = Matrices.transposeTimes(cross, total.solve(cross));
        return new Component(
                set,
                member,
                Math.exp(-(total.logDeterminant() + Vectors.dot(misfit, total.solve(misfit))) / 2),
                mean,
                Matrices.of(12, 12, (i, j) -> factor * sigma.get(i, j) - explained.get(i, j)));
    }

    private static double expectation(List<Component> mixture, ToDoubleFunction<Component> value) {
        return mixture.stream()
                        .mapToDouble(c -> c.likelihood * value.applyAsDouble(c))
                        .sum()
                / mixture.stream().mapToDouble(c -> c.likelihood).sum();
    }

    /** The default model, by weighting 60,000 draws from the prior of its parameters.  */
    @Test
    void theRegressionStageWithUnknownErrorsAgrees() {
        RandomStream random = RandomStream.of(4);
        double[] sums = new double[7];
        for (int draw = 0; draw < 60_000; draw++) {
            double[] weights = random.dirichlet(Vectors.filled(4, 0.5));
            double[] mean = new double[12];
            IntStream.range(0, 4).forEach(k -> Vectors.addScaled(mean, weights[k], Tiny.ENSEMBLE.member(k)));
            double[] extra = IntStream.range(0, 2)
                    .mapToDouble(v -> Math.abs(random.normal())
                            * Moments.rootMeanSquare(ROWS.stream()
                                    .filter(row -> row.index() / 6 == v)
                                    .mapToDouble(row ->
                                            Math.hypot(row.sd(), Tiny.ENSEMBLE.sd()[row.index()]))
                                    .toArray()))
                    .toArray();
            double correlation = 0.999 * Math.pow(Math.sin(Math.PI / 2 * random.uniform()), 2);
            Component c = component(draw % 4, 0, mean, 1, Tiny.errors(ROWS, correlation, extra));
            Vectors.addScaled(sums, c.likelihood, new double[] {
                1,
                c.mean[5],
                c.covariance.get(0, 0) + Math.pow(c.mean[0] - 10, 2),
                weights[0],
                extra[0],
                correlation,
                c.set + 1
            });
        }

        Draws draws = SpatialProblem.of(
                        Tiny.PRIOR,
                        SpatialData.ofValues(Tiny.table(ROWS)),
                        SpatialSettings.DEFAULT.withSampler(SamplerSettings.DEFAULT.fixed(1500)),
                        Monitor.silent())
                .solve(Monitor.silent())
                .draws();

        List<double[]> ours = List.of(
                draws.of("mat", 5),
                Arrays.stream(draws.of("mat", 0)).map(x -> (x - 10) * (x - 10)).toArray(),
                draws.of("member_weight", 0),
                draws.of("extra_error_mat", 0),
                draws.of("record_correlation", 0),
                draws.of("covariance_set", 0));
        IntStream.range(0, ours.size()).forEach(i -> Tiny.assertMean(ours.get(i), sums[i + 1] / sums[0]));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "KERNEL"})
    void meansCovariancesAndIndicesAgree(ProcessStage stage) {
        List<Component> mixture = IntStream.range(0, 4)
                .boxed()
                .flatMap(set -> stage == ProcessStage.GAUSSIAN
                        ? Stream.of(component(set, 0, Tiny.ENSEMBLE.mean(), 1))
                        : IntStream.range(0, 4)
                                .mapToObj(z -> component(set, z, Tiny.ENSEMBLE.member(z), Tiny.SILVERMAN)))
                .toList();
        var settings = new SpatialSettings(
                stage, false, false, true, 0, OptionalDouble.of(0.4), Map.of(), SamplerSettings.DEFAULT.fixed(10_000));

        Posterior posterior = SpatialProblem.of(
                        Tiny.PRIOR, SpatialData.ofValues(Tiny.table(ROWS)), settings, Monitor.silent())
                .solve(Monitor.silent());

        assertThat(posterior.convergence().converged()).isTrue();
        IntStream.range(0, 12).forEach(i -> {
            int j = (i * 5 + 4) % 12;
            double[] first = Tiny.draws(posterior, i);
            double[] second = Tiny.draws(posterior, j);
            double mean = expectation(mixture, c -> c.mean[i]);
            Tiny.assertMean(first, mean);
            Tiny.assertMean(
                    Arrays.stream(first).map(x -> (x - mean) * (x - mean)).toArray(),
                    expectation(mixture, c -> c.covariance.get(i, i) + Math.pow(c.mean[i] - mean, 2)));
            Tiny.assertMean(
                    IntStream.range(0, first.length)
                            .mapToDouble(d -> (first[d] - mean) * (second[d] - 10))
                            .toArray(),
                    expectation(mixture, c -> c.covariance.get(i, j) + (c.mean[i] - mean) * (c.mean[j] - 10)));
        });
        Tiny.assertMean(posterior.draws().of("covariance_set", 0), expectation(mixture, c -> c.set + 1));
        if (stage == ProcessStage.KERNEL) {
            IntStream.range(0, 4)
                    .forEach(z -> Tiny.assertMean(
                            posterior.draws().of("member_weight", z),
                            expectation(mixture, c -> c.member == z ? 1.5 / 3 : 0.5 / 3)));
        }
    }
}
