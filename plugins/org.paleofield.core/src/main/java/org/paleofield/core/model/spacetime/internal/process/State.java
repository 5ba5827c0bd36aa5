package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;

/** Every unknown of one chain. The steps of the sampler change it in place. */
public final class State {

    public RandomWalk walk;

    /** The shape and the scale of the inverse gamma distribution of sigma_t^2. */
    public double alpha;

    public double beta;

    /** C, by time step and slot. */
    public double[][] field;

    /** lambda, by end and member. */
    public final double[][] memberWeights;

    public ErrorShares shares;

    /** By record, its factor in {@link ErrorShares}. */
    public final double[] noise;

    /** u, by record. */
    public final double[] recordErrors;

    /** The time step of each value, by record. */
    public final int[][] steps;

    /** A dispersed start for the parameters. Every map starts as one draw from the old anchor. */
    public State(Design design, RandomStream random) {
        Hyperpriors priors = design.priors;
        Slots space = design.space;
        double shiftVariance = priors.shiftScale() / priors.shiftShape();
        alpha = 2 * Math.exp(0.5 * random.normal());
        beta = alpha * shiftVariance * Math.exp(0.7 * random.normal());
        double range = priors.range().shape()
                / priors.range().rate()
                * Math.exp(random.normal() / Math.sqrt(1 + priors.range().shape()));
        walk = new RandomWalk(
                space,
                new Innovations(space, range, Math.PI / 8 * (1 + 2 * random.uniform()), Math.exp(random.normal() - 1)),
                DoubleStream.generate(() -> beta / alpha * Math.exp(0.5 * random.normal()))
                        .limit(design.steps - 1)
                        .toArray(),
                new double[Slots.SHIFTS],
                Vectors.filled(Slots.SHIFTS, shiftVariance));
        memberWeights = design.ends.stream()
                .map(end -> random.dirichlet(Vectors.filled(end.members.length, 1)))
                .toArray(double[][]::new);
        shares = design.stage.sharedErrors()
                ? new ErrorShares(0.2 + 0.6 * random.uniform(), 0.2 + 0.6 * random.uniform())
                : ErrorShares.INDEPENDENT;
        noise = Vectors.filled(design.records.size(), 1);
        recordErrors = new double[design.records.size()];
        steps = design.records.stream()
                .map(record -> Arrays.stream(record.ages)
                        .mapToInt(design.timeline::step)
                        .toArray())
                .toArray(int[][]::new);
        field = new double[design.steps][space.size];
        double[] oldest = design.ends.get(0).mean(memberWeights[0]);
        Vectors.addScaled(oldest, 1, design.ends.get(0).drawError(random));
        addToEveryMap(design, oldest);
    }

    public void checkpoint(ChainState saved) {
        Innovations now = walk.innovations();
        double[] shape = saved.of(new double[] {now.range, now.anisotropy, now.driftRatio});
        walk = new RandomWalk(
                walk.space(),
                saved.isRestoring() ? new Innovations(walk.space(), shape[0], shape[1], shape[2]) : now,
                saved.of(walk.variances()),
                saved.of(walk.trends()),
                saved.of(walk.shiftVariances()));
        alpha = saved.of(alpha);
        beta = saved.of(beta);
        field = saved.of(field);
        Arrays.setAll(memberWeights, end -> saved.of(memberWeights[end]));
        shares = new ErrorShares(saved.of(shares.record()), saved.of(shares.step()), saved.of(shares.noise()));
        saved.fill(noise);
        saved.fill(recordErrors);
        Arrays.setAll(steps, r -> saved.of(steps[r]));
    }

    public ErrorShares sharesOf(int record) {
        return shares.withNoise(noise[record]);
    }

    /** Adds values for the old end's cells to the climate, and to what the records see. */
    public void addToEveryMap(Design design, double[] values) {
        int[] cells = design.ends.get(0).cells;
        double[] bySlot = Vectors.concat(
                new double[Slots.SHIFTS],
                Arrays.stream(design.space.cells)
                        .mapToDouble(cell -> values[Arrays.binarySearch(cells, cell)])
                        .toArray());
        Arrays.stream(field).forEach(map -> Vectors.addScaled(map, 1, bySlot));
    }
}
