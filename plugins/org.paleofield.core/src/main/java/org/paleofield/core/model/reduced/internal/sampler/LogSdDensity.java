package org.paleofield.core.model.reduced.internal.sampler;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.ResidualCorrelation;
import org.paleofield.core.model.reduced.internal.process.Surface;
import org.paleofield.core.model.reduced.internal.process.Symmetric;

/**
 * The conditional density of u = log s. With w = exp(-u) and the cross-products C of the residuals, the years enter only
 * as -T sum(u) - w' (P^-1 o C) w / 2, where o multiplies entry by entry, so a gradient costs no factorisation.
 */
final class LogSdDensity implements LogDensity {
    /** The curvature costs several inverses, and is kept until log s has moved this far in some cell. */
    private static final double SAME_CURVATURE = 0.2;

    private final Hierarchy model;
    private final int years;
    /** The lower triangle of P^-1 o C. */
    private final DMatrixRMaj form;
    /** The covariances of the least-squares maps over s, if those are integrated out. */
    private final List<Cholesky> marginals;

    private final Cholesky prior;

    private LogSdDensity(Hierarchy model, int years, DMatrixRMaj form, List<Cholesky> marginals, Surface surface) {
        this.model = model;
        this.years = years;
        this.form = form;
        this.marginals = List.copyOf(marginals);
        prior = surface.factor();
    }

    /** P^-1 o C for the least-squares residuals. */
    private static DMatrixRMaj form(Hierarchy model, ResidualCorrelation dependence) {
        return Symmetric.entrywise(dependence.inverse(), model.crossProducts());
    }

    /** Given the residuals alone, which is near enough to start from. */
    static LogSdDensity ofResiduals(Hierarchy model, ResidualCorrelation dependence, Surface surface) {
        return new LogSdDensity(model, model.data().degreesOfFreedom(), form(model, dependence), List.of(), surface);
    }

    /** For the scaled model, with the coefficients integrated out. */
    static LogSdDensity collapsed(
            Hierarchy model, ResidualCorrelation dependence, List<Cholesky> marginals, Surface surface) {
        return new LogSdDensity(model, model.data().years(), form(model, dependence), marginals, surface);
    }

    /** For the unscaled model, given the coefficients, whose departures from least squares add to the cross-products. */
    static LogSdDensity given(
            Hierarchy model, ResidualCorrelation dependence, List<double[]> coefficients, Surface surface) {
        Regression data = model.data();
        DMatrixRMaj sum = form(model, dependence);
        for (int term = 0; term < data.terms(); term++) {
            double[] departure = Matrices.row(data.coefficients(), term);
            Vectors.addScaled(departure, -1, coefficients.get(term));
            Symmetric.addScaled(sum, data.years(), departure, dependence.inverse());
        }
        return new LogSdDensity(model, data.years(), sum, List.of(), surface);
    }

    @Override
    public double evaluate(double[] logSd, double[] gradient) {
        double[] weights = Symmetric.exp(-1, logSd);
        double[] squares = Symmetric.times(weights, Symmetric.times(form, weights));
        for (int term = 0; term < marginals.size(); term++) {
            double[] estimate =
                    Symmetric.times(weights, Matrices.row(model.data().coefficients(), term));
            Vectors.addScaled(
                    squares, 1, Symmetric.times(estimate, marginals.get(term).solve(estimate)));
        }
        double[] centred = Hierarchy.shifted(logSd, -model.logSdMean());
        double[] pull = prior.solve(centred);
        double sum = 0;
        for (int j = 0; j < logSd.length; j++) {
            sum -= years * logSd[j] + (squares[j] + centred[j] * pull[j]) / 2;
            gradient[j] = squares[j] - years - pull[j];
        }
        return sum;
    }

    /** The data's part of a positive definite stand-in for minus the Hessian, which it nearly equals about the mode. */
    DMatrixRMaj information(double[] logSd) {
        double[] weights = Symmetric.exp(-1, logSd);
        var sum = new DMatrixRMaj(logSd.length, logSd.length);
        Symmetric.addScaled(sum, 1, weights, form);
        for (int term = 0; term < marginals.size(); term++) {
            Symmetric.addScaled(
                    sum, 1, model.estimate(term, logSd), marginals.get(term).inverse());
        }
        for (int j = 0; j < logSd.length; j++) {
            sum.add(j, j, years);
        }
        return sum;
    }

    /** The whole of that stand-in. */
    Cholesky curvature(double[] logSd) {
        return curvature(information(logSd), prior);
    }

    static Cholesky curvature(DMatrixRMaj information, Cholesky prior) {
        return Cholesky.of(CommonOps_DDRM.add(information, prior.inverse(), null));
    }

    /** Climbs towards the mode by Newton steps, halving those that overshoot. */
    double[] climb(double[] start, int steps, Monitor monitor) {
        double[] position = start;
        double[] curvedAt = start;
        Cholesky curvature = curvature(start);
        for (int step = 0; step < steps; step++) {
            monitor.checkCancelled();
            double[] gradient = new double[start.length];
            double height = evaluate(position, gradient);
            if (!near(position, curvedAt)) {
                curvedAt = position;
                curvature = curvature(position);
            }
            double[] direction = curvature.solve(gradient);
            if (Vectors.dot(direction, gradient) < 1) {
                break;
            }
            for (double length = 1; length > 1e-4; length /= 2) {
                double[] next = Vectors.plus(position, length, direction);
                if (evaluate(next, new double[start.length]) > height) {
                    position = next;
                    break;
                }
            }
        }
        return position;
    }

    private static boolean near(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(j -> Math.abs(a[j] - b[j]) < SAME_CURVATURE);
    }
}
