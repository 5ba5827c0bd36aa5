package org.paleofield.core.model.spacetime.internal.output;

import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;

/** The error of a sample of a new record that is alone in its cell, under each draw of a fit. */
public final class RecordNoise {

    private final Draws fit;
    private final int steps;

    /** Positions in a draw; -1 for what the model was run without. */
    private final int share;

    private final int stepShare;
    private final int driftRatio;
    private final int innovationSds;

    public RecordNoise(Draws fit) {
        this.fit = fit;
        Layout layout = fit.layout();
        ToIntFunction<String> position = name -> layout.find(name).isPresent() ? layout.offset(name) : -1;
        share = position.applyAsInt(DrawLayout.SHARED_ERROR);
        stepShare = position.applyAsInt(DrawLayout.STEP_ERROR);
        driftRatio = position.applyAsInt(DrawLayout.DRIFT_RATIO);
        innovationSds = layout.offset(DrawLayout.INNOVATION_SD);
        steps = 1 + layout.size(layout.get(DrawLayout.INNOVATION_SD));
    }

    /** The median of kappa; 0 without drift. */
    public double driftRatio() {
        return driftRatio < 0 ? 0 : Sorting.median(fit.of(driftRatio));
    }

    /** The median standard deviation of a lone record's drift at the oldest step. */
    public double oldestDriftSd() {
        return Math.sqrt(Sorting.median(IntStream.range(0, fit.count())
                .mapToDouble(d -> driftVariance(d, 0))
                .toArray()));
    }

    public double draw(int draw, int step, double sd, RandomStream random) {
        ErrorShares shares = share < 0
                ? ErrorShares.INDEPENDENT
                : new ErrorShares(fit.get(draw, share), fit.get(draw, stepShare), Math.exp(random.normal()));
        return Math.sqrt(sd * sd * (shares.record() + shares.variance(1)) + driftVariance(draw, step))
                * random.normal();
    }

    private double driftVariance(int draw, int step) {
        double sum = 0;
        for (int change = step; change < steps - 1 && driftRatio >= 0; change++) {
            double sd = fit.get(draw, innovationSds + change);
            sum += fit.get(draw, driftRatio) * sd * sd;
        }
        return sum;
    }
}
