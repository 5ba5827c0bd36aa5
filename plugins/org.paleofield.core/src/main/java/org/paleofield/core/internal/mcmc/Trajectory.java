package org.paleofield.core.internal.mcmc;

import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;

/**
 * One Hamiltonian trajectory, doubled until it turns back, from which a point is drawn in proportion to its density
 * (Betancourt 2017, appendix A).
 */
final class Trajectory {
    /** An error in the energy beyond this means that the integrator has left the typical set. */
    private static final double DIVERGENCE = 1000;

    private final LogDensity density;
    private final Metric metric;
    private final RandomStream random;
    private final Point origin;
    private int steps;
    private double acceptanceSum;
    private boolean diverged;
    private boolean cutShort;

    /** Starts at a position whose log density and gradient are known, with a fresh momentum. */
    Trajectory(LogDensity density, Metric metric, RandomStream random, Location start) {
        this.density = density;
        this.metric = metric;
        this.random = random;
        double[] momentum = metric.momentum(random);
        origin = new Point(start, metric.solve(start.gradient()), momentum, metric.solve(momentum));
    }

    Location draw(double stepSize, int maxDepth) {
        // The whole tree is kept with its near end as the earliest point and its far end as the latest.
        Tree whole = Tree.of(origin, 0);
        for (int depth = 0; depth < maxDepth; depth++) {
            boolean forward = random.uniform() < 0.5;
            Tree old = forward ? whole : whole.reversed();
            Tree added = grow(old.far, depth, forward ? stepSize : -stepSize);
            if (added == null) {
                return whole.chosen;
            }
            // Favouring the new half is still reversible, and moves further than a plain weighted draw.
            Tree joined = old.join(added, random.accepts(added.logWeight - old.logWeight));
            whole = forward ? joined : joined.reversed();
            if (old.turnsBack(added, joined)) {
                return whole.chosen;
            }
        }
        cutShort = true;
        return whole.chosen;
    }

    /** The log of the Metropolis ratio of a single step; NaN if the step fails. */
    double logRatio(double stepSize) {
        return origin.energy() - leapfrog(origin, stepSize).energy();
    }

    int steps() {
        return steps;
    }

    double meanAcceptance() {
        return acceptanceSum / steps;
    }

    boolean diverged() {
        return diverged;
    }

    boolean cutShort() {
        return cutShort;
    }

    /** The next 2^depth points, or null if they diverge or turn back among themselves. */
    private @Nullable Tree grow(Point from, int depth, double stepSize) {
        if (depth == 0) {
            Point next = leapfrog(from, stepSize);
            double logWeight = origin.energy() - next.energy();
            steps++;
            if (!(Double.isFinite(logWeight) && logWeight > -DIVERGENCE)) {
                diverged = true;
                return null;
            }
            acceptanceSum += Math.min(1, Math.exp(logWeight));
            return Tree.of(next, logWeight);
        }
        Tree first = grow(from, depth - 1, stepSize);
        if (first == null) {
            return null;
        }
        Tree second = grow(first.far, depth - 1, stepSize);
        if (second == null) {
            return null;
        }
        Tree joined = first.join(second, random.accepts(second.logWeight - logSum(first.logWeight, second.logWeight)));
        return first.turnsBack(second, joined) ? null : joined;
    }

    /** The velocity is carried along with the momentum, so that a step needs one solve with the metric and not two. */
    private Point leapfrog(Point from, double stepSize) {
        double[] momentum = Vectors.plus(from.momentum, stepSize / 2, from.location.gradient());
        double[] velocity = Vectors.plus(from.velocity, stepSize / 2, from.acceleration);
        Location location = Location.of(density, Vectors.plus(from.location.position(), stepSize, velocity));
        double[] acceleration = metric.solve(location.gradient());
        Vectors.addScaled(momentum, stepSize / 2, location.gradient());
        Vectors.addScaled(velocity, stepSize / 2, acceleration);
        return new Point(location, acceleration, momentum, velocity);
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    /** A position with its log density and gradient. */
    record Location(double[] position, double logDensity, double[] gradient) {
        static Location of(LogDensity density, double[] position) {
            double[] gradient = new double[position.length];
            return new Location(position, density.evaluate(position, gradient), gradient);
        }
    }

    private record Point(Location location, double[] acceleration, double[] momentum, double[] velocity) {
        double energy() {
            return Vectors.dot(momentum, velocity) / 2 - location.logDensity();
        }
    }

    /** Consecutive points, from the one computed first to the one computed last. */
    private record Tree(Point near, Point far, double[] momentumSum, double logWeight, Location chosen) {
        static Tree of(Point point, double logWeight) {
            return new Tree(point, point, point.momentum, logWeight, point.location);
        }

        Tree reversed() {
            return new Tree(far, near, momentumSum, logWeight, chosen);
        }

        Tree join(Tree next, boolean chooseNext) {
            return new Tree(
                    near,
                    next.far,
                    Vectors.plus(momentumSum, 1, next.momentumSum),
                    logSum(logWeight, next.logWeight),
                    chooseNext ? next.chosen : chosen);
        }

        /** Also looks across the seam, where a turn hides from the two ends when the target is nearly Gaussian. */
        boolean turnsBack(Tree next, Tree joined) {
            return opposed(near, next.far, joined.momentumSum)
                    || opposed(near, next.near, Vectors.plus(momentumSum, 1, next.near.momentum))
                    || opposed(far, next.far, Vectors.plus(next.momentumSum, 1, far.momentum));
        }

        private static boolean opposed(Point one, Point other, double[] momentumSum) {
            return !(Vectors.dot(one.velocity, momentumSum) > 0 && Vectors.dot(other.velocity, momentumSum) > 0);
        }
    }
}
