package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.filter.ForwardMessages;
import org.paleofield.core.model.spacetime.internal.filter.KalmanFilter;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Updates each sigma_t^2 from young to old, with every map but the youngest integrated out by one filter from each end
 * (Gerlach, Carter and Kohn 2000). A proposal then costs one factorisation.
 */
final class VarianceSweep {
    private static final double TARGET_ACCEPTANCE = 0.5;

    /** Between these rates of acceptance, a draw from the prior and a step of the walk are both worth their cost. */
    private static final double PRIOR_USELESS = 0.1;

    private static final double PRIOR_ENOUGH = 0.65;

    /** The sd of a proposed change in the log of the ratio of two neighbours. */
    private static final double PAIR_STRIDE = 1.5;

    private final Design design;
    private final State state;
    private final RandomStream random;
    private final Monitor monitor;

    /** On log sigma_t^2. Each keeps its sign until it is refused (Gustafson 1998), which avoids doubling back. */
    private final double[] strides;

    private final double[] priorAcceptance;

    /** The log-likelihood of the present variances. */
    private double current;

    VarianceSweep(Design design, State state, RandomStream random, Monitor monitor) {
        this.design = design;
        this.state = state;
        this.random = random;
        this.monitor = monitor;
        strides = Vectors.filled(design.steps - 1, 0.7);
        priorAcceptance = Vectors.filled(design.steps - 1, (PRIOR_USELESS + PRIOR_ENOUGH) / 2);
    }

    /**
     * Returns the finished backward filter for the new variances. It also updates alpha and beta.
     *
     * @param tuning how fast the proposals adapt; 0 after the warm-up
     */
    KalmanFilter run(ForwardMessages older, double tuning) {
        int last = design.steps - 2;
        KalmanFilter filter = older.fromYoungest();
        current = older.logLikelihood;
        for (int change = last; change >= 0; change--) {
            monitor.checkCancelled();
            update(older, filter, change, tuning);
            filter = advance(older, filter, change);
            // Every tenth of the way keeps the cost linear in the steps.
            if (change % (1 + last / 10) == 0) {
                HyperSteps.variancePrior(design.priors, state, random);
            }
        }
        return filter;
    }

    void checkpoint(ChainState saved) {
        saved.fill(strides);
        saved.fill(priorAcceptance);
    }

    private void update(ForwardMessages older, KalmanFilter filter, int t, double tuning) {
        double[] variances = state.walk.variances();
        double others = IntStream.range(0, variances.length)
                .filter(other -> other != t)
                .mapToDouble(other -> variances[other])
                .sum();
        if (tuning > 0 || priorAcceptance[t] > PRIOR_USELESS) {
            double candidate = state.beta / random.gamma(state.alpha);
            double proposed = design.priors.allows(candidate)
                    ? older.logLikelihood(filter, t, candidate, others + candidate)
                    : Double.NEGATIVE_INFINITY;
            priorAcceptance[t] += 0.3 * tuning * (chance(proposed - current) - priorAcceptance[t]);
            if (random.accepts(proposed - current)) {
                variances[t] = candidate;
                current = proposed;
            }
        }
        if (tuning > 0 || priorAcceptance[t] < PRIOR_ENOUGH) {
            double candidate = variances[t] * Math.exp(strides[t] * (0.4 + 1.2 * random.uniform()));
            double proposed = design.priors.allows(candidate)
                    ? older.logLikelihood(filter, t, candidate, others + candidate)
                    : Double.NEGATIVE_INFINITY;
            double ratio = proposed - current + logPrior(candidate) - logPrior(variances[t]);
            strides[t] *= Math.exp(tuning * (chance(ratio) - TARGET_ACCEPTANCE));
            if (random.accepts(ratio)) {
                variances[t] = candidate;
                current = proposed;
            } else {
                strides[t] = -strides[t];
            }
        }
    }

    /**
     * Takes the filter across a change. The data often cannot tell in which of two steps an abrupt change came, so where
     * this change and the next are large together, it first proposes to share out their sum anew.
     */
    private KalmanFilter advance(ForwardMessages older, KalmanFilter filter, int t) {
        double[] variances = state.walk.variances();
        double total = state.walk.totalVariance();
        if (t > 0 && variances[t] + variances[t - 1] > 1.9 * total / variances.length) {
            double sum = variances[t] + variances[t - 1];
            double odds = random.index(2) == 0
                    ? variances[t - 1] / variances[t]
                    : variances[t] / variances[t - 1] * Math.exp(PAIR_STRIDE * random.normal());
            double first = sum * odds / (1 + odds);
            double second = sum / (1 + odds);
            KalmanFilter trial = filter.copy();
            trial.advance(first);
            double proposed = design.priors.allows(first) && design.priors.allows(second)
                    ? older.logLikelihood(trial, t - 1, second, total)
                    : Double.NEGATIVE_INFINITY;
            if (random.accepts(proposed
                    - current
                    + logPrior(first)
                    + logPrior(second)
                    - logPrior(variances[t])
                    - logPrior(variances[t - 1]))) {
                variances[t] = first;
                variances[t - 1] = second;
                current = proposed;
                return trial;
            }
        }
        filter.advance();
        return filter;
    }

    /** Of log sigma_t^2. */
    private double logPrior(double variance) {
        return -state.alpha * Math.log(variance) - state.beta / variance;
    }

    private static double chance(double logRatio) {
        return Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
    }
}
