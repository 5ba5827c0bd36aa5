package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.model.multicore.internal.data.Likelihood;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/** The joint posterior of a {@link Group}'s responses and levels, with work space for one thread. */
final class JointDensity {
    private final Group group;
    private final Likelihood all;
    private final Likelihood fossil;

    JointDensity(Group group) {
        this.group = group;
        all = new Likelihood(group.counts());
        fossil = new Likelihood(group.fossilCounts());
    }

    /** The log posterior of a position given the hyperparameters, up to a term in them alone. Writes its gradient. */
    double at(double[] position, RandomWalk walk, double[] gradient) {
        ResponsePrior prior = group.responsePrior();
        Responses slopes = Responses.zeros(prior.taxa());
        double[] levels = group.levels(position);
        double[] byLevel = new double[levels.length];
        double sum = walk.logPrior(levels, byLevel)
                + logLikelihood(all, group.observations(), prior.responses(position), levels, slopes, byLevel);
        System.arraycopy(byLevel, 0, gradient, prior.coordinates(), levels.length);
        return sum + prior.logDensity(position, slopes, gradient);
    }

    /** The log likelihood of the cores as a function of the levels, with the factors of the calibrated range. */
    LogDensity ofLevels(double[] position) {
        Responses responses = group.responsePrior().responses(position);
        return (levels, gradient) ->
                logLikelihood(fossil, group.fossil(), responses, levels, Responses.zeros(responses.taxa()), gradient);
    }

    /** Changes the position by a sweep of {@link TaxonMoves}s. */
    void leapTaxa(double[] position, RandomStream random) {
        double[] x = values(group.observations(), group.levels(position));
        new TaxonMoves(group.responsePrior(), group.counts(), all, x, position).sweep(random);
    }

    private double logLikelihood(
            Likelihood likelihood,
            List<Group.Observation> observations,
            Responses responses,
            double[] levels,
            Responses slopes,
            double[] byLevel) {
        double[] x = values(observations, levels);
        double[] byX = new double[x.length];
        double sum = likelihood.evaluate(responses, x, slopes, byX);
        CalibratedRange range = group.historyPrior().range();
        for (int i = x.length - group.fossil().size(); i < x.length; i++) {
            sum += range.logFactor(x[i]);
            byLevel[observations.get(i).level()] += byX[i] + range.slope(x[i]);
        }
        return sum;
    }

    private static double[] values(List<Group.Observation> observations, double[] levels) {
        double[] x = new double[observations.size()];
        for (int i = 0; i < x.length; i++) {
            Group.Observation observation = observations.get(i);
            x[i] = observation.base() + (observation.level() < 0 ? 0 : levels[observation.level()]);
        }
        return x;
    }
}
