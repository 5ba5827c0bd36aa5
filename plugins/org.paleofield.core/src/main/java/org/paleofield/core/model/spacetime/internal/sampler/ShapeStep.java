package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.filter.AnchoredFilter;
import org.paleofield.core.model.spacetime.internal.filter.KalmanFilter;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Updates the range, the anisotropy and the common size of the innovations together, with the field integrated out but
 * for its near end. The data fix little more than sigma / rho, so these must move as one. The coordinates are log rho,
 * the logit of nu / 90 degrees, and the log of a factor on beta and every sigma_t^2. That factor divides
 * kappa, so that the records' drift stays as it is.
 *
 * <p>After the warm-up, most proposals of the first two are independent draws from around where the warm-up found them.
 */
final class ShapeStep {
    private static final double FRESH_SHARE = 0.7;

    /** Of the Student distribution of those draws, whose tails must outlast the posterior's. */
    private static final double FREEDOM = 4;

    private final Design design;
    private final State state;
    private final RandomStream random;
    private final Monitor monitor;
    private final AdaptiveMetropolis walk = new AdaptiveMetropolis(3);

    /** The first two coordinates in the warm-up. */
    private final List<double[]> visited = new ArrayList<>();

    private record Point(AnchoredFilter pass, double beta, double logDensity) {}

    ShapeStep(Design design, State state, RandomStream random, Monitor monitor) {
        this.design = design;
        this.state = state;
        this.random = random;
        this.monitor = monitor;
    }

    /**
     * A Metropolis step from the state, whose pass is given. Returns the pass of the new state.
     *
     * @param tuning how fast the proposals adapt; 0 after the warm-up
     */
    AnchoredFilter step(AnchoredFilter pass, double[][] data, double tuning) {
        Point current = point(pass, state.beta);
        if (tuning > 0) {
            visited.add(coordinates());
        } else if (!visited.isEmpty() && random.uniform() < FRESH_SHARE) {
            return drawAfresh(current, data);
        }
        Point proposed = moved(current, data, walk.propose(random));
        return enter(walk.accepts(proposed.logDensity - current.logDensity, tuning, random) ? proposed : current);
    }

    /** For the warm-up: shapes the proposal by the curvature, and takes a Newton step. */
    AnchoredFilter tune(AnchoredFilter pass, double[][] data) {
        Point current = point(pass, state.beta);
        Point higher =
                moved(current, data, walk.measure(move -> moved(current, data, move).logDensity - current.logDensity));
        return enter(higher.logDensity > current.logDensity ? higher : current);
    }

    void checkpoint(ChainState saved) {
        walk.checkpoint(saved);
        saved.fill(visited);
    }

    /** The common size follows the other two by its regression on them. */
    private AnchoredFilter drawAfresh(Point current, double[][] data) {
        List<double[]> settled = visited.subList(visited.size() / 4, visited.size());
        double[] offset = coordinates();
        settled.forEach(each -> Vectors.addScaled(offset, -1.0 / settled.size(), each));
        DMatrixRMaj covariance = walk.covariance();
        Cholesky leading = Cholesky.of(CommonOps_DDRM.extract(covariance, 0, 2, 0, 2));
        double[] from = leading.solveLower(offset);
        double[] to = new double[2];
        Vectors.addScaled(to, Math.sqrt(FREEDOM / 2 / random.gamma(FREEDOM / 2)), random.normals(2));
        double logRatio =
                (FREEDOM + 2) / 2 * Math.log((FREEDOM + Vectors.dot(to, to)) / (FREEDOM + Vectors.dot(from, from)));
        Vectors.addScaled(to, -1, from);
        Point proposed = moved(current, data, Cholesky.of(covariance).times(Arrays.copyOf(to, 3)));
        return enter(random.accepts(proposed.logDensity - current.logDensity + logRatio) ? proposed : current);
    }

    private double[] coordinates() {
        Innovations now = state.walk.innovations();
        return new double[] {Math.log(now.range), Math.log(now.anisotropy / (Math.PI / 2 - now.anisotropy))};
    }

    private AnchoredFilter enter(Point point) {
        state.walk = point.pass.walk;
        state.beta = point.beta;
        return point.pass;
    }

    private Point moved(Point from, double[][] data, double[] move) {
        KalmanFilter filter = from.pass.filter;
        Innovations now = filter.walk.innovations();
        double odds = now.anisotropy / (Math.PI / 2 - now.anisotropy) * Math.exp(move[1]);
        double factor = Math.exp(move[2]);
        double[] start = state.field[filter.direction.step(0, design.steps)];
        Point refused = new Point(from.pass, from.beta, Double.NEGATIVE_INFINITY);
        try {
            RandomWalk next = filter.walk
                    .with(new Innovations(
                            design.space,
                            now.range * Math.exp(move[0]),
                            Math.PI / 2 * odds / (1 + odds),
                            design.space.drifts ? now.driftRatio / factor : now.driftRatio))
                    .withVariances(variance -> factor * variance);
            if (!design.priors.allows(next)) {
                return refused;
            }
            KalmanFilter moved = new KalmanFilter(next, filter.bins, data, filter.direction, start).finish(monitor);
            return point(new AnchoredFilter(design, moved, start), from.beta * factor);
        } catch (ArithmeticException singular) {
            // Only a range of many thousand cells makes the covariance singular to rounding: refuse it.
            return refused;
        }
    }

    /** The prior of sigma_t^2 / beta does not change, and so is left out. */
    private Point point(AnchoredFilter pass, double beta) {
        Innovations innovations = pass.walk.innovations();
        return new Point(
                pass,
                beta,
                pass.logLikelihood(state.memberWeights[pass.filter.direction.farEnd()])
                        + design.priors.range().logDensityOfLog(innovations.range)
                        + Math.log(innovations.anisotropy * (Math.PI / 2 - innovations.anisotropy))
                        + Hyperpriors.logDensityOfLogDriftRatio(Math.log(innovations.driftRatio))
                        + design.priors.beta().logDensityOfLog(beta));
    }
}
