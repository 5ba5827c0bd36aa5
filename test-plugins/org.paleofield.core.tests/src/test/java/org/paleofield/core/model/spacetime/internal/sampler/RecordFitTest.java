package org.paleofield.core.model.spacetime.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.State;
import org.paleofield.core.model.spacetime.internal.records.Drift;
import org.paleofield.core.model.spacetime.internal.records.RecordLikelihood;

/** Compares the kept filters with the dense normal density of a cell's two records, through a long series of moves. */
class RecordFitTest {
    private static final int CELL = 4;
    private static final double RATIO = 0.8;
    private static final double OTHER_ERROR = 0.4;

    private final RandomStream random = RandomStream.of(5);
    private final EndPrior anchor = Toy.anchor(Toy.ALL, new double[1][Toy.CELLS], Toy.matern(4, 0.9, 2));
    private final Design design = new Design(
            Toy.GRID,
            new Timeline(8000, 1000, 9),
            Stream.concat(
                            IntStream.range(0, 6)
                                    .mapToObj(i -> Toy.sample("a", CELL, 1000 * i, random.normal(), 0.4 + 0.1 * i, 0)),
                            IntStream.range(0, 3)
                                    .mapToObj(i -> Toy.sample("b", CELL, 3000 * i, random.normal(), 0.7, 0)))
                    .toList(),
            new Design.DataStage(true, true, 0),
            List.of(anchor, anchor),
            anchor,
            Toy.PRIORS);
    private final State state = new State(design, random);
    private final ProxyRecord own = design.records.get(0);
    private final ProxyRecord other = design.records.get(1);

    @Test
    void everyMoveAndNoiseChangesTheLikelihoodAsTheDenseDensity() {
        Arrays.setAll(state.field, t -> random.normals(design.space.size));
        var drift = new Drift(design.space, own.slot, state);
        drift.add(other, other.precisions(state.shares), state.steps[1], OTHER_ERROR, 1);
        var fit = new RecordLikelihood(design, state);
        int[] now = state.steps[0].clone();
        ErrorShares shares = state.shares;
        fit.take(own, now, shares, drift, RATIO);
        double constant = fit.logLikelihood() - dense(now, shares);
        for (int move = 0; move < 300; move++) {
            int from = random.index(own.size);
            int to = from + 1 + random.index(Math.min(3, own.size - from));
            int[] proposed = now.clone();
            IntStream.range(from, to)
                    .forEach(i ->
                            proposed[i] = Math.max(0, Math.min(design.steps - 1, proposed[i] + random.index(5) - 2)));
            boolean wanted = random.index(3) > 0;
            assertThat(fit.move(now, proposed, from, to, wanted ? 1e9 : -1e9, random))
                    .isEqualTo(wanted);
            now = wanted ? proposed : now;
            if (move % 25 == 0) {
                shares = state.shares.withNoise(Math.exp(random.normal()));
                fit.weigh(shares);
            }
            int[] sorted = Arrays.stream(now).map(t -> -t).sorted().map(t -> -t).toArray();
            assertThat(fit.steps()).containsExactly(sorted);
            assertThat(fit.logLikelihood() - dense(sorted, shares)).isCloseTo(constant, within(1e-9));
        }
    }

    private double dense(int[] ownSteps, ErrorShares shares) {
        int[] steps = IntStream.concat(Arrays.stream(ownSteps), Arrays.stream(state.steps[1]))
                .toArray();
        double[] sds = Vectors.concat(own.sds, other.sds);
        double[] variances = state.walk.variances();
        DMatrixRMaj mean = Matrices.of(
                steps.length,
                1,
                (i, j) -> state.field[steps[i]][design.space.slot(CELL)] + (i < own.size ? 0 : OTHER_ERROR * sds[i]));
        DMatrixRMaj covariance = Matrices.of(
                steps.length,
                steps.length,
                (i, j) -> RATIO
                                * design.space.driftShares[own.slot]
                                * Arrays.stream(variances, Math.max(steps[i], steps[j]), variances.length)
                                        .sum()
                        + sds[i]
                                * sds[j]
                                * ((Math.max(i, j) < own.size ? shares.record() : 0)
                                        + (i == j ? (i < own.size ? shares : state.shares).variance(1) : 0)));
        return new DenseGaussian(mean, covariance).logDensity(Vectors.concat(own.values, other.values));
    }
}
