package org.paleofield.core.model.spacetime.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * Updates the range, the anisotropy and the common size of the innovations together, with the field integrated out but
 * for its near end. The data fix little more than sigma / rho, so these must move as one. The coordinates are log rho,
 * the logit of nu / 90 degrees, and the log of a factor on beta and every sigma_t^2. That factor divides
 * kappa, so that the records' drift stays as it is.
 */
final class ShapeStep {

    private static final int SIZE = 3;

    /** The length of a proposal in standard deviations, which is best for a Gaussian in three dimensions. */
    private static final double LENGTH = 2.1;

    /** No standard deviation of the proposal exceeds 1 / sqrt of this. */
    private static final double LEAST_CURVATURE = 0.5;

    private static final double LONGEST_CLIMB = 1.5;

    private final Design design;
    private final Monitor monitor;

    /** Columns: the principal axes of the conditional posterior, each one standard deviation long. */
    private DMatrixRMaj axes = CommonOps_DDRM.diag(0.15, 0.15, 0.15);

    private record Point(Pass pass, double beta, double logDensity) {}

    ShapeStep(Design design, Monitor monitor) {
        this.design = design;
        this.monitor = monitor;
    }

    /** A Metropolis step from the state, whose pass is given. Returns the pass of the new state. */
    Pass step(State state, Pass pass, double[][] data, RandomStream random) {
        Point current = point(state, pass, state.beta);
        double[] direction = random.normals(SIZE);
        double scale = LENGTH * (0.7 + 0.6 * random.uniform()) / Math.sqrt(Vectors.dot(direction, direction));
        Arrays.setAll(direction, i -> scale * direction[i]);
        Point proposed = moved(state, current, data, Matrices.times(axes, direction));
        return enter(state, random.accepts(proposed.logDensity - current.logDensity) ? proposed : current);
    }

    /** For the warm-up: measures the curvature by differences, shapes the proposal by it, and takes a Newton step. */
    Pass tune(State state, Pass pass, double[][] data) {
        Point current = point(state, pass, state.beta);
        ToDoubleFunction<double[]> rise =
                white -> moved(state, current, data, Matrices.times(axes, white)).logDensity - current.logDensity;
        double[] up = new double[SIZE];
        double[] slope = new double[SIZE];
        var curvature = new DMatrixRMaj(SIZE, SIZE);
        for (int i = 0; i < SIZE; i++) {
            up[i] = rise.applyAsDouble(unit(i, i, 1));
            double down = rise.applyAsDouble(unit(i, i, -1));
            slope[i] = (up[i] - down) / 2;
            curvature.set(i, i, -up[i] - down);
            for (int j = 0; j < i; j++) {
                curvature.set(i, j, up[i] + up[j] - rise.applyAsDouble(unit(i, j, 1)));
                curvature.set(j, i, curvature.get(i, j));
            }
        }
        if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(curvature))) {
            return pass;
        }
        DMatrixRMaj inverse = axes.copy();
        CommonOps_DDRM.invert(inverse);
        axes = principalAxes(Matrices.transposeTimes(inverse, Matrices.times(curvature, inverse)));
        double[] climb = Matrices.times(axes, Matrices.transposeTimes(axes, Matrices.transposeTimes(inverse, slope)));
        double damping = Math.min(1, LONGEST_CLIMB / Math.sqrt(Vectors.dot(climb, climb)));
        Arrays.setAll(climb, i -> damping * climb[i]);
        Point higher = moved(state, current, data, climb);
        return enter(state, higher.logDensity > current.logDensity ? higher : current);
    }

    private static double[] unit(int i, int j, double value) {
        double[] vector = new double[SIZE];
        vector[i] = value;
        vector[j] = value;
        return vector;
    }

    private static DMatrixRMaj principalAxes(DMatrixRMaj curvature) {
        var eigen = DecompositionFactory_DDRM.eig(SIZE, true, true);
        eigen.decompose(curvature);
        return Matrices.of(
                SIZE,
                SIZE,
                (i, k) -> eigen.getEigenVector(k).get(i)
                        / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(eigen.getEigenvalue(k).real))));
    }

    private static Pass enter(State state, Point point) {
        state.walk = point.pass.walk;
        state.beta = point.beta;
        return point.pass;
    }

    private Point moved(State state, Point from, double[][] data, double[] move) {
        Filter filter = from.pass.filter;
        Innovations now = filter.walk.innovations();
        double odds = now.anisotropy / (Math.PI / 2 - now.anisotropy) * Math.exp(move[1]);
        double factor = Math.exp(move[2]);
        double[] start = state.field[filter.direction.step(0, design.steps)];
        try {
            Walk walk = filter.walk.rescaled(
                    new Innovations(
                            design.space,
                            now.range * Math.exp(move[0]),
                            Math.PI / 2 * odds / (1 + odds),
                            design.space.drifts ? now.driftRatio / factor : now.driftRatio),
                    factor);
            Filter moved = new Filter(walk, filter.bins, data, filter.direction, start).finish(monitor);
            return point(state, new Pass(design, moved, start), from.beta * factor);
        } catch (ArithmeticException singular) {
            // Only a range of many thousand cells makes the covariance singular to rounding: refuse it.
            return new Point(from.pass, from.beta, Double.NEGATIVE_INFINITY);
        }
    }

    /** The prior of sigma_t^2 / beta does not change, and so is left out. */
    private Point point(State state, Pass pass, double beta) {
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
