package org.paleofield.core.model.multicore.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Calibration;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.posterior.Draws;

/** Simulation-based calibration of the joint fit and of both second stages, with fixed priors and samples of exactly 100 grains. */
class SimulationTest {
    private static final int REPLICATES = 250;
    private static final int THINNING = 4;
    private static final SamplerSettings LENGTHS = new SamplerSettings(1, 100, 20 * THINNING, false, 1000, 1);
    private static final ResponsePrior RESPONSES = new ResponsePrior(0.1, 0.7, new double[] {-2.5, 0, 2.5}, 0.8, 0.4);
    private static final SpatialPriors SPATIAL =
            new SpatialPriors(0.05, 150, 2, 0.05, 0, 60, 20, new double[] {0, -0.5, 0}, new double[] {0.5, 0.1, 0.1});
    private static final double[] LATS = {56, 57, 58, 59.5, 60, 61, 62.5, 64};
    private static final double[] LONS = {20, 23, 18, 21, 19, 22, 17, 20};
    private static final double[][] AGES = {{0, 20, 20, 60, 90}, {10, 20, 45, 100}};
    private static final double[] UNION = {0, 10, 20, 45, 60, 90, 100};
    private static final int[] ALL_TAXA = {0, 1, 2};

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ranksAreUniform(boolean spatial) {
        var calibration = new Calibration();
        RandomStream random = RandomStream.of(spatial ? 1 : 2);
        for (int done = 0; done < REPLICATES; ) {
            done += replicate(spatial, random, calibration) ? 1 : 0;
        }
        assertThat(calibration.failures()).isEmpty();
    }

    /** False if the sill's heavy tail gave absurd training values. Choosing by the data alone biases no rank. */
    private static boolean replicate(boolean spatial, RandomStream random, Calibration calibration) {
        double[] peaks = new double[3];
        double[] optima = new double[3];
        double[] tolerances = new double[3];
        for (int j = 0; j < 3; j++) {
            peaks[j] = 0.1 + 59.9 * Math.pow(random.uniform(), 1 / 0.7);
            optima[j] = RESPONSES.centres()[j] + 0.8 * random.normal();
            tolerances[j] = 0.4 * random.gamma(9);
        }
        double kappa = 800 * random.gamma(3);
        double[] nu = {0.05 / random.gamma(0.5), inverseGaussian(150, 375, random), 0.05 * random.gamma(2)};
        double[] omega = {0.5 * random.normal(), -0.5 + 0.1 * random.normal(), 0.1 * random.normal()};
        double[] modern = root(LATS, LONS, nu).times(random.normals(LATS.length));
        for (int i = 0; i < modern.length; i++) {
            modern[i] += omega[0] + omega[1] * (LATS[i] - 60) + omega[2] * (LONS[i] - 20);
        }
        if (Moments.rootMeanSquare(modern) > 2) {
            return false;
        }
        double[] lats = {59, 59.5};
        double[] lons = {20, 20.5};
        Cholesky root = root(lats, lons, spatial ? nu : new double[] {0, 1, 0.3});
        double[] histories = new double[2 * UNION.length];
        double[] walk = {0.3, -0.2};
        for (int t = 0; t < UNION.length; t++) {
            Vectors.addScaled(
                    walk, t == 0 ? 1 : (UNION[t] - UNION[t - 1]) / Math.sqrt(kappa), root.times(random.normals(2)));
            histories[t] = walk[0];
            histories[UNION.length + t] = walk[1];
        }
        double[] truth = Vectors.concat(histories, peaks, optima, tolerances, new double[] {kappa}, nu, omega);
        var training =
                new TrainingSet("x", "", List.of(), modern, List.of("a", "b", "c"), counts(truth, modern, random));
        List<Core> cores = IntStream.range(0, 2)
                .mapToObj(c -> new Core(
                        "core " + c,
                        lats[c],
                        lons[c],
                        c == 0 ? 0.3 : -0.2,
                        AGES[c],
                        counts(truth, values(truth, c), random),
                        ALL_TAXA))
                .toList();
        CoreCovariance covariance = spatial
                ? new SpatialCovariance(cores, new TrainingSites(LATS, LONS, modern), SPATIAL)
                : new CoreCovariance.Unrelated(2, 0.3);
        var group = Group.of(
                training, RESPONSES, cores, new Group.HistoryPrior(covariance, CalibratedRange.NONE, 2, 3, 800));
        SamplerSettings lengths = LENGTHS.withSeed(random.nextSeed());
        Monitor monitor = Monitor.silent(1);
        Draws draws = new MultiCoreModel(
                        List.of(group),
                        new JointFit(List.of(group), lengths.seed(), monitor),
                        List.of(),
                        lengths,
                        monitor)
                .sample()
                .draws();
        rankSecondStage(group, truth, random, calibration);
        int size = draws.layout().size();
        List<double[]> thinned = IntStream.range(0, draws.count() / THINNING)
                .mapToObj(d -> IntStream.range(0, size)
                        .mapToDouble(v -> draws.get(d * THINNING, v))
                        .toArray())
                .toList();
        Map<String, ToDoubleFunction<double[]>> statistics = new LinkedHashMap<>();
        IntStream.range(0, size).forEach(v -> statistics.put(draws.layout().label(v), draw -> draw[v]));
        statistics.put("training likelihood", draw -> logLikelihood(draw, modern, training.shares()));
        statistics.put(
                "fossil likelihood",
                draw -> logLikelihood(draw, values(draw, 0), cores.get(0).amounts()));
        statistics.put("a step", draw -> Math.abs(draw[3] - draw[2]));
        statistics.forEach((name, statistic) -> calibration.add(
                name,
                statistic.applyAsDouble(truth),
                thinned.stream().mapToDouble(statistic).toArray()));
        return true;
    }

    /** Given the true responses, the second stage is an ordinary posterior. */
    private static void rankSecondStage(Group group, double[] truth, RandomStream random, Calibration calibration) {
        int first = 2 * UNION.length;
        Responses responses = Responses.of(
                Arrays.copyOfRange(truth, first, first + 3),
                Arrays.copyOfRange(truth, first + 3, first + 6),
                Arrays.copyOfRange(truth, first + 6, first + 9));
        Monitor monitor = Monitor.silent(1);
        rank(
                "second stage ",
                new HistoryChain(Tabulation.accurate(group, false, responses, monitor), responses, random, monitor),
                group,
                truth,
                responses,
                calibration);
        // With a shared error, a sample gives a normal estimate of its value.
        double[] values = Vectors.concat(values(truth, 0), values(truth, 1));
        List<Estimate> estimates = IntStream.range(0, values.length)
                .mapToObj(i -> {
                    double sd = 0.2 + 0.1 * i;
                    return new Estimate(values[i] + sd * random.normal(), sd * sd);
                })
                .toList();
        List<double[]> states = rank(
                "shared error ",
                new NormalHistoryChain(group, any -> estimates, random, monitor),
                group,
                truth,
                responses,
                calibration);
        ToDoubleFunction<IntToDoubleFunction> deviance = value -> IntStream.range(0, values.length)
                .mapToDouble(
                        i -> Math.pow(value.applyAsDouble(i) - estimates.get(i).value(), 2)
                                / estimates.get(i).variance())
                .sum();
        List<Group.Observation> fossil = group.fossil();
        calibration.add(
                "shared error likelihood",
                deviance.applyAsDouble(i -> values[i]),
                states.stream()
                        .mapToDouble(state -> deviance.applyAsDouble(
                                i -> fossil.get(i).base() + state[fossil.get(i).level()]))
                        .toArray());
    }

    /** Ranks the levels and the hyperparameters, and returns the states. */
    private static List<double[]> rank(
            String name, SecondStage chain, Group group, double[] truth, Responses responses, Calibration calibration) {
        int first = 2 * UNION.length;

        IntStream.range(0, 30).forEach(i -> chain.warmUp(responses, i, 30));
        List<double[]> states = new ArrayList<>();
        for (int d = 0; d < 15; d++) {
            chain.step(responses);
            chain.step(responses);
            states.add(chain.state());
        }
        Chronology chronology = group.chronology();
        for (int k = 0;
                k <= chronology.levels() + group.historyPrior().covariance().typical().length;
                k++) {
            int index = k;
            double known = k < chronology.levels()
                    ? truth[chronology.core(k) * UNION.length + chronology.age(k)]
                            - group.cores().get(chronology.core(k)).modern()
                    : Math.log(truth[first + 9 + k - chronology.levels()]);
            calibration.add(
                    name + k,
                    known,
                    states.stream().mapToDouble(state -> state[index]).toArray());
        }
        return states;
    }

    /** The kernel of the Dirichlet-multinomial, for amounts scaled to 100. */
    static double logLikelihood(double[] amounts, double[] lambda) {
        double scale = 100 / Arrays.stream(amounts).sum();
        double total = Arrays.stream(lambda).sum();
        return LogGamma.value(total)
                - LogGamma.value(total + 100)
                + IntStream.range(0, lambda.length)
                        .mapToDouble(j -> LogGamma.value(lambda[j] + scale * amounts[j]) - LogGamma.value(lambda[j]))
                        .sum();
    }

    private static double logLikelihood(double[] draw, double[] values, DMatrixRMaj counts) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> logLikelihood(Matrices.row(counts, i), lambda(draw, values[i])))
                .sum();
    }

    private static double[] values(double[] draw, int core) {
        return Arrays.stream(AGES[core])
                .map(age -> draw[core * UNION.length + Arrays.binarySearch(UNION, age)])
                .toArray();
    }

    private static double[] lambda(double[] draw, double x) {
        return IntStream.range(2 * UNION.length, 2 * UNION.length + 3)
                .mapToDouble(k -> draw[k] * Math.exp(-Math.pow((draw[k + 3] - x) / draw[k + 6], 2)))
                .toArray();
    }

    /** By Polya's urn, which needs no Dirichlet draw. */
    private static DMatrixRMaj counts(double[] draw, double[] values, RandomStream random) {
        var counts = new DMatrixRMaj(values.length, 3);
        for (int i = 0; i < values.length; i++) {
            double[] urn = lambda(draw, values[i]);
            for (int grain = 0; grain < 100; grain++) {
                int j = random.categorical(Arrays.stream(urn).map(Math::log).toArray());
                urn[j]++;
                counts.add(i, j, 1);
            }
        }
        return counts;
    }

    private static Cholesky root(double[] lats, double[] lons, double[] nu) {
        return Cholesky.of(Matrices.of(
                lats.length,
                lats.length,
                (a, b) -> nu[0] * Math.exp(-Grid.distanceKm(lats[a], lons[a], lats[b], lons[b]) / nu[1])
                        + (a == b ? nu[2] : 0)));
    }

    /** Michael, Schucany and Haas (1976). */
    private static double inverseGaussian(double mean, double shape, RandomStream random) {
        double w = mean * Math.pow(random.normal(), 2);
        double x = mean + mean / (2 * shape) * (w - Math.sqrt(w * (4 * shape + w)));
        return random.uniform() < mean / (mean + x) ? x : mean * mean / x;
    }
}
