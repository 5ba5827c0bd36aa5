package org.paleofield.core.model.spacetime.internal.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.posterior.Draws;

/**
 * The field given the anchors alone, with equal member weights, and with sigma_t, eta, rho and nu at a fit's medians. The
 * published hyperpriors have tails so heavy that any forecast would look skilful against them.
 */
public final class AnchorBridge {

    private final Design design;
    private final RandomWalk walk;

    /** By slot, of the covariance of the young anchor with the old end. */
    private final DMatrixRMaj withStart;

    private final Cholesky factor;

    public AnchorBridge(Design design, Draws fit) {
        this.design = design;
        Slots space = design.space;
        int changes = design.steps - 1;
        var innovations = new Innovations(
                space,
                Sorting.median(fit.of(DrawLayout.RANGE, 0)) / space.matern.degreesPerStep(),
                Math.toRadians(Sorting.median(fit.of(DrawLayout.ANISOTROPY, 0))),
                1);
        walk = new RandomWalk(
                space,
                innovations,
                squaredMedians(fit, DrawLayout.INNOVATION_SD, changes),
                new double[Slots.SHIFTS],
                squaredMedians(fit, DrawLayout.SHIFT_SD, Slots.SHIFTS));
        EndPrior oldest = design.ends.get(0);
        EndPrior youngest = design.ends.get(1);
        int[] slots = design.endSlots[1];
        int[] among = Arrays.stream(youngest.cells)
                .map(cell -> Arrays.binarySearch(oldest.cells, cell))
                .toArray();
        withStart = Matrices.of(among.length, oldest.cells.length, (i, j) -> oldest.covariance.get(among[i], j));
        double total = walk.totalVariance();
        factor = Cholesky.of(Matrices.of(slots.length, slots.length, (i, j) -> {
            double entry = youngest.covariance.get(i, j)
                    + withStart.get(i, among[j])
                    + total * innovations.covariance.get(slots[i], slots[j]);
            for (int s = 0; s < Slots.SHIFTS; s++) {
                entry += changes
                        * (walk.shiftVariances()[s] + changes * design.priors.trendVariance())
                        * space.loadings[s][slots[i]]
                        * space.loadings[s][slots[j]];
            }
            return entry;
        }));
    }

    private static double[] squaredMedians(Draws fit, String name, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.pow(Sorting.median(fit.of(name, i)), 2))
                .toArray();
    }

    /** By time step and slot, with Matheron's rule for the young anchor. */
    public double[][] draw(RandomStream random) {
        Slots space = design.space;
        int changes = design.steps - 1;
        double[][] field = walk.simulate(bySlot(0, drawAnchor(0, random)), Direction.FORWARD, random);
        double variance = design.priors.trendVariance();
        addTrend(field, Math.sqrt(variance) * random.normal(), Math.sqrt(variance) * random.normal());
        double[] miss = drawAnchor(1, random);
        Vectors.addScaled(miss, -1, Sorting.gather(field[changes], design.endSlots[1]));
        double[] solved = factor.solve(miss);
        double[] weights = bySlot(1, solved);
        walk.correct(field, Direction.FORWARD, Matrices.of(changes, space.size, (t, slot) -> weights[slot]));
        addTrend(
                field,
                variance * changes * Vectors.dot(space.loadings[0], weights),
                variance * changes * Vectors.dot(space.loadings[1], weights));
        double[] level = bySlot(0, Matrices.transposeTimes(withStart, solved));
        Arrays.stream(field).forEach(map -> Vectors.addScaled(map, 1, level));
        return field;
    }

    private double[] drawAnchor(int end, RandomStream random) {
        EndPrior anchor = design.ends.get(end);
        double[] values = anchor.mean(anchor.equalWeights());
        Vectors.addScaled(values, 1, anchor.drawError(random));
        return values;
    }

    private void addTrend(double[][] field, double first, double second) {
        for (int t = 1; t < field.length; t++) {
            design.space.shift(field[t], t * first, t * second);
        }
    }

    private double[] bySlot(int end, double[] values) {
        double[] placed = new double[design.space.size];
        for (int i = 0; i < values.length; i++) {
            placed[design.endSlots[end][i]] = values[i];
        }
        return placed;
    }
}
