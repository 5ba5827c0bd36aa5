package org.paleofield.core.model.variational.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Convergence;

/**
 * Minimises the cost by L-BFGS that starts from the Gauss-Newton Hessian, so a linear problem takes one step. The minimum
 * often lies on a kink, where two months tie, and Gauss-Newton alone stalls there; the kinks are therefore rounded off, and
 * the rounding is shrunk in stages until it no longer matters.
 */
public final class Minimiser {
    /** In K. */
    public static final double LAST_ROUNDING = 1e-4;

    /** The first is wide enough for an observed GDD5 to be felt where the background never reaches 5 degrees. */
    private static final double[] ROUNDINGS = {2, 0.3, 0.02, 1e-3, LAST_ROUNDING};

    private static final int ROUGH_STAGES = 3;
    private static final int ROUGH_ITERATIONS = 30;
    private static final int MEMORY = 30;
    /** A stage ends when this many iterations together lower J by less than the tolerance times (1 + J). */
    private static final int WINDOW = 10;

    private static final double TOLERANCE = 1e-6;
    private static final double NEGLIGIBLE_SLOPE = 1e-12;

    private final CostFunction cost;
    private final int limit;
    private final Monitor monitor;
    private int iterations;
    private boolean converged = true;

    private record Pair(double[] step, double[] change, double product) {}

    /** The point's tangent is that of the last rounding, which on a kink mixes the slopes of its sides. */
    record Minimum(CostFunction.Point point, double cost, Convergence convergence) {}

    private Minimiser(CostFunction cost, int limit, Monitor monitor) {
        this.cost = cost;
        this.limit = limit;
        this.monitor = monitor;
    }

    /** A point near the minimum, about which to linearise. */
    static CostFunction.Point approach(CostFunction cost, Monitor monitor) {
        CostFunction.Point point = cost.at(new double[cost.size()], 0);
        for (int stage = 0; stage < ROUGH_STAGES; stage++) {
            point = new Minimiser(cost, ROUGH_ITERATIONS, monitor).descend(point.control(), ROUNDINGS[stage]);
        }
        return point;
    }

    static Minimum minimise(CostFunction cost, int limit, Monitor monitor) {
        var minimiser = new Minimiser(cost, limit, monitor);
        CostFunction.Point point = cost.at(new double[cost.size()], 0);
        double first = point.value();
        for (int stage = 0; stage < ROUNDINGS.length && minimiser.converged; stage++) {
            monitor.progress((double) stage / ROUNDINGS.length, "Minimising the cost");
            point = minimiser.descend(point.control(), ROUNDINGS[stage]);
        }
        double last = cost.at(point.control(), 0).value();
        return new Minimum(
                point,
                last,
                new Convergence(
                        minimiser.converged,
                        (minimiser.converged ? "Converged." : "Not converged.")
                                + " The optimiser lowered the cost from "
                                + Text.number(first) + " to " + Text.number(last) + " in "
                                + Text.count(minimiser.iterations, "iteration", "iterations")
                                + (minimiser.converged
                                        ? "."
                                        : ", and stopped short of a minimum. Raise the iteration limit, or look for observations with tiny errors that contradict each other.")));
    }

    private CostFunction.Point descend(double[] start, double rounding) {
        CostFunction.Point point = cost.at(start, rounding);
        UnaryOperator<double[]> preconditioner = cost.inverseHessian(point.tangent());
        List<Pair> pairs = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        while (true) {
            monitor.checkCancelled();
            values.add(point.value());
            double[] direction = direction(point.gradient(), pairs, preconditioner);
            double slope = Vectors.dot(direction, point.gradient());
            if (Math.abs(slope) < NEGLIGIBLE_SLOPE * (1 + point.value())
                    || (values.size() > WINDOW
                            && values.get(values.size() - 1 - WINDOW) - point.value()
                                    < TOLERANCE * (1 + point.value()))) {
                return point;
            }
            Optional<CostFunction.Point> lower =
                    iterations < limit ? search(point, direction, slope, rounding) : Optional.empty();
            if (lower.isEmpty()) {
                converged = iterations < limit && Math.abs(slope) < TOLERANCE * (1 + point.value());
                return point;
            }
            iterations++;
            remember(pairs, point, lower.get());
            point = lower.get();
        }
    }

    /** Armijo's rule, backtracking from the full step. */
    private Optional<CostFunction.Point> search(
            CostFunction.Point from, double[] direction, double slope, double rounding) {
        for (double length = 1; length > 1e-12; length /= 3) {
            double[] control = from.control().clone();
            Vectors.addScaled(control, -length, direction);
            CostFunction.Point trial = cost.at(control, rounding);
            if (slope > 0 && trial.value() <= from.value() - 1e-4 * length * slope) {
                return Optional.of(trial);
            }
        }
        return Optional.empty();
    }

    private static void remember(List<Pair> pairs, CostFunction.Point from, CostFunction.Point to) {
        double[] step = to.control().clone();
        double[] change = to.gradient().clone();
        Vectors.addScaled(step, -1, from.control());
        Vectors.addScaled(change, -1, from.gradient());
        double product = Vectors.dot(step, change);
        if (product > 1e-8 * Vectors.dot(step, step)) {
            pairs.add(new Pair(step, change, product));
            if (pairs.size() > MEMORY) {
                pairs.remove(0);
            }
        }
    }

    /** The two-loop recursion; the result points uphill. */
    private static double[] direction(double[] gradient, List<Pair> pairs, UnaryOperator<double[]> preconditioner) {
        double[] rest = gradient.clone();
        double[] shares = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            shares[i] = Vectors.dot(pairs.get(i).step, rest) / pairs.get(i).product;
            Vectors.addScaled(rest, -shares[i], pairs.get(i).change);
        }
        double[] direction = preconditioner.apply(rest);
        for (int i = 0; i < pairs.size(); i++) {
            Vectors.addScaled(
                    direction,
                    shares[i] - Vectors.dot(pairs.get(i).change, direction) / pairs.get(i).product,
                    pairs.get(i).step);
        }
        return direction;
    }
}
