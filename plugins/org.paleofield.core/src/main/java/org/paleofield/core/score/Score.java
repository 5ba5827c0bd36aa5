package org.paleofield.core.score;

import static java.lang.Double.NaN;

/**
 * A prediction beside its target. What does not apply, or needs a prior that there is not, is NaN.
 *
 * @param rank of the target among the draws, from 0 to 1
 */
public record Score(
        Target target,
        double mean,
        double sd,
        double q05,
        double q25,
        double q75,
        double q95,
        double rank,
        double crps,
        double priorCrps,
        double brier,
        double priorBrier) {
    /** Scores a value, and unless the threshold is NaN also the event that it exceeds the threshold. */
    static Score ofValue(Target target, Predictive posterior, Predictive prior, double threshold, double uniform) {
        double truth = target.value();
        double outcome = Double.isNaN(threshold) ? NaN : truth > threshold ? 1 : 0;
        return new Score(
                target,
                posterior.mean(),
                posterior.sd(),
                posterior.quantile(0.05),
                posterior.quantile(0.25),
                posterior.quantile(0.75),
                posterior.quantile(0.95),
                posterior.rank(truth, uniform),
                posterior.crps(truth),
                prior.crps(truth),
                Math.pow(outcome - posterior.probabilityAbove(threshold), 2),
                Math.pow(outcome - prior.probabilityAbove(threshold), 2));
    }

    static Score ofBrier(Target target, double brier, double priorBrier) {
        return new Score(target, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, brier, priorBrier);
    }

    /** 1 - score / prior's score. A prior that is already perfect leaves it undefined. */
    static double skill(double score, double priorScore) {
        return priorScore > 0 ? 1 - score / priorScore : NaN;
    }
}
