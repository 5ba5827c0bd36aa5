package org.paleofield.core.score;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.validation.ValidationChecks;

/**
 * Measures chance by putting each draw of a prediction in the truth's place. A whole map may be too warm by one error
 * that all its regions share, and only the draws can tell how often that happens.
 */
final class JointDraws {
    private static final int MOST = 1000;
    private static final int FEWEST = 100;

    /** For a score, a figure of any value in its target's place that is large when the prediction is poor. */
    interface Statistic extends Function<Score, DoubleUnaryOperator> {}

    private final IdentityHashMap<Score, Pairing> pairings;
    private final RandomStream random;

    /** The pairings' errors are those that were added to the draws. */
    JointDraws(IdentityHashMap<Score, Pairing> pairings, RandomStream random) {
        this.pairings = pairings;
        this.random = random;
    }

    static DoubleUnaryOperator squaredDeviate(Score score) {
        return value -> value == score.mean() ? 0 : Math.pow((value - score.mean()) / score.sd(), 2);
    }

    /** The CRPS less the prior's or the baseline's, with each forecast taken as normal. */
    Statistic excessOver(boolean prior) {
        return score -> {
            var model = new NormalForecast(score.mean(), score.sd());
            NormalForecast rival = prior ? prior(pairing(score)) : score.baseline();
            return value -> model.crps(value) - rival.crps(value);
        };
    }

    /** Whether the draws are enough to judge by without groups. */
    boolean suffice(List<Score> scores) {
        return pairing(scores.get(0)).posterior().get().length >= FEWEST;
    }

    /** The larger of the chance that the groups give, if any, and the share of the draws that do as badly as the truth. */
    double confirm(double byGroups, List<Score> scores, Statistic statistic) {
        if (byGroups >= ValidationChecks.FALSE_ALARMS) {
            return byGroups;
        }
        RandomStream errors = random.child("errors");
        double found = 0;
        double[] drawn = new double[MOST];
        for (Score score : scores) {
            Pairing pairing = pairing(score);
            double[] draws = pairing.posterior().get();
            DoubleUnaryOperator figure = statistic.apply(score);
            double weight = score.target().weight();
            double own = figure.applyAsDouble(score.target().value());
            // A single draw has no spread to judge by.
            if (!Double.isNaN(own)) {
                found += weight * own;
                for (int j = 0; j < MOST; j++) {
                    double value = draws[(int) ((long) j * draws.length / MOST)] + pairing.error() * errors.normal();
                    drawn[j] += weight * figure.applyAsDouble(Double.isNaN(value) ? score.mean() : value);
                }
            }
        }
        double limit = found;
        double share = Arrays.stream(drawn).filter(each -> each > limit).count() / (double) MOST;
        return Double.isNaN(byGroups) ? share : Math.max(byGroups, share);
    }

    private static NormalForecast prior(Pairing pairing) {
        Predictive draws = Predictive.of(pairing.prior().get());
        return new NormalForecast(draws.mean(), Math.hypot(draws.sd(), pairing.error()));
    }

    private Pairing pairing(Score score) {
        return Objects.requireNonNull(pairings.get(score));
    }
}
