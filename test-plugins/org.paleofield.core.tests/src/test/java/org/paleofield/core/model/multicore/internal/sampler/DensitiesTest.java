package org.paleofield.core.model.multicore.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Gradients;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.Lakes;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.data.Counts;
import org.paleofield.core.model.multicore.internal.data.Exponentials;
import org.paleofield.core.model.multicore.internal.data.GridLikelihood;
import org.paleofield.core.model.multicore.internal.data.Likelihood;
import org.paleofield.core.model.multicore.internal.data.LogFactorial;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;
import org.paleofield.core.model.multicore.internal.output.Intervals;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.KalmanFactor;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;

/** Each fast density against the plain formula, and the gradient against differences. */
class DensitiesTest {
    private static final double[] LOGS = {Math.log(3000), Math.log(0.3), Math.log(120), Math.log(0.05)};

    private final RandomStream random = RandomStream.of(1);
    private final TrainingSet training =
            TrainingSet.read(Lakes.modern(12), List.of(), Monitor.silent()).get(0);
    /** With a tie in one core, an age that two share, and a taxon that one lacks. */
    private final List<Core> cores = Cores.read(
            Lakes.set(
                    Lakes.set(Lakes.fossil(3, 4), "age_bp", row -> row == 2 || row == 5, 250),
                    "Dryas",
                    row -> row < 4,
                    0),
            training,
            Monitor.silent());

    private final TrainingSites sites = TrainingSites.of(training, Monitor.silent());
    private final SpatialCovariance spatial = new SpatialCovariance(cores, sites, SpatialPriors.PUBLISHED);

    @Test
    void theTabulatedLogFactorialMatchesTheLibrary() {
        for (double z = 1e-12; z < 2000; z *= 1.013) {
            assertThat(LogFactorial.value(z)).isCloseTo(LogGamma.value(1 + z), within(2e-8));
            assertThat(LogFactorial.slope(z)).isCloseTo(Digamma.value(1 + z), within(2e-6));
        }
    }

    @Test
    void theTabulatedFactorOfTheTotalMatchesTheLibrary() {
        for (double total = 1e-3; total < 2000; total *= 1.013) {
            assertThat(Sample.ofTotal(total))
                    .isCloseTo(LogGamma.value(total) - LogGamma.value(total + 100), within(3e-8));
            assertThat(Sample.slopeOfTotal(total))
                    .isCloseTo(Digamma.value(total) - Digamma.value(total + 100), within(2e-6));
        }
    }

    @Test
    void theLikelihoodIsDirichletMultinomial() {
        int taxa = 400;
        double[] amounts = new double[taxa];
        Arrays.setAll(amounts, j -> j % 3 == 0 ? 0 : Math.exp(3 * random.normal()));
        double[] peaks = Vectors.filled(taxa, 5);
        double[] optima = random.normals(taxa);
        Responses responses = Responses.of(peaks, optima, Vectors.filled(taxa, 1.5));
        Sample sample = Sample.of(amounts, IntStream.range(0, taxa).toArray());
        for (double x : new double[] {0, 3, 12}) {
            double[] lambda = Arrays.stream(optima)
                    .map(beta -> 5 * Math.exp(-Math.pow((beta - x) / 1.5, 2)))
                    .toArray();
            double plain = SimulationTest.logLikelihood(amounts, lambda);
            assertThat(new Likelihood(Counts.of(List.of(sample), taxa))
                            .evaluate(responses, new double[] {x}, Responses.zeros(taxa), new double[1]))
                    .isCloseTo(plain, within(1e-5));
            assertThat(new GridLikelihood(responses, sample.counted(), new double[] {x}, OptionalDouble.empty())
                            .logLikelihoods(sample))
                    .containsExactly(new double[] {plain}, within(1e-5));
            double atOne = Arrays.stream(optima)
                    .map(beta -> 5 * Math.exp(-Math.pow((beta - 1) / 1.5, 2)))
                    .sum();
            double factor = atOne / Arrays.stream(lambda).sum();
            assertThat(new GridLikelihood(responses, sample.counted(), new double[] {x}, OptionalDouble.of(1))
                            .logLikelihoods(sample)[0])
                    .isCloseTo(
                            SimulationTest.logLikelihood(
                                    amounts,
                                    Arrays.stream(lambda).map(l -> factor * l).toArray()),
                            within(1e-5));
        }
    }

    @Test
    void theVectorisedExponentialMatchesTheLibrary() {
        double[] exponents =
                IntStream.range(-2500, 2500).mapToDouble(k -> k / 100.0).toArray();
        double[] values = exponents.clone();
        Exponentials.apply(values, values.length);
        for (int k = 0; k < values.length; k++) {
            assertThat(values[k] / Math.exp(exponents[k])).isCloseTo(1, within(2e-12));
        }
    }

    @Test
    void theTableOfTheLevelsMatchesTheFullLikelihoodWithinAndBeyondItsEnds() {
        Group group = group(ResponsePrior.derived(training), 2);
        double[] mode = ModeSearch.ofResponses(group.withoutCores(), random, Monitor.silent());
        Responses responses = group.responsePrior().responses(mode);
        var table = new LikelihoodSplines(Tabulation.accurate(group, false, responses, Monitor.silent()), responses);
        double[] levels = random.normals(group.chronology().levels());
        levels[3] = 14;
        double[] gradient = new double[levels.length];
        double[] exact = new double[levels.length];
        assertThat(table.evaluate(levels, gradient))
                .isCloseTo(new JointDensity(group).ofLevels(mode).evaluate(levels, exact), within(0.02));
        assertThat(gradient).containsExactly(exact, within(0.05));
        Gradients.assertMatchDifferences(table, levels);
    }

    @Test
    void gradientsMatchFiniteDifferences() {
        for (ResponsePrior prior : List.of(ResponsePrior.published(training), ResponsePrior.derived(training))) {
            Group group = group(prior, 2);
            double[] position = Arrays.stream(random.normals(group.dimension()))
                    .map(z -> 0.5 + z / 2)
                    .toArray();
            Gradients.assertMatchDifferences(
                    (at, gradient) -> new JointDensity(group).at(at, group.walk(LOGS), gradient), position);
        }
    }

    @Test
    void theFilterFactorsTheKroneckerCovariance() {
        for (double power : new double[] {1, 2}) {
            Group group = group(ResponsePrior.derived(training), power);
            Chronology chronology = group.chronology();
            int n = chronology.levels();
            assertThat(n).isEqualTo(11);
            double[] noise = Arrays.stream(random.normals(n))
                    .map(z -> power == 1 ? 0 : z * z)
                    .toArray();
            Cholesky dense = Cholesky.of(Matrices.of(
                    n,
                    n,
                    (a, b) -> covariance(
                                    power, chronology.core(a), chronology.age(a), chronology.core(b), chronology.age(b))
                            + (a == b ? noise[a] : 0)));
            KalmanFactor filter = group.walk(LOGS).withNoise(noise);
            double[] x = random.normals(n);
            assertThat(filter.times(x)).containsExactly(dense.times(x), within(1e-9));
            assertThat(filter.solve(x)).containsExactly(dense.solve(x), within(1e-7));
            assertThat(filter.logDensity(x))
                    .isCloseTo(-(Vectors.dot(x, dense.solve(x)) + dense.logDeterminant()) / 2, within(1e-7));
        }
    }

    @Test
    void theFilterOfUnrelatedCoresMatchesTheGeneralOne() {
        Chronology chronology = group(ResponsePrior.derived(training), 2).chronology();
        DMatrixRMaj diagonal = new CoreCovariance.Unrelated(3, 0.4).matrix(new double[0]);
        double[] noise = Arrays.stream(random.normals(chronology.levels()))
                .map(z -> z * z)
                .toArray();
        double[] x = random.normals(noise.length);
        var general = new RandomWalk(chronology, 3000, diagonal, true);
        var unrelated = new RandomWalk(chronology, 3000, diagonal, false);
        assertThat(unrelated.withNoise(noise).solve(x))
                .containsExactly(general.withNoise(noise).solve(x), within(1e-9));
        assertThat(unrelated.factor().logDensity(x)).isCloseTo(general.factor().logDensity(x), within(1e-9));
        assertThat(Vectors.concat(unrelated.fill(x, RandomStream.of(2))))
                .containsExactly(Vectors.concat(general.fill(x, RandomStream.of(2))), within(1e-9));
    }

    @Test
    void unsampledAgesAreDrawnFromTheirConditional() {
        Group group = group(ResponsePrior.derived(training), 2);
        Chronology chronology = group.chronology();
        int n = chronology.levels();
        int oldest = chronology.ages().length - 1;
        Cholesky dense = Cholesky.of(Matrices.of(
                n,
                n,
                (a, b) -> covariance(2, chronology.core(a), chronology.age(a), chronology.core(b), chronology.age(b))));
        double[] levels = dense.times(random.normals(n));
        RandomWalk walk = group.walk(LOGS);
        List<double[][]> draws =
                Stream.generate(() -> walk.fill(levels, random)).limit(10_000).toList();
        for (int[] target : new int[][] {{2, 0}, {0, 4}, {0, oldest}}) {
            double[] cross = new double[n];
            Arrays.setAll(cross, i -> covariance(2, target[0], target[1], chronology.core(i), chronology.age(i)));
            double variance =
                    covariance(2, target[0], target[1], target[0], target[1]) - Vectors.dot(cross, dense.solve(cross));
            double[] values = draws.stream()
                    .mapToDouble(draw -> draw[target[1]][target[0]])
                    .toArray();
            assertThat(Moments.mean(values))
                    .isCloseTo(Vectors.dot(cross, dense.solve(levels)), within(0.045 * Math.sqrt(variance)));
            assertThat(Moments.variance(values)).isCloseTo(variance, withinPercentage(6.5));
        }
        assertThat(draws.get(0)[chronology.age(5)][chronology.core(5)]).isCloseTo(levels[5], within(1e-9));
    }

    @Test
    void theMetricsMomentaHaveTheCovarianceThatItSolvesWith() {
        Group group = group(ResponsePrior.derived(training), 2);
        JointCurvature information = JointCurvature.at(group, List.of(Vectors.filled(group.dimension(), 0.5)));
        double[] other = LOGS.clone();
        other[0] += 2;
        Metric metric = JointMetric.of(information, group.walk(LOGS))
                .following(new KalmanSmoother(group.walk(other), information.levels()));
        assertConsistent(metric, group.dimension());
        Group alone = group.withoutCores();
        assertConsistent(new ResponseMetric(alone, List.of(Vectors.filled(alone.dimension(), 0.5))), alone.dimension());
    }

    private void assertConsistent(Metric metric, int dimension) {
        // If p is N(0, M), then a'M^-1 p has the variance a'M^-1 a.
        for (int k = 0; k < dimension; k += 4) {
            double[] unit = new double[dimension];
            unit[k] = 1;
            double[] solved = metric.solve(unit);
            double[] values = DoubleStream.generate(() -> Vectors.dot(solved, metric.momentum(random)))
                    .limit(10_000)
                    .toArray();
            assertThat(Moments.variance(values)).isCloseTo(solved[k], withinPercentage(6.5));
        }
    }

    @Test
    void reproducesTheCovarianceOfThePapersLakes() {
        double[][] places = {{60, 35, 24, 5}, {58, 33, 13, 40}, {58, 35, 26, 39}, {57, 44, 26, 45}};
        List<Core> lakes = Arrays.stream(places)
                .map(p -> new Core(
                        "", p[0] + p[1] / 60, p[2] + p[3] / 60, 0, new double[0], new DMatrixRMaj(0, 0), new int[0]))
                .toList();
        DMatrixRMaj matrix = new SpatialCovariance(lakes, sites, SpatialPriors.PUBLISHED)
                .matrix(new double[] {Math.log(0.2108), Math.log(147.9279), Math.log(0.0698)});
        double[] printed = {
            0.281, 0.003, 0.035, 0.020, 0.003, 0.281, 0.001, 0.001, 0.035, 0.001, 0.281, 0.111, 0.020, 0.001, 0.111,
            0.281
        };
        assertThat(matrix.data).containsExactly(printed, within(5e-4));
    }

    @Test
    void intervalsMatchClosedForms() {
        double[] exponential = IntStream.range(0, 10_000)
                .mapToDouble(i -> -Math.log(1 - (i + 0.5) / 10_000))
                .toArray();
        assertThat(Intervals.highestDensity(exponential)).containsExactly(new double[] {0, Math.log(20)}, within(0.01));
        // For ten independent normals, (2 Phi(Delta) - 1)^10 = 0.95.
        assertThat(Intervals.simultaneousFactor(
                        Stream.generate(() -> random.normals(40_000)).limit(10).toList()))
                .isCloseTo(2.800, within(0.035));
    }

    private Group group(ResponsePrior prior, double power) {
        return Group.of(
                training,
                prior,
                cores,
                new Group.HistoryPrior(spatial, new CalibratedRange(4.3, 4.6, 0.7), power, 2, 300));
    }

    private double covariance(double power, int core, int age, int otherCore, int otherAge) {
        double[] ages = Core.union(cores);
        double temporal = 1;
        for (int t = 1; t <= Math.min(age, otherAge); t++) {
            temporal += Math.pow(ages[t] - ages[t - 1], power) / 3000;
        }
        return temporal * spatial.matrix(Arrays.copyOfRange(LOGS, 1, 4)).get(core, otherCore);
    }
}
