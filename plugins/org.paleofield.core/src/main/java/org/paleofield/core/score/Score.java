package org.paleofield.core.score;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A prediction beside its target. What does not apply, or needs a prior or a baseline that there is not, is NaN.
 *
 * @param rank of the target among the draws, from 0 to 1
 * @param baseline the simple forecast of a value, with its error
 * @param further the losses under rules other than {@link Rule#CRPS} and {@link Rule#BRIER}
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
        double priorBrier,
        NormalForecast baseline,
        Map<Rule, Loss> further) {

    public Score {
        further = Map.copyOf(further);
    }

    /** Without a baseline or further rules. */
    public Score(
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
        this(
                target,
                mean,
                sd,
                q05,
                q25,
                q75,
                q95,
                rank,
                crps,
                priorCrps,
                brier,
                priorBrier,
                NormalForecast.NONE,
                Map.of());
    }

    /** Scores draws of a value. The prior may be empty, and the uniform number breaks ties in the rank. */
    public static Score of(Target target, Predictive posterior, Predictive prior, double uniform) {
        return ofValue(target, posterior, prior, NaN, uniform);
    }

    /** The prior may be {@link NormalForecast#NONE}. */
    public static Score of(Target target, NormalForecast posterior, NormalForecast prior) {
        double truth = target.value();
        return new Score(
                target,
                posterior.mean(),
                posterior.sd(),
                posterior.quantile(0.05),
                posterior.quantile(0.25),
                posterior.quantile(0.75),
                posterior.quantile(0.95),
                posterior.rank(truth),
                posterior.crps(truth),
                prior.crps(truth),
                NaN,
                NaN);
    }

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

    public Score withBaseline(NormalForecast forecast) {
        return new Score(
                target, mean, sd, q05, q25, q75, q95, rank, crps, priorCrps, brier, priorBrier, forecast, further);
    }

    Score with(Rule rule, Loss loss) {
        Map<Rule, Loss> all = new HashMap<>(further);
        all.put(rule, loss);
        return new Score(target, mean, sd, q05, q25, q75, q95, rank, crps, priorCrps, brier, priorBrier, baseline, all);
    }

    public Loss loss(Rule rule) {
        return switch (rule) {
            case CRPS -> new Loss(crps, priorCrps, baseline.crps(target.value()));
            case BRIER -> new Loss(brier, priorBrier, NaN);
            default -> further.getOrDefault(rule, Loss.NONE);
        };
    }

    /** The rule to judge it by, which is proper if any that it has is; empty if nothing was predicted. */
    public Optional<Rule> rule() {
        return Arrays.stream(Rule.values())
                .filter(rule -> !Double.isNaN(loss(rule).model()))
                .findFirst();
    }

    /** Whether the central 90 % interval holds the target. */
    public boolean isCovered() {
        return q05 <= target.value() && target.value() <= q95;
    }

    /** 1 - score / prior's score. A prior that is already perfect leaves it undefined. */
    static double skill(double score, double priorScore) {
        return priorScore > 0 ? 1 - score / priorScore : NaN;
    }
}
