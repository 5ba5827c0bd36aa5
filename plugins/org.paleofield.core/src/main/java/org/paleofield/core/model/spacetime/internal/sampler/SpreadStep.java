package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.paleofield.core.RandomStream;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.filter.ForwardMessages;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Updates alpha and beta, and carries the variances along. The data say little of most sigma_t, which therefore hold alpha
 * and beta where they are. The coordinates are the prior mean of log sigma_t^2 and log alpha, and each log sigma_t^2 keeps
 * its distance from that mean in prior standard deviations.
 */
final class SpreadStep {
    private static final int PROPOSALS = 3;

    private final Hyperpriors priors;
    private final State state;
    private final RandomStream random;
    private final AdaptiveMetropolis walk = new AdaptiveMetropolis(2);

    private record Point(ForwardMessages evidence, double alpha, double beta, double logDensity) {}

    SpreadStep(Hyperpriors priors, State state, RandomStream random) {
        this.priors = priors;
        this.state = state;
        this.random = random;
    }

    /**
     * Returns the evidence for the new variances.
     *
     * @param tuning how fast the proposals adapt; 0 after the warm-up
     * @param measure whether to shape them by the curvature first
     */
    ForwardMessages run(Function<RandomWalk, ForwardMessages> evidence, double tuning, boolean measure) {
        Point start = point(evidence.apply(state.walk), state.alpha, state.beta);
        if (measure) {
            var unused = walk.measure(move -> moved(start, move, evidence).logDensity - start.logDensity);
        }
        Point current = start;
        for (int i = 0; i < PROPOSALS; i++) {
            Point proposed = moved(current, walk.propose(random), evidence);
            current = walk.accepts(proposed.logDensity - current.logDensity, tuning, random) ? proposed : current;
        }
        state.walk = current.evidence.walk;
        state.alpha = current.alpha;
        state.beta = current.beta;
        return current.evidence;
    }

    void checkpoint(ChainState saved) {
        walk.checkpoint(saved);
    }

    private Point moved(Point from, double[] move, Function<RandomWalk, ForwardMessages> evidence) {
        Point refused = new Point(from.evidence, from.alpha, from.beta, Double.NEGATIVE_INFINITY);
        double logAlpha = Math.log(from.alpha) + move[1];
        if (logAlpha < HyperSteps.LEAST_LOG_ALPHA || logAlpha > HyperSteps.LARGEST_LOG_ALPHA) {
            return refused;
        }
        double alpha = Math.exp(logAlpha);
        double centre = Math.log(from.beta) - Digamma.value(from.alpha);
        double stretch = Math.sqrt(Trigamma.value(alpha) / Trigamma.value(from.alpha));
        RandomWalk next = from.evidence.walk.withVariances(
                variance -> Math.exp(centre + move[0] + stretch * (Math.log(variance) - centre)));
        try {
            return priors.allows(next)
                    ? point(evidence.apply(next), alpha, Math.exp(centre + move[0] + Digamma.value(alpha)))
                    : refused;
        } catch (ArithmeticException singular) {
            // A variance beyond any data makes the filter singular to rounding.
            return refused;
        }
    }

    private Point point(ForwardMessages evidence, double alpha, double beta) {
        double each = 0.5 * Math.log(Trigamma.value(alpha)) - LogGamma.value(alpha);
        return new Point(
                evidence,
                alpha,
                beta,
                evidence.logLikelihood
                        + priors.alpha().logDensityOfLog(alpha)
                        + priors.beta().logDensityOfLog(beta)
                        + Arrays.stream(evidence.walk.variances())
                                .map(variance -> each + alpha * Math.log(beta / variance) - beta / variance)
                                .sum());
    }
}
