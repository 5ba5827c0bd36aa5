package org.paleofield.core.model.spacetime.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.filter.AnchoredFilter;
import org.paleofield.core.model.spacetime.internal.filter.Bins;
import org.paleofield.core.model.spacetime.internal.filter.ForwardMessages;
import org.paleofield.core.model.spacetime.internal.filter.KalmanFilter;
import org.paleofield.core.model.spacetime.internal.filter.OldEnd;
import org.paleofield.core.model.spacetime.internal.output.DrawLayout;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;

/** Compares the filters and the draws with the joint normal distribution of everything, written out densely. */
class SpaceTimeBruteForceTest {

    private static final int CELLS = Toy.CELLS;
    private static final int STEPS = Toy.STEPS;
    private static final double RANGE = 3;
    private static final double ANISOTROPY = 0.5;
    private static final double SHARE = 0.6;
    private static final double STEP_SHARE = 0.3;
    private static final double DRIFT_RATIO = 0.8;
    private static final double[] VARIANCES = {0.3, 2.0, 0.7};
    private static final double[] TRENDS = {0.8, -0.3};
    private static final double[] SHIFT_VARIANCES = {0.5, 0.2};
    private static final int[] YOUNG_CELLS = {0, 1, 3, 4, 5, 7, 8};
    private static final double[] OLD_MEAN = {-3, -2, -4, -5, -6, -4, -9, -8, -7};
    private static final double[] YOUNG_MEAN = {1, 2, 1, 0, -1, 1, -2, -3, -1};
    private static final DMatrixRMaj OLD_COVARIANCE = Toy.matern(4, 0.9, 2);
    private static final DMatrixRMaj YOUNG_COVARIANCE = Toy.matern(2, 0.3, 1);

    /** Two records in one cell, two samples in one bin, unequal errors, and nothing for 2000 years BP. */
    private static final List<Sample> SAMPLES = List.of(
            Toy.sample("a", 4, 0, 0.5, 0.5, 0),
            Toy.sample("a", 4, 100, -0.7, 0.5, 0),
            Toy.sample("a", 4, 3000, -5, 0.8, 0),
            Toy.sample("b", 4, 0, 1, 0.6, 0),
            Toy.sample("b", 4, 1000, -2, 0.6, 0),
            Toy.sample("c", 2, 1100, -1, 0.4, 0),
            Toy.sample("d", 7, 2900, -6, 1.2, 0));

    /** The cells with data, and one over their number of records, averaged over their steps with data. */
    private static final List<Integer> DRIFTING = List.of(2, 4, 7);

    private static final double[] DRIFT_SHARES = {1, (0.5 + 1 + 1) / 3, 1};

    /** Positions in the dense vector: the field, the drifts, the records' errors, the samples and the young anchor. */
    private static final int[] FIELD = range(0, STEPS * CELLS);

    private static final int[] DRIFTS = range(FIELD.length, STEPS * DRIFTING.size());
    private static final int[] ERRORS = range(FIELD.length + DRIFTS.length, 4);
    private static final int[] DATA = range(ERRORS[0] + ERRORS.length, SAMPLES.size());
    private static final int[] ANCHOR = range(DATA[0] + DATA.length, YOUNG_CELLS.length);
    private static final double[] VALUES =
            SAMPLES.stream().mapToDouble(sample -> sample.datum().value()).toArray();

    private final RandomStream random = RandomStream.of(1);
    private final EndPrior oldest = Toy.anchor(Toy.ALL, new double[][] {OLD_MEAN}, OLD_COVARIANCE);
    private final Design design = new Design(
            Toy.GRID,
            Toy.TIMELINE,
            SAMPLES,
            new Design.DataStage(true, true, 0),
            List.of(oldest, Toy.anchor(YOUNG_CELLS, new double[][] {YOUNG_MEAN}, YOUNG_COVARIANCE)),
            oldest,
            Toy.PRIORS);

    private static int[] range(int from, int count) {
        return IntStream.range(from, from + count).toArray();
    }

    private static int[] join(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }

    /** The joint distribution, in which the young anchor's mean is an observation of the last map. */
    private static DenseGaussian joint(double range, double anisotropy, double[] variances, double trendVariance) {
        DMatrixRMaj sigma = Toy.matern(range, anisotropy, 1);
        int latent = DATA[0];
        int size = ANCHOR[0] + ANCHOR.length;
        var mean = new DMatrixRMaj(latent, 1);
        var covariance = new DMatrixRMaj(latent, latent);
        double offset = Toy.OFFSET_SD * Toy.OFFSET_SD;
        for (int p : FIELD) {
            double w = Toy.w(p % CELLS);
            int t = p / CELLS;
            mean.set(p, OLD_MEAN[p % CELLS] + (trendVariance > 0 ? 0 : t * (w * TRENDS[0] + (1 - w) * TRENDS[1])));
            for (int q : FIELD) {
                double v = Toy.w(q % CELLS);
                int s = q / CELLS;
                double entry = OLD_COVARIANCE.get(p % CELLS, q % CELLS)
                        + offset
                        + trendVariance * t * s * (w * v + (1 - w) * (1 - v));
                for (int change = 0; change < Math.min(t, s); change++) {
                    entry += variances[change] * sigma.get(p % CELLS, q % CELLS)
                            + SHIFT_VARIANCES[0] * w * v
                            + SHIFT_VARIANCES[1] * (1 - w) * (1 - v);
                }
                covariance.set(p, q, entry);
            }
        }
        for (int p = 0; p < DRIFTS.length; p++) {
            for (int q = p % 3; q < DRIFTS.length; q += 3) {
                covariance.set(
                        DRIFTS[p],
                        DRIFTS[q],
                        DRIFT_RATIO
                                * DRIFT_SHARES[p % 3]
                                * Arrays.stream(variances, Math.max(p, q) / 3, STEPS - 1)
                                        .sum());
            }
        }
        Arrays.stream(ERRORS).forEach(r -> covariance.set(r, r, SHARE));
        DMatrixRMaj map = CommonOps_DDRM.identity(size, latent);
        var noise = new DMatrixRMaj(size, size);
        for (int i = 0; i < DATA.length; i++) {
            Datum datum = SAMPLES.get(i).datum();
            int step = (int) Math.round((3000 - datum.age()) / 1000);
            map.set(DATA[i], step * CELLS + datum.cell(), 1);
            map.set(DATA[i], DRIFTS[3 * step + DRIFTING.indexOf(datum.cell())], 1);
            map.set(DATA[i], ERRORS[datum.site().charAt(0) - 'a'], datum.sd());
            noise.set(DATA[i], DATA[i], (1 - SHARE) * datum.sd() * datum.sd());
        }
        noise.set(DATA[0], DATA[1], STEP_SHARE * noise.get(DATA[0], DATA[0]));
        noise.set(DATA[1], DATA[0], noise.get(DATA[0], DATA[1]));
        for (int i = 0; i < ANCHOR.length; i++) {
            map.set(ANCHOR[i], (STEPS - 1) * CELLS + YOUNG_CELLS[i], 1);
            for (int j = 0; j < ANCHOR.length; j++) {
                noise.set(ANCHOR[i], ANCHOR[j], YOUNG_COVARIANCE.get(YOUNG_CELLS[i], YOUNG_CELLS[j]) + offset);
            }
        }
        return new DenseGaussian(mean, covariance).through(map, noise);
    }

    private static DenseGaussian posterior() {
        return joint(RANGE, ANISOTROPY, VARIANCES, 0)
                .given(join(DATA, ANCHOR), Vectors.concat(VALUES, Sorting.gather(YOUNG_MEAN, YOUNG_CELLS)))
                .marginal(join(FIELD, DRIFTS, ERRORS));
    }

    private State state(double range, double anisotropy, double[] variances) {
        var state = new State(design, RandomStream.of(2));
        state.walk = new RandomWalk(
                design.space,
                new Innovations(design.space, range, anisotropy, DRIFT_RATIO),
                variances,
                TRENDS,
                SHIFT_VARIANCES);
        state.shares = new ErrorShares(SHARE, STEP_SHARE);
        DRIFTING.forEach(cell -> state.field[0][design.space.dataSlot(cell)] += 0.1 * cell);
        Arrays.setAll(state.recordErrors, r -> 0.3 * r - 0.5);
        return state;
    }

    private AnchoredFilter pass(State state, Direction direction) {
        var bins = new Bins(design, state);
        double[] start = state.field[direction.step(0, STEPS)];
        return new AnchoredFilter(
                design,
                new KalmanFilter(state.walk, bins, bins.means(state.recordErrors), direction, start)
                        .finish(Monitor.silent()),
                start);
    }

    /** The field, the drifts and the records' errors. */
    private double[] unknowns(State state) {
        Slots space = design.space;
        return Vectors.concat(
                Arrays.stream(FIELD)
                        .mapToDouble(p -> state.field[p / CELLS][space.slot(p % CELLS)])
                        .toArray(),
                Arrays.stream(state.field)
                        .flatMapToDouble(map -> DRIFTING.stream()
                                .mapToDouble(cell -> map[space.dataSlot(cell)] - map[space.slot(cell)]))
                        .toArray(),
                state.recordErrors);
    }

    /** What a pass holds fixed. At the young end the drifts are zero anyway. */
    private static int[] near(Direction direction) {
        return direction == Direction.FORWARD
                ? join(range(0, CELLS), range(DRIFTS[0], 3))
                : range((STEPS - 1) * CELLS, CELLS);
    }

    @Test
    void theLikelihoodIsTheDenseOneFromEitherEnd() {
        for (Direction direction : Direction.values()) {
            // The near end's own anchor and the scatter within bins are left out, and do not depend on the parameters.
            double[] gaps = new double[3];
            for (int i = 0; i < gaps.length; i++) {
                double[] variances = {0.3 + i, 2.0 / (1 + i), 0.7};
                State state = state(RANGE + 2 * i, ANISOTROPY + 0.4 * i, variances);
                int[] near = near(direction);
                double dense = joint(RANGE + 2 * i, ANISOTROPY + 0.4 * i, variances, 0)
                        .marginal(join(near, ERRORS, DATA, ANCHOR))
                        .logDensity(Vectors.concat(
                                Sorting.gather(unknowns(state), near),
                                state.recordErrors,
                                VALUES,
                                Sorting.gather(YOUNG_MEAN, YOUNG_CELLS)));
                gaps[i] = pass(state, direction).logLikelihood(new double[] {1}) - dense;
            }
            assertThat(gaps).containsExactly(new double[] {gaps[0], gaps[0], gaps[0]}, within(1e-8));
        }
    }

    /** Over draws of what it holds fixed, a ratio of conditional likelihoods averages to the ratio of the marginal ones. */
    @Test
    void theEvidenceFromTheOldEndAveragesToTheDenseLikelihood() {
        State state = state(RANGE, ANISOTROPY, VARIANCES);
        double[] others = {0.2, 1.6, 0.9};
        int[] near = near(Direction.BACKWARD);
        double[] given = Vectors.concat(
                Sorting.gather(unknowns(state), near),
                state.recordErrors,
                VALUES,
                Sorting.gather(YOUNG_MEAN, YOUNG_CELLS));
        ToDoubleFunction<double[]> dense = variances -> joint(RANGE, ANISOTROPY, variances, 0)
                .marginal(join(near, ERRORS, DATA, ANCHOR))
                .logDensity(given);
        var step = new FieldStep(design, state, pass(state, Direction.BACKWARD));
        RandomWalk moved = state(RANGE, ANISOTROPY, others).walk;
        double[] ratios = new double[5000];
        for (int d = 0; d < ratios.length; d++) {
            step.draw(false, random, Monitor.silent());
            OldEnd start = OldEnd.of(design, state, random.normals(design.space.filtered));
            ratios[d] = Math.exp(
                    evidence(state, moved, start).logLikelihood - evidence(state, state.walk, start).logLikelihood);
        }
        // Four standard errors: a false alarm once in 15,000 seeds.
        assertThat(Moments.mean(ratios))
                .isCloseTo(
                        Math.exp(dense.applyAsDouble(others) - dense.applyAsDouble(VARIANCES)),
                        within(4 * Math.sqrt(Moments.variance(ratios) / ratios.length)));
    }

    @Test
    void theTwoFiltersGiveOneLikelihoodWhereverTheyMeet() {
        State state = state(RANGE, ANISOTROPY, VARIANCES);
        new FieldStep(design, state, pass(state, Direction.BACKWARD)).draw(false, random, Monitor.silent());
        OldEnd start = OldEnd.of(design, state, random.normals(design.space.filtered));
        ForwardMessages older = evidence(state, state.walk, start);
        KalmanFilter younger = older.fromYoungest();
        for (int change = STEPS - 2; change >= 0; change--) {
            double[] others = VARIANCES.clone();
            others[change] = 1.3;
            RandomWalk moved = state(RANGE, ANISOTROPY, others).walk;
            assertThat(older.logLikelihood(younger, change, others[change], moved.totalVariance()))
                    .isCloseTo(evidence(state, moved, start).logLikelihood, within(1e-8));
            younger.advance();
        }
    }

    private ForwardMessages evidence(State state, RandomWalk walk, OldEnd start) {
        var bins = new Bins(design, state);
        return new ForwardMessages(
                walk, start, state.field[STEPS - 1], bins, bins.means(state.recordErrors), Monitor.silent());
    }

    @Test
    void theFieldAndTheRecordsErrorsFollowTheDenseConditionalFromEitherEnd() {
        for (Direction direction : Direction.values()) {
            State state = state(RANGE, ANISOTROPY, VARIANCES);
            int[] near = near(direction);
            DenseGaussian expected = posterior().given(near, Sorting.gather(unknowns(state), near));
            var step = new FieldStep(design, state, pass(state, direction));
            List<double[]> draws = new ArrayList<>();
            for (int d = 0; d < 10_000; d++) {
                step.draw(true, random, Monitor.silent());
                draws.add(unknowns(state));
            }
            expected.assertDescribes(draws);
        }
    }

    @Test
    void bothPassesAndTheLevelGiveTheDensePosterior() {
        State state = state(RANGE, ANISOTROPY, VARIANCES);
        var level = new LevelStep(design);
        List<double[]> draws = new ArrayList<>();
        for (int d = -10; d < 5_000; d++) {
            for (Direction direction :
                    List.of(Direction.FORWARD, Direction.BACKWARD, Direction.FORWARD, Direction.BACKWARD)) {
                new FieldStep(design, state, pass(state, direction)).draw(true, random, Monitor.silent());
                level.draw(state, random);
                HyperSteps.recordErrors(design, state, random);
            }
            if (d >= 0) {
                draws.add(unknowns(state));
            }
        }
        posterior().assertDescribes(draws);
    }

    @Test
    void theReferenceIsTheDensePosteriorWithoutProxies() {
        SpaceTimeModel model = Toy.model(design);
        float[] fit =
                Vectors.toFloats(new DrawLayout(design, model.layout().fields().get(0), new BitSet())
                        .draw(state(RANGE, ANISOTROPY, VARIANCES), random));
        Draws draws = model.withoutProxies(Draws.wrap(model.layout(), 1, List.of(fit)), 10_000, random);
        joint(RANGE, ANISOTROPY, VARIANCES, Toy.PRIORS.trendVariance())
                .given(ANCHOR, Sorting.gather(YOUNG_MEAN, YOUNG_CELLS))
                .marginal(FIELD)
                .assertDescribes(IntStream.range(0, draws.count())
                        .mapToObj(d -> draws.draw(d, "mat"))
                        .toList());
    }

    @Test
    void aPartialAnchorKeepsItsCellsAndTheWidePriorGivesTheRest() {
        EndPrior partial = Toy.anchor(YOUNG_CELLS, new double[][] {YOUNG_MEAN}, YOUNG_COVARIANCE);
        EndPrior completed = partial.completedBy(oldest);
        Function<EndPrior, DenseGaussian> dense =
                prior -> new DenseGaussian(new DMatrixRMaj(prior.members[0]), prior.covariance);
        double[] map = random.normals(CELLS);
        double[] own = Sorting.gather(map, YOUNG_CELLS);
        assertThat(dense.apply(completed).logDensity(map))
                .isCloseTo(
                        dense.apply(partial).logDensity(own)
                                + dense.apply(oldest).logDensity(map)
                                - dense.apply(oldest).marginal(YOUNG_CELLS).logDensity(own),
                        within(1e-7));
    }
}
