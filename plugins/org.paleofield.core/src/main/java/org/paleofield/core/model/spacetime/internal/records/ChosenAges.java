package org.paleofield.core.model.spacetime.internal.records;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;

/** One of the record's age models, each equally likely a priori. */
final class ChosenAges implements Chronology {

    private static final int FEWEST_PROPOSALS = 10;

    /** A sweep proposes at least one in so many models, so that a trial of its effort meets nearly all. */
    private static final int SHARE = 20;

    private final double[] shifts;
    private final double meanSquareShift;
    private final int[][] steps;
    private int model;

    ChosenAges(ProxyRecord record, Timeline timeline, RandomStream random) {
        shifts = Arrays.stream(record.ageModels)
                .mapToDouble(ages -> Moments.mean(ages) - Moments.mean(record.ages))
                .toArray();
        meanSquareShift = Vectors.dot(shifts, shifts) / shifts.length;
        steps = Arrays.stream(record.ageModels)
                .map(ages -> Arrays.stream(ages).mapToInt(timeline::step).toArray())
                .toArray(int[][]::new);
        model = random.index(steps.length);
    }

    @Override
    public int[] steps() {
        return steps[model];
    }

    @Override
    public double shift() {
        return shifts[model];
    }

    @Override
    public double meanSquareShift() {
        return meanSquareShift;
    }

    @Override
    public void sweep(RecordLikelihood fit, RandomStream random) {
        for (int i = 0; i < Math.max(Math.min(FEWEST_PROPOSALS, steps.length), steps.length / SHARE); i++) {
            int candidate = random.index(steps.length);
            if (fit.move(steps[model], steps[candidate], 0, steps[model].length, 0, random)) {
                model = candidate;
            }
        }
    }

    @Override
    public void checkpoint(ChainState saved) {
        model = saved.of(model);
    }
}
