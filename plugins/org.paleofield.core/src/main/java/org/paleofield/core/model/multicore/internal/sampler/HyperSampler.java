package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/** One chain's hyperparameters, and the proposals by which {@link Move}s change them. */
final class HyperSampler {
    /** Of the logarithms, about those that the chain is given. */
    private static final double START_SD = 0.4;
    /** A nugget that may be nil has a logarithm that ranges far more widely than any one step size suits. */
    private static final double NUGGET_LEAP_SD = 3;

    private static final int KAPPA_STEPS = 3;
    private static final int COVARIANCE_ROUNDS = 2;

    private final Group group;
    private final RandomStream random;
    private final Monitor monitor;
    private final AdaptiveProposal ofKappa;
    private final AdaptiveProposal ofCovariance;
    private Group.Hyper hyper;

    /** Accepts or refuses proposals, given the cores. */
    interface Move {
        Group.Hyper hyper();

        /** Tries other hyperparameters, and returns the probability that they had of being accepted. */
        double attempt(Group.Hyper proposed, double logProposalRatio, RandomStream random);
    }

    HyperSampler(Group group, double[] near, RandomStream random, Monitor monitor) {
        this.group = group;
        this.random = random;
        this.monitor = monitor;
        double[] logs = Vectors.plus(near, START_SD, random.normals(near.length));
        hyper = group.hyper(logs, null);
        ofKappa = new AdaptiveProposal(new double[] {logStiffness()});
        ofCovariance = new AdaptiveProposal(spatial());
    }

    double[] logs() {
        return hyper.logs();
    }

    RandomWalk walk() {
        return hyper.walk();
    }

    /** The logarithms, and a draw of the trend. */
    double[] state() {
        return Vectors.concat(hyper.logs(), hyper.evidence().trend().apply(random));
    }

    void checkpoint(ChainState saved) {
        saved.stream(random);
        ofKappa.checkpoint(saved);
        ofCovariance.checkpoint(saved);
        double[] logs = saved.of(hyper.logs());
        if (saved.isRestoring()) {
            hyper = group.hyper(logs, null);
        }
    }

    /** The smoother must be that of the present walk. */
    HyperMove begin(LogDensity likelihood, double[] levels, double[] reference, KalmanSmoother smoother) {
        return new HyperMove(likelihood, levels, hyper, reference, smoother, random);
    }

    MarginalMove begin(double[] measured, double[] precisions) {
        return new MarginalMove(hyper, measured, precisions);
    }

    void moveKappa(Move move, boolean learning) {
        for (int i = 0; i < KAPPA_STEPS; i++) {
            double[] from = {logStiffness()};
            double acceptance = attempt(move, ofKappa.step(from, random)[0], spatial(), 0);
            if (learning) {
                ofKappa.learn(new double[] {logStiffness()}, acceptance);
            }
        }
    }

    /** Moves the parameters of C_S, if it has any, and kappa with them. */
    void moveCovariance(Move move, boolean learning) {
        if (spatial().length == 0) {
            return;
        }
        for (int i = 0; i < COVARIANCE_ROUNDS; i++) {
            double[] fresh = ofCovariance.fresh(random);
            attempt(move, logStiffness(), fresh, ofCovariance.logFresh(spatial()) - ofCovariance.logFresh(fresh));
            double acceptance = attempt(move, logStiffness(), ofCovariance.step(spatial(), random), 0);
            if (learning) {
                ofCovariance.learn(spatial(), acceptance);
            }
        }
        double[] leap = spatial();
        leap[leap.length - 1] += NUGGET_LEAP_SD * random.normal();
        attempt(move, logStiffness(), leap, 0);
    }

    private double attempt(Move move, double logStiffness, double[] spatial, double logProposalRatio) {
        monitor.checkCancelled();
        double[] logs = Vectors.concat(new double[] {logStiffness + logVariance(spatial)}, spatial);
        double acceptance = move.attempt(group.hyper(logs, hyper), logProposalRatio, random);
        hyper = move.hyper();
        return acceptance;
    }

    /** Of kappa over the diagonal of C_S. The cores fix this ratio, and it hardly depends on the other parameters. */
    private double logStiffness() {
        return hyper.logs()[0] - logVariance(spatial());
    }

    private double logVariance(double[] spatial) {
        return Math.log(group.historyPrior().covariance().variance(spatial));
    }

    private double[] spatial() {
        return Arrays.copyOfRange(hyper.logs(), 1, hyper.logs().length);
    }
}
