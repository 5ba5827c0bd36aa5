package org.paleofield.core.model.spatial.internal.sampler;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;

/**
 * Fits a quadratic to each cell's likelihood, over the range in which the posterior puts that cell. This is the fixed
 * point of the best Gaussian approximation (Opper and Archambeau 2009). It only shapes proposals, so a poor fit costs time
 * and not accuracy.
 */
final class VariationalFit {
    private static final int MOST_ROUNDS = 40;
    private static final double DAMPING = 0.6;
    /** In posterior standard deviations. */
    private static final double TOLERANCE = 0.03;
    /** A likelihood that is not concave is given this curvature, in units of the posterior's. */
    private static final double LEAST_CURVATURE = 1e-3;
    /** Three-point Gauss-Hermite quadrature for a standard normal. */
    private static final double[] NODES = {-Math.sqrt(3), 0, Math.sqrt(3)};

    private static final double[] NODE_WEIGHTS = {1 / 6.0, 2 / 3.0, 1 / 6.0};

    private final FieldPrior prior;
    private final List<CellLikelihood> cells;
    private final double[][] coefficients;
    private final QuadraticLikelihood values;

    /**
     * A Gaussian approximation.
     *
     * @param likelihood of all the data
     */
    record Fit(QuadraticLikelihood likelihood, double[] mean) {}

    /** The quadratic is the likelihood of the measured values, which needs no approximation. */
    VariationalFit(FieldPrior prior, List<CellLikelihood> cells, double[][] coefficients, QuadraticLikelihood values) {
        this.prior = prior;
        this.cells = cells;
        this.coefficients = coefficients;
        this.values = values;
    }

    /** Under one covariance, with the member weights' spread added to it as if they were normal. */
    Fit fit(int set, Optional<Fit> start, Monitor monitor) {
        DMatrixRMaj covariance = prior.denseWithWeights(set);
        QuadraticLikelihood first = start.map(Fit::likelihood).orElseGet(() -> around(prior.centre, covariance));
        return settle(GaussianApproximation.factor(covariance).inverse(), first, monitor);
    }

    private Fit settle(DMatrixRMaj priorPrecision, QuadraticLikelihood first, Monitor monitor) {
        double[] mean = new double[priorPrecision.numRows];
        double[] priorPull = Matrices.times(priorPrecision, prior.centre);
        QuadraticLikelihood current = first;
        for (int round = 1; ; round++) {
            monitor.checkCancelled();
            Cholesky precision = GaussianApproximation.posteriorFactor(priorPrecision.copy(), current);
            double[] previous = mean;
            double[] pull = priorPull.clone();
            Vectors.addScaled(pull, 1, current.shift());
            double[] next = precision.solve(pull);
            DMatrixRMaj spread = precision.inverse();
            QuadraticLikelihood fitted = around(next, spread);
            if (round == MOST_ROUNDS
                    || (round > 1
                            && IntStream.range(0, next.length)
                                    .allMatch(i -> Math.abs(next[i] - previous[i])
                                            < TOLERANCE * Math.sqrt(spread.get(i, i))))) {
                return new Fit(fitted, next);
            }
            mean = next;
            current = current.combine(1 - DAMPING, fitted, DAMPING);
        }
    }

    /** Only the lower triangle of the covariance is read. */
    private QuadraticLikelihood around(double[] mean, DMatrixRMaj covariance) {
        var quadratic = new QuadraticLikelihood(prior.support);
        for (CellLikelihood cell : cells) {
            int[] at = cell.positions();
            addCell(
                    quadratic,
                    cell,
                    Sorting.gather(mean, at),
                    Cholesky.of(Matrices.of(
                            at.length,
                            at.length,
                            (a, b) -> covariance.get(Math.max(at[a], at[b]), Math.min(at[a], at[b])))));
        }
        return quadratic.combine(1, values, 1);
    }

    /** Matches the expected value, gradient and curvature; by Stein's lemma the last comes from gradients alone. */
    private void addCell(QuadraticLikelihood quadratic, CellLikelihood cell, double[] mean, Cholesky spread) {
        int n = mean.length;
        double height = 0;
        double[] slope = new double[n];
        var curvature = new DMatrixRMaj(n, n);
        for (int node = 0; node < (int) Math.pow(NODES.length, n); node++) {
            double[] standard = new double[n];
            double weight = 1;
            for (int v = 0, rest = node; v < n; v++, rest /= NODES.length) {
                standard[v] = NODES[rest % NODES.length];
                weight *= NODE_WEIGHTS[rest % NODES.length];
            }
            double[] x = spread.times(standard);
            Vectors.addScaled(x, 1, mean);
            double[] gradient = new double[n];
            height += weight * cell.at(x, coefficients, true, gradient);
            Vectors.addScaled(slope, weight, gradient);
            double[] standardGradient = Matrices.transposeTimes(spread.lower(), gradient);
            for (int a = 0; a < n; a++) {
                for (int b = 0; b < n; b++) {
                    curvature.add(
                            a,
                            b,
                            -weight * (standard[a] * standardGradient[b] + standard[b] * standardGradient[a]) / 2);
                }
            }
        }
        DMatrixRMaj concave = Matrices.withEigenvaluesAtLeast(curvature, LEAST_CURVATURE);
        quadratic.addConstant(height + CommonOps_DDRM.trace(concave) / 2);
        quadratic.add(
                cell.positions(),
                mean,
                slope,
                spread.solveUpper(CommonOps_DDRM.transpose(spread.solveUpper(concave), null)));
    }
}
