package org.paleofield.core.model.multicore.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Reports;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Posterior;

/** The histories given the responses. Each comparison allows 4.5 Monte Carlo errors. */
class SecondStageTest {
    private static final double[] LOGS = {Math.log(4000), Math.log(2), Math.log(150), Math.log(0.3)};
    /** A narrow taxon is as rare on one side of its optimum as on the other, which the broad ones hardly tell apart. */
    private static final Responses TWO_SIDED =
            Responses.of(new double[] {20, 20, 30}, new double[] {-0.5, 0.5, 0}, new double[] {6, 6, 1.2});

    private final RandomStream random = RandomStream.of(1);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSweepCrossesBetweenModesAndKeepsExactDrawsExact(boolean related) {
        List<Core> cores = List.of(core(60, 0.3, 0, 30, 31), core(60.6, -0.1, 10, 50));
        var sites = new TrainingSites(
                new double[] {58, 59, 60, 61, 62},
                new double[] {20, 22, 19, 23, 20},
                training().values());
        Group group = group(
                cores,
                related
                        ? new SpatialCovariance(cores, sites, SpatialPriors.PUBLISHED)
                        : new CoreCovariance.Unrelated(2, 2.3));
        RandomWalk walk = group.walk(related ? LOGS : new double[] {LOGS[0]});
        var tabulation = Tabulation.accurate(group, true, TWO_SIDED, Monitor.silent());
        var table = new LikelihoodSplines(tabulation, TWO_SIDED);
        Chronology chronology = group.chronology();
        Cholesky root = Cholesky.of(Matrices.of(
                5,
                5,
                (a, b) -> walk.spatial().get(chronology.core(a), chronology.core(b))
                        * Arrays.stream(walk.stepVariances(), 0, chronology.age(Math.min(a, b)) + 1)
                                .sum()));
        double highest = 0;
        for (int level = 0; level < 5; level++) {
            int index = level;
            highest += IntStream.range(-500, 500)
                    .mapToDouble(k -> table.value(index, k / 100.0))
                    .max()
                    .orElseThrow();
        }
        List<double[]> before = new ArrayList<>();
        List<double[]> after = new ArrayList<>();
        while (after.size() < 2000) {
            // Rejection sampling from the dense prior.
            double[] levels = root.times(random.normals(5));
            if (random.accepts(table.evaluate(levels, new double[5]) - highest)) {
                before.add(levels.clone());
                for (int sweep = 0; sweep < 3; sweep++) {
                    new CoreSweep(tabulation, walk, levels, random).run(table, Vectors.filled(5, 10), random);
                }
                after.add(levels);
            }
        }
        List<ToDoubleFunction<double[]>> statistics = List.of(
                x -> Math.signum(x[0]),
                x -> Math.signum(x[4]),
                x -> Math.signum(x[0] * x[4]),
                x -> Math.abs(x[2]),
                x -> Math.abs(x[2] - x[0]),
                x -> Math.abs(x[3] - x[2]),
                x -> (x[2] - x[0]) * (x[4] - x[1]));
        for (ToDoubleFunction<double[]> statistic : statistics) {
            double[] changes = IntStream.range(0, after.size())
                    .mapToDouble(k -> statistic.applyAsDouble(after.get(k)) - statistic.applyAsDouble(before.get(k)))
                    .toArray();
            assertThat(Moments.mean(changes))
                    .isCloseTo(0, within(4.5 * Math.sqrt(Moments.variance(changes) / changes.length)));
        }
        long crossed = IntStream.range(0, after.size())
                .filter(k -> before.get(k)[0] * after.get(k)[0] < 0)
                .count();
        assertThat(crossed).isGreaterThan(after.size() / 10);
    }

    /**
     * The responses jump at random between two sets, which move the history by many of its sds and stretch it. A chain that
     * lagged would give other draws just after a jump than one that never sees any.
     */
    @Test
    void theHistoriesDoNotLagBehindTheResponses() {
        Group group = Drifting.group(3, 0);
        Responses one =
                group.responsePrior().responses(ModeSearch.ofResponses(group.withoutCores(), random, Monitor.silent()));
        var other = new Responses(
                one.logPeak(),
                Arrays.stream(one.optimum()).map(beta -> 1.3 * beta - 0.5).toArray(),
                Arrays.stream(one.narrowness())
                        .map(narrowness -> narrowness / 1.3)
                        .toArray());
        var tabulation = Tabulation.accurate(group, true, one, Monitor.silent());
        Function<Boolean, List<double[]>> draws = jumping -> {
            var chain = new HistoryChain(tabulation, one, random, Monitor.silent());
            for (int i = 0; i < 200; i++) {
                chain.warmUp(jumping && i % 2 == 0 ? one : other, i, 200);
            }
            List<double[]> states = new ArrayList<>();
            for (int i = 0; i < 1000; i++) {
                if (jumping) {
                    chain.step(one);
                }
                chain.step(other);
                states.add(chain.state());
            }
            return states;
        };
        List<double[]> steady = draws.apply(false);
        List<double[]> jumped = draws.apply(true);
        List<ToDoubleFunction<double[]>> statistics = List.of(
                state -> Moments.mean(Arrays.copyOf(state, 60)),
                state -> state[19],
                state -> state[56],
                state -> state[60]);
        for (ToDoubleFunction<double[]> statistic : statistics) {
            double[] a = steady.stream().mapToDouble(statistic).toArray();
            double[] b = jumped.stream().mapToDouble(statistic).toArray();
            double error =
                    Math.sqrt(Moments.variance(a) / ChainStatistics.of(a, 1).essBulk()
                            + Moments.variance(b) / ChainStatistics.of(b, 1).essBulk());
            assertThat(Moments.mean(b)).isCloseTo(Moments.mean(a), within(4.5 * error));
            assertThat(Moments.variance(b) / Moments.variance(a)).isBetween(0.7, 1.4);
        }
    }

    @Test
    void aSecondDriverMisleadsTwoStagesLessThanTheJointFit() {
        var brief = new SamplerSettings(1, 60, 40, false, 40, 1);
        double staged = 0;
        double joint = 0;
        for (int seed = 0; seed < 5; seed++) {
            var reports = new Reports();
            List<Group> groups = List.of(Drifting.group(seed, 2));
            Posterior posterior = new MultiCoreModel(
                            groups, StagedFit.of(groups, true, 1, reports), List.of(), brief, reports)
                    .sample();

            staged += error(groups.get(0), posterior);
            joint += error(
                    groups.get(0),
                    new MultiCoreModel(groups, new JointFit(groups, 1, reports), List.of(), brief, reports).sample());

            List<Group> sound = List.of(Drifting.group(seed, 0));
            posterior = new MultiCoreModel(sound, StagedFit.of(sound, true, 1, reports), List.of(), brief, reports)
                    .sample();
            assertThat(error(sound.get(0), posterior)).isLessThan(0.5);
        }
        assertThat(staged).isLessThan(0.7 * joint);
    }

    private static double error(Group group, Posterior posterior) {
        double[] ages = group.chronology().ages();
        return Moments.rootMeanSquare(IntStream.range(0, ages.length)
                .mapToDouble(t -> Moments.mean(posterior.draws().of("mat", t)) - Drifting.history(ages[t]))
                .toArray());
    }

    private static TrainingSet training() {
        return new TrainingSet(
                "x",
                "",
                List.of(),
                new double[] {-3, -1, 0, 1, 3},
                List.of("a", "b", "c"),
                Matrices.of(5, 3, (i, j) -> 1));
    }

    private static Core core(double lat, double modern, double... ages) {
        DMatrixRMaj amounts = Matrices.of(ages.length, 3, (i, j) -> j == 2 ? 12 + 4 * i : 40);
        return new Core("core " + lat, lat, 20, modern, ages, amounts, new int[] {0, 1, 2});
    }

    private static Group group(List<Core> cores, CoreCovariance covariance) {
        return Group.of(
                training(),
                ResponsePrior.published(training()),
                cores,
                new Group.HistoryPrior(covariance, CalibratedRange.NONE, 2, 1, 1000));
    }
}
