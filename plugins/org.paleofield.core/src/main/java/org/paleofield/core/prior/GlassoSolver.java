package org.paleofield.core.prior;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.prior.ColumnLasso.Solution;

/**
 * The block coordinate descent of Friedman et al. (2008). The covariance W starts at S + xi I; each sweep replaces every
 * row and column in turn by W b, where b is that value's {@link ColumnLasso}.
 */
final class GlassoSolver {
    /** The largest change of W in a sweep, in units of the penalty, at which it has converged. */
    private static final double TOLERANCE = 1e-6;

    private final double[][] empirical;
    private final double[][] w;
    private final double penalty;
    private final ColumnLasso lasso;
    private final Solution[] regressions;

    GlassoSolver(double[][] empirical, double penalty) {
        this.empirical = empirical;
        this.penalty = penalty;
        w = Arrays.stream(empirical).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < w.length; i++) {
            w[i][i] += penalty;
        }
        lasso = new ColumnLasso(w, penalty);
        regressions = new Solution[w.length];
        Arrays.fill(regressions, Solution.ZERO);
    }

    /** The precision. Throws {@link ArithmeticException} if the sweeps do not reach it. */
    DMatrixRMaj solve(int maxSweeps, Monitor monitor) {
        double progress = 0;
        for (int sweep = 0; sweep < maxSweeps; sweep++) {
            double change = sweep(monitor) / penalty;
            if (change < TOLERANCE) {
                return precision();
            }
            progress = Math.max(progress, Math.log(change) / Math.log(TOLERANCE));
            monitor.progress(progress, "Solving the graphical lasso");
        }
        throw new ArithmeticException("It still moves after " + maxSweeps + " sweeps.");
    }

    private double sweep(Monitor monitor) {
        double change = 0;
        for (int j = 0; j < w.length; j++) {
            monitor.checkCancelled();
            regressions[j] = lasso.solve(j, empirical[j], regressions[j]);
            double[] fitted = lasso.fitted();
            for (int i = 0; i < w.length; i++) {
                if (i != j) {
                    change = Math.max(change, Math.abs(fitted[i] - w[j][i]));
                    w[j][i] = fitted[i];
                    w[i][j] = fitted[i];
                }
            }
        }
        return change;
    }

    /** Q_jj = 1 / (W_jj - w' b) and Q_ij = -b_i Q_jj; the two estimates of each pair are averaged. */
    private DMatrixRMaj precision() {
        var precision = new DMatrixRMaj(w.length, w.length);
        for (int j = 0; j < w.length; j++) {
            int[] indices = regressions[j].indices();
            double[] coefficients = regressions[j].coefficients();
            double residual = w[j][j];
            for (int a = 0; a < indices.length; a++) {
                residual -= w[j][indices[a]] * coefficients[a];
            }
            precision.set(j, j, 1 / residual);
            for (int a = 0; a < indices.length; a++) {
                precision.add(j, indices[a], -coefficients[a] / residual / 2);
                precision.add(indices[a], j, -coefficients[a] / residual / 2);
            }
        }
        return precision;
    }
}
