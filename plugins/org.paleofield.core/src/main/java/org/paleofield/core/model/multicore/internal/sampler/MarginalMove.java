package org.paleofield.core.model.multicore.internal.sampler;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.process.Group;

/** Metropolis moves of kappa and C_S where the levels are measured with normal errors, and so integrate out. */
final class MarginalMove implements HyperSampler.Move {
    private final double[] measured;
    private Group.Hyper hyper;
    private KalmanSmoother smoother;
    private double logTarget;

    MarginalMove(Group.Hyper hyper, double[] measured, double[] precisions) {
        this.hyper = hyper;
        this.measured = measured;
        smoother = new KalmanSmoother(hyper.walk(), precisions);
        logTarget = hyper.logDensity() + smoother.measurements().logDensity(measured);
    }

    @Override
    public Group.Hyper hyper() {
        return hyper;
    }

    @Override
    public double attempt(Group.Hyper proposed, double logProposalRatio, RandomStream random) {
        if (!Double.isFinite(proposed.logDensity())) {
            return 0;
        }
        var next = new KalmanSmoother(proposed.walk(), smoother.precisions());
        double target = proposed.logDensity() + next.measurements().logDensity(measured);
        double logRatio = target - logTarget + logProposalRatio;
        if (!Double.isFinite(logRatio)) {
            return 0;
        }
        if (random.accepts(logRatio)) {
            hyper = proposed;
            smoother = next;
            logTarget = target;
        }
        return Math.min(1, Math.exp(logRatio));
    }

    /** An exact draw, given the present hyperparameters. */
    double[] drawLevels(RandomStream random) {
        return Vectors.plus(smoother.smooth(measured), 1, smoother.solve(smoother.momentum(random)));
    }
}
