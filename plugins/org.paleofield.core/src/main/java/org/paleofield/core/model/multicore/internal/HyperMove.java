package org.paleofield.core.model.multicore.internal;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;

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
final class HyperMove {
    private final Group group;
    private final Responses responses;
    private final double[] precisions;
    private final double[] measured;
    private final double[] noise;
    private final double[] innovations;
    private Group.Hyper hyper;
    private double[] levels;
    private double logTarget;

    /** The likelihood is expanded about the reference levels, which are fixed in warm-up. */
    HyperMove(
            Group group,
            double[] position,
            Group.Hyper start,
            double[] reference,
            double[] precisions,
            RandomStream random) {
        this.group = group;
        this.precisions = precisions;
        responses = group.responsePrior().responses(position);
        hyper = start;
        levels = group.levels(position);
        measured = group.measurements(responses, reference, precisions);

        // f + e is independent of x, so it is drawn afresh, and f follows.
        var smoother = new Smoother(hyper.walk(), precisions);
        double[] sum = smoother.measurements().times(random.normals(levels.length));
        double[] free = minus(levels, smoother.smooth(minus(measured, sum)));
        noise = minus(sum, free);
        innovations = hyper.walk().factor().solveLower(free);
        logTarget = logTarget(hyper, smoother, levels);
    }

    Group.Hyper hyper() {
        return hyper;
    }

    double[] levels() {
        return levels;
    }

    /** Tries hyperparameters from a symmetric proposal, and returns the probability that they had of being accepted. */
    double attempt(double[] logs, RandomStream random) {
        Group.Hyper proposed = group.hyper(logs, hyper);
        if (!Double.isFinite(proposed.logDensity())) {
            return 0;
        }
        var smoother = new Smoother(proposed.walk(), precisions);
        double[] moved = proposed.walk().factor().times(innovations);
        Vectors.addScaled(moved, 1, smoother.smooth(minus(minus(measured, moved), noise)));
        double target = logTarget(proposed, smoother, moved);
        double logRatio = target - logTarget;
        if (!Double.isFinite(logRatio)) {
            return 0;
        }
        if (random.accepts(logRatio)) {
            hyper = proposed;
            levels = moved;
            logTarget = target;
        }
        return Math.min(1, Math.exp(logRatio));
    }

    private double logTarget(Group.Hyper at, Smoother smoother, double[] x) {
        double remainder = group.fossilLogLikelihood(responses, x);
        for (int i = 0; i < x.length; i++) {
            remainder += precisions[i] * (measured[i] - x[i]) * (measured[i] - x[i]) / 2;
        }
        return at.logDensity() + smoother.measurements().logDensity(measured) + remainder;
    }

    private static double[] minus(double[] x, double[] y) {
        double[] difference = x.clone();
        Vectors.addScaled(difference, -1, y);
        return difference;
    }
}
