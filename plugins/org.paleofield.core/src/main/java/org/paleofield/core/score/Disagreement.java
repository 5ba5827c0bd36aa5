package org.paleofield.core.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.internal.math.Sorting;

/**
 * Which proxies disagree with their neighbours. A value does if it lies outside the central interval of its prediction.
 * A sample has no such interval: it does if the neighbours make its Brier or log score worse than the prior's, and by
 * an amount that is an outlier among the samples.
 */
final class Disagreement implements Predicate<Withheld> {
    /** Turns a median absolute deviation into the standard deviation of a normal distribution. */
    private static final double MAD_TO_SD = 1.4826;

    private final double level;
    private final double largestLoss;

    Disagreement(List<Withheld> predictions, double level) {
        this.level = level;
        double[] losses = predictions.stream()
                .mapToDouble(Disagreement::loss)
                .filter(Double::isFinite)
                .toArray();
        if (losses.length == 0) {
            largestLoss = Double.POSITIVE_INFINITY;
        } else {
            double centre = Sorting.median(losses);
            double spread = MAD_TO_SD
                    * Sorting.median(Arrays.stream(losses)
                            .map(loss -> Math.abs(loss - centre))
                            .toArray());
            largestLoss =
                    Math.max(0, centre + spread * NormalDistribution.of(0, 1).inverseCumulativeProbability(level));
        }
    }

    @Override
    public boolean test(Withheld prediction) {
        return prediction.isValue()
                ? Math.abs(prediction.score().rank() - 0.5) > level / 2
                : loss(prediction) > largestLoss;
    }

    private static double loss(Withheld prediction) {
        Loss loss = prediction.score().loss(Double.isNaN(prediction.score().brier()) ? Rule.LOG : Rule.BRIER);
        return loss.model() - loss.prior();
    }
}
