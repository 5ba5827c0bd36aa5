package org.paleofield.core.model.multicore.internal.sampler;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * Metropolis moves of kappa and C_S that carry the levels along. Given hundreds of levels these could hardly move, for
 * the levels' roughness all but fixes them.
 *
 * <p>The likelihood is split exactly into that of Gaussian measurements g with precision D, and a remainder. Under the
 * measurements alone a posterior draw of the levels is x = f + H (g - f - e), where f is a free walk, e is noise and H
 * the smoother. We draw (f, e) given x, and keep e and the walk's innovations while the hyperparameters change. The
 * ratio is then that of prior x p(g) x remainder. It is valid for any g and D that do not depend on x or on the
 * hyperparameters, and the better they fit, the nearer the move is to one with the levels integrated out.
 */
final class HyperMove implements HyperSampler.Move {
    private final LogDensity likelihood;
    private final double[] precisions;
    private final double[] measured;
    private final double[] noise;
    private final double[] innovations;
    private Group.Hyper hyper;
    private KalmanSmoother smoother;
    private double[] levels;
    private double logTarget;

    /** The likelihood is expanded about the reference levels, which are fixed in warm-up. */
    HyperMove(
            LogDensity likelihood,
            double[] levels,
            Group.Hyper hyper,
            double[] reference,
            KalmanSmoother smoother,
            RandomStream random) {
        this.likelihood = likelihood;
        this.levels = levels;
        this.hyper = hyper;
        this.smoother = smoother;
        precisions = smoother.precisions();
        measured = measurements(likelihood, reference, precisions);
        // f + e is independent of x, so it is drawn afresh, and f follows.
        double[] sum = smoother.measurements().times(random.normals(levels.length));
        double[] free = Vectors.plus(levels, -1, smoother.smooth(Vectors.plus(measured, -1, sum)));
        noise = Vectors.plus(sum, -1, free);
        innovations = hyper.walk().factor().solveLower(free);
        logTarget = logTarget(hyper, smoother, levels);
    }

    /** The Gaussian measurements of these precisions whose likelihood has the same slope at these levels. */
    static double[] measurements(LogDensity likelihood, double[] levels, double[] precisions) {
        double[] measured = new double[levels.length];
        likelihood.evaluate(levels, measured);
        for (int i = 0; i < measured.length; i++) {
            measured[i] = levels[i] + measured[i] / precisions[i];
        }
        return measured;
    }

    KalmanSmoother smoother() {
        return smoother;
    }

    @Override
    public Group.Hyper hyper() {
        return hyper;
    }

    double[] levels() {
        return levels;
    }

    @Override
    public double attempt(Group.Hyper proposed, double logProposalRatio, RandomStream random) {
        if (!Double.isFinite(proposed.logDensity())) {
            return 0;
        }
        var next = new KalmanSmoother(proposed.walk(), precisions);
        double[] moved = proposed.walk().factor().times(innovations);
        Vectors.addScaled(moved, 1, next.smooth(Vectors.plus(Vectors.plus(measured, -1, moved), -1, noise)));
        double target = logTarget(proposed, next, moved);
        double logRatio = target - logTarget + logProposalRatio;
        if (!Double.isFinite(logRatio)) {
            return 0;
        }
        if (random.accepts(logRatio)) {
            hyper = proposed;
            smoother = next;
            levels = moved;
            logTarget = target;
        }
        return Math.min(1, Math.exp(logRatio));
    }

    private double logTarget(Group.Hyper at, KalmanSmoother its, double[] x) {
        double remainder = likelihood.evaluate(x, new double[x.length]);
        for (int i = 0; i < x.length; i++) {
            remainder += precisions[i] * (measured[i] - x[i]) * (measured[i] - x[i]) / 2;
        }
        return at.logDensity() + its.measurements().logDensity(measured) + remainder;
    }
}
