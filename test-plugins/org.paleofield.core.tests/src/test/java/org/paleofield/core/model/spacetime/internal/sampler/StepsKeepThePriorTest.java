package org.paleofield.core.model.spacetime.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.filter.AnchoredFilter;
import org.paleofield.core.model.spacetime.internal.filter.Bins;
import org.paleofield.core.model.spacetime.internal.filter.ForwardMessages;
import org.paleofield.core.model.spacetime.internal.filter.KalmanFilter;
import org.paleofield.core.model.spacetime.internal.filter.OldEnd;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;
import org.paleofield.core.model.spacetime.internal.process.State;
import org.paleofield.core.model.spacetime.internal.records.Chronology;
import org.paleofield.core.model.spacetime.internal.records.Drift;
import org.paleofield.core.model.spacetime.internal.records.RecordLikelihood;

/**
 * With data and anchors that say nothing, each step by itself must keep the prior. The calibration of the whole sampler
 * would miss a wrong Jacobian that its other steps erase. Each of the 20 means may be four standard errors off: a false alarm
 * once in 800 seeds.
 */
class StepsKeepThePriorTest {
    private static final int REPLICATES = 2000;
    private static final double VAGUE = 300;

    private final RandomStream random = RandomStream.of(8);
    private final Design design = design(List.of(Toy.sample("a", 4, 1000, 0, VAGUE, 0)), 0);
    private final State state = new State(design, random);
    private final Bins bins = new Bins(design, state);
    private final double[][] data = bins.means(state.recordErrors);

    private static Design design(List<Sample> samples, double wander) {
        EndPrior anchor = Toy.anchor(Toy.ALL, new double[1][Toy.CELLS], Toy.matern(2, 0.9, VAGUE));
        return new Design(
                Toy.GRID,
                Toy.TIMELINE,
                samples,
                new Design.DataStage(false, false, wander),
                List.of(anchor, anchor),
                anchor,
                Toy.PRIORS);
    }

    @Test
    void theStepOfAlphaAndBeta() {
        var step = new SpreadStep(Toy.PRIORS, state, random);
        assertKeepsThePrior(() -> step.run(evidence(), 0, false));
    }

    @Test
    void theSweepOfTheVariances() {
        var sweep = new VarianceSweep(design, state, random, Monitor.silent());
        assertKeepsThePrior(() -> sweep.run(evidence().apply(state.walk), 0));
    }

    @Test
    void theStepOfTheRangeAndTheAnisotropy() {
        var step = new ShapeStep(design, state, random, Monitor.silent());
        step.step(step.tune(pass(), data), data, 1);
        assertKeepsThePrior(() -> step.step(pass(), data, 0));
    }

    /** Two of the ages are tied, and one is known. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 400})
    void theSweepOfARecordsAges(double wander) {
        double[] ages = {0, 500, 500, 1200, 1900, 2400, 3000};
        double[] sds = {200, 300, 300, 0, 900, 700, 800};
        Design dated = design(
                IntStream.range(0, ages.length)
                        .mapToObj(i -> Toy.sample("a", 4, ages[i], 0, VAGUE, sds[i]))
                        .toList(),
                wander);
        ProxyRecord record = dated.records.get(0);
        var own = new State(dated, random);
        Chronology chronology = Chronology.of(record, dated, random);
        var fit = new RecordLikelihood(dated, own);
        fit.take(record, chronology.steps(), own.shares, new Drift(dated.space, record.slot, own), 0);
        double[] squares = new double[5 * REPLICATES];
        for (int d = 0; d < squares.length; d++) {
            IntStream.range(0, 8).forEach(i -> chronology.sweep(fit, random));
            squares[d] = Math.pow(chronology.shift(), 2);
        }
        double expected = 0;
        for (int i = 0; i < ages.length; i++) {
            double correlation = 1;
            expected += sds[i] * sds[i];
            for (int j = i + 1; j < ages.length && sds[j - 1] * sds[j] > 0; j++) {
                correlation *= Math.exp(-wander * wander * (ages[j] - ages[j - 1]) / 2000 / sds[j - 1] / sds[j]);
                expected += 2 * correlation * sds[i] * sds[j];
            }
        }
        expected /= ages.length * ages.length;
        assertThat(chronology.meanSquareShift()).isCloseTo(expected, within(1e-6));
        assertThat(Moments.mean(squares))
                .isCloseTo(expected, within(4 * Math.sqrt(Moments.variance(squares) / squares.length)));
        assertThat(fit.steps()).containsExactly(chronology.steps());
    }

    private Function<RandomWalk, ForwardMessages> evidence() {
        OldEnd start = OldEnd.of(design, state, random.normals(design.space.filtered));
        return walk -> new ForwardMessages(walk, start, state.field[Toy.STEPS - 1], bins, data, Monitor.silent());
    }

    private AnchoredFilter pass() {
        double[] start = state.field[Toy.STEPS - 1];
        return new AnchoredFilter(
                design,
                new KalmanFilter(state.walk, bins, data, Direction.BACKWARD, start).finish(Monitor.silent()),
                start);
    }

    /** From draws of the prior, the step must move the state, and on average change nothing. */
    private void assertKeepsThePrior(Runnable step) {
        double[][] changes = new double[REPLICATES][];
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            drawFromThePrior();
            double[] before = summary();
            IntStream.range(0, 3).forEach(i -> step.run());
            changes[replicate] = summary();
            Vectors.addScaled(changes[replicate], -1, before);
        }
        assertThat(Arrays.stream(changes).filter(change -> change[1] != 0).count())
                .isGreaterThan(REPLICATES / 2);
        IntStream.range(0, changes[0].length).forEach(k -> {
            double[] own =
                    Arrays.stream(changes).mapToDouble(change -> change[k]).toArray();
            assertThat(Moments.mean(own))
                    .as("quantity %d", k)
                    .isCloseTo(0, within(1e-9 + 4 * Math.sqrt(Moments.variance(own) / REPLICATES)));
        });
    }

    private void drawFromThePrior() {
        state.alpha = random.gamma(8) / 2;
        state.beta = random.gamma(3);
        state.walk = state.walk
                .with(new Innovations(design.space, random.gamma(6) / 2, Math.PI / 2 * random.uniform(), 1))
                .withVariances(variance -> state.beta / random.gamma(state.alpha));
        state.field = state.walk.simulate(new double[design.space.size], Direction.BACKWARD, random);
    }

    private double[] summary() {
        double[] logs = Arrays.stream(state.walk.variances()).map(Math::log).toArray();
        return new double[] {
            Math.log(state.alpha),
            Math.log(state.beta),
            Moments.mean(logs),
            Moments.variance(logs),
            Math.log(state.walk.innovations().range),
            Math.abs(state.walk.innovations().anisotropy - Math.PI / 4)
        };
    }
}
