package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.MemberWeights;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Adds one map g to the field at every time, which leaves the changes alone. The passes hold one end fixed, and so would
 * move the level only slowly. Here the old anchor is the prior of g, and the young anchor and the records observe it, with
 * the records' errors integrated out. Both anchors' lambda are updated with g integrated out as well.
 *
 * <p>It is the same for all chains, and holds no state of theirs.
 */
final class LevelStep {

    private final Design design;
    private final EndPrior oldest;
    private final EndPrior youngest;

    /** The positions among the old anchor's cells of the young anchor's, and of those with data. */
    private final int[] anchored;

    private final int[] observed;

    /** L, for the covariance L L' of the young anchor given the old. */
    private final Cholesky factor;

    /** L^-1 (the covariance of the young anchor with g). */
    private final DMatrixRMaj gain;

    /** Given both anchors, the covariance of g in the cells with data with g in every cell. */
    private final DMatrixRMaj covariance;

    /** What one unit of each member's weight adds. */
    private final List<Anchored> members = new ArrayList<>();

    /** The young anchor's whitened prediction error, and the mean of g given both anchors. */
    private record Anchored(double[] surprise, double[] mean) {}

    LevelStep(Design design) {
        this.design = design;
        oldest = design.ends.get(0);
        youngest = design.ends.get(1);
        int cells = oldest.cells.length;
        anchored = positions(youngest.cells);
        observed = positions(Arrays.copyOf(design.space.cells, design.space.filtered - Slots.SHIFTS));
        factor = Cholesky.of(Matrices.of(
                anchored.length,
                anchored.length,
                (i, j) -> oldest.covariance.get(anchored[i], anchored[j]) + youngest.covariance.get(i, j)));
        gain = factor.solveLower(Matrices.of(anchored.length, cells, (i, j) -> oldest.covariance.get(anchored[i], j)));
        DMatrixRMaj explained = Matrices.transposeTimes(gain, gain);
        covariance = Matrices.of(
                observed.length,
                cells,
                (i, j) -> oldest.covariance.get(observed[i], j) - explained.get(observed[i], j));
        Arrays.stream(oldest.members).forEach(member -> members.add(anchor(member, new double[anchored.length])));
        Arrays.stream(youngest.members).forEach(member -> members.add(anchor(new double[cells], member)));
    }

    private int[] positions(int[] cells) {
        return Arrays.stream(cells)
                .map(cell -> Arrays.binarySearch(oldest.cells, cell))
                .toArray();
    }

    void draw(State state, RandomStream random) {
        double[] precisions = new double[observed.length];
        double[] levels = new double[observed.length];
        pool(state, precisions, levels);
        Cholesky data = Cholesky.of(Matrices.of(
                observed.length,
                observed.length,
                (i, j) -> covariance.unsafe_get(i, observed[j]) + (i == j ? 1 / precisions[i] : 0)));
        double[] none = new double[observed.length];
        Anchored now = anchor(misfit(state, 0), misfit(state, 1));
        MemberWeights.update(
                state.memberWeights,
                Vectors.concat(now.surprise, surprise(data, levels, now)),
                members.stream()
                        .map(member -> Vectors.concat(member.surprise, surprise(data, none, member)))
                        .toList(),
                random);
        // Matheron's rule: every observation, and the prior mean, is disturbed by a draw of its own error.
        double[][] disturbed = {misfit(state, 0), misfit(state, 1)};
        for (int end = 0; end < 2; end++) {
            Vectors.addScaled(disturbed[end], 1, design.ends.get(end).drawError(random));
        }
        Arrays.setAll(levels, i -> levels[i] + random.normal() / Math.sqrt(precisions[i]));
        Anchored drawn = anchor(disturbed[0], disturbed[1]);
        double[] level = Matrices.transposeTimes(covariance, data.solveUpper(surprise(data, levels, drawn)));
        Vectors.addScaled(level, 1, drawn.mean);
        state.addToEveryMap(design, level);
    }

    /** What the records of each cell say about g there. */
    private void pool(State state, double[] precisions, double[] levels) {
        for (int r = 0; r < state.steps.length; r++) {
            ProxyRecord record = design.records.get(r);
            double[] own = record.precisions(state.sharesOf(r));
            double shared = record.misfit(state.field, state.steps[r], state.sharesOf(r))
                            .variance(state.shares)
                    * Vectors.dot(own, record.sds);
            int cell = record.slot - Slots.SHIFTS;
            for (int i = 0; i < record.size; i++) {
                double weight = own[i] * (1 - shared * record.sds[i]);
                precisions[cell] += weight;
                levels[cell] += weight * (record.values[i] - state.field[state.steps[r][i]][record.slot]);
            }
        }
        Arrays.setAll(levels, i -> levels[i] / precisions[i]);
    }

    /** An anchor's mean less the field. */
    private double[] misfit(State state, int end) {
        double[] misfit = design.ends.get(end).mean(state.memberWeights[end]);
        Vectors.addScaled(misfit, -1, Sorting.gather(state.field[design.stepOf(end)], design.endSlots[end]));
        return misfit;
    }

    private Anchored anchor(double[] old, double[] young) {
        double[] error = young.clone();
        Vectors.addScaled(error, -1, Sorting.gather(old, anchored));
        double[] surprise = factor.solveLower(error);
        double[] mean = Matrices.transposeTimes(gain, surprise);
        Vectors.addScaled(mean, 1, old);
        return new Anchored(surprise, mean);
    }

    private double[] surprise(Cholesky data, double[] levels, Anchored given) {
        double[] error = levels.clone();
        Vectors.addScaled(error, -1, Sorting.gather(given.mean, observed));
        return data.solveLower(error);
    }
}
