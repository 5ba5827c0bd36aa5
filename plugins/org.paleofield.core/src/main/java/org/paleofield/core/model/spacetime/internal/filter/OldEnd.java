package org.paleofield.core.model.spacetime.internal.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * What the old anchor says about the filtered slots of the oldest map, given the youngest: they are
 * N(mean + e slope, covariance), and the log-likelihood has the further term linear e - quadratic e^2 / 2.
 *
 * <p>The anchor also sees what the filtered slots leave unexplained of the whole change. That part is held at its present
 * multiple of sqrt(V), for the sum V of the variances: held as it is, its hundreds of values would allow V to change by only
 * a few percent. Above, e is by how much sqrt(V) has fallen from the root that it had then.
 */
public record OldEnd(
        double root, double[] mean, double[] slope, DMatrixRMaj covariance, double linear, double quadratic) {
    /**
     * The anchor may say nothing about some slots, such as the drifts. An auxiliary observation of them, with this many
     * times the anchor's variance, keeps the covariance finite.
     */
    private static final double VAGUE = 100;

    /** The anchor is a regression on the departure of the slots from their present values. The noise is standard normal, by filtered slot. */
    public static OldEnd of(Design design, State state, double[] noise) {
        Innovations innovations = state.walk.innovations();
        double root = Math.sqrt(state.walk.totalVariance());
        EndPrior anchor = design.ends.get(0);
        int[] slots = design.endSlots[0];
        int size = design.space.filtered;
        var loadings = new DMatrixRMaj(slots.length, size);
        for (int row = 0; row < slots.length; row++) {
            if (slots[row] < size) {
                loadings.set(row, slots[row], 1);
            } else {
                System.arraycopy(innovations.link.data, (slots[row] - size) * size, loadings.data, row * size, size);
            }
        }
        DMatrixRMaj regressors = anchor.whiten(loadings);
        double[] oldest = state.field[0];
        double[] misfit = anchor.mean(state.memberWeights[0]);
        Vectors.addScaled(misfit, -1, Sorting.gather(oldest, slots));
        misfit = anchor.whiten(misfit);
        double[] unexplained = oldest.clone();
        Vectors.addScaled(unexplained, -1, state.field[design.steps - 1]);
        Vectors.addScaled(unexplained, -1, innovations.extend(Arrays.copyOf(unexplained, size)));
        double[] scaled = anchor.whiten(Arrays.stream(slots)
                .mapToDouble(slot -> unexplained[slot] / root)
                .toArray());

        double vague = 1 / (VAGUE * anchor.covariance.get(0, 0));
        DMatrixRMaj precision = Matrices.transposeTimes(regressors, regressors);
        IntStream.range(0, size).forEach(i -> precision.add(i, i, vague));
        Cholesky factor = Cholesky.of(precision);
        double[] pull = Matrices.transposeTimes(regressors, misfit);
        Vectors.addScaled(pull, Math.sqrt(vague), noise);
        double[] scaledPull = Matrices.transposeTimes(regressors, scaled);
        double[] mean = factor.solve(pull);
        Vectors.addScaled(mean, 1, Arrays.copyOf(oldest, size));
        double[] slope = factor.solve(scaledPull);
        return new OldEnd(
                root,
                mean,
                slope,
                factor.inverse(),
                Vectors.dot(slope, pull) - Vectors.dot(misfit, scaled),
                Vectors.dot(scaled, scaled) - Vectors.dot(slope, scaledPull));
    }
}
