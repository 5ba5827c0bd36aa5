package org.paleofield.core.model.spacetime.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;

/** One of the record's age models, each equally likely a priori. */
final class ChosenAges implements Chronology {

    private static final int PROPOSALS = 20;

    private final ProxyRecord record;
    private final int[][] steps;
    private int model;

    ChosenAges(ProxyRecord record, Timeline timeline, RandomStream random) {
        this.record = record;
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
        return Moments.mean(record.ageModels[model]) - Moments.mean(record.ages);
    }

    @Override
    public void update(ToDoubleFunction<int[]> logLikelihood, RandomStream random) {
        double current = logLikelihood.applyAsDouble(steps[model]);
        for (int i = 0; i < PROPOSALS; i++) {
            int candidate = random.index(steps.length);
            double proposed = logLikelihood.applyAsDouble(steps[candidate]);
            if (random.accepts(proposed - current)) {
                model = candidate;
                current = proposed;
            }
        }
    }
}
