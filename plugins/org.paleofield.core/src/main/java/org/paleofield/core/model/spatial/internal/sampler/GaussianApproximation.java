package org.paleofield.core.model.spatial.internal.sampler;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.WeightLikelihood;

/**
 * The Gaussian approximation of the posterior under one covariance. Its precision is Sigma^-1 + W = R R', and
 * R' x = R^-1 (eta + Sigma^-1 M' w) + u, with u standard normal. R is the only large matrix that it keeps.
 */
final class GaussianApproximation {
    /** Where W is this many times the prior's precision, their sum keeps six digits of the latter. */
    private static final double LARGEST_RATIO = 1e10;

    final QuadraticLikelihood likelihood;
    final WeightLikelihood evidence;
    private final PackedTriangle root;

    /** R^-1 eta. */
    private final double[] dataPull;

    /** R^-1 Sigma^-1 M'. */
    private final DMatrixRMaj memberPull;

    /** Sigma^-1, with log det Sigma. */
    private record Inverse(DMatrixRMaj matrix, double logDeterminant) {
        static Inverse of(DMatrixRMaj covariance) {
            Cholesky factor = factor(covariance);
            return new Inverse(factor.inverse(), factor.logDeterminant());
        }
    }

    GaussianApproximation(FieldPrior prior, int set, QuadraticLikelihood likelihood) {
        this.likelihood = likelihood;
        Inverse inverse = Inverse.of(prior.dense(set));
        DMatrixRMaj members = Matrices.times(inverse.matrix, prior.members);
        Cholesky precision = posteriorFactor(inverse.matrix, likelihood);
        root = new PackedTriangle(precision.lower());
        dataPull = root.solve(likelihood.shift());
        memberPull = precision.solveLower(members);
        evidence = new WeightLikelihood(
                likelihood.at(new double[dataPull.length])
                        + (Vectors.dot(dataPull, dataPull) - inverse.logDeterminant - precision.logDeterminant()) / 2,
                Matrices.transposeTimes(memberPull, dataPull),
                CommonOps_DDRM.subtract(
                        Matrices.transposeTimes(prior.members, members),
                        Matrices.transposeTimes(memberPull, memberPull),
                        null));
    }

    /** Overwrites the matrix. */
    static Cholesky factor(DMatrixRMaj matrix) {
        return Cholesky.overwriting(matrix)
                .orElseThrow(() -> new ArithmeticException("The field's covariance is not positive definite."));
    }

    /** The factor of Sigma^-1 + W, in the storage of Sigma^-1. */
    static Cholesky posteriorFactor(DMatrixRMaj priorPrecision, QuadraticLikelihood likelihood) {
        double[] before = new double[priorPrecision.numRows];
        Arrays.setAll(before, i -> priorPrecision.get(i, i));
        likelihood.addTo(priorPrecision);
        for (int i = 0; i < before.length; i++) {
            if (priorPrecision.get(i, i) > LARGEST_RATIO * before[i]) {
                throw new InputException(
                        "A proxy value's error is too small beside the ensemble's spread to be combined with taxa.",
                        "Check its sd and its unit, or allow an extra error.");
            }
        }
        return factor(priorPrecision);
    }

    double[] field(double[] weights, double[] standard) {
        double[] sum = centre(weights);
        Vectors.addScaled(sum, 1, standard);
        return root.solveTransposed(sum);
    }

    /** The inverse of {@link #field}. */
    double[] standardise(double[] weights, double[] x) {
        double[] standard = root.transposeTimes(x);
        Vectors.addScaled(standard, -1, centre(weights));
        return standard;
    }

    /** From a gradient with respect to x to one with respect to u. */
    double[] toStandard(double[] gradient) {
        return root.solve(gradient);
    }

    /** Matheron's rule: the prior covariance times the result makes a draw from the prior equal x on the support. */
    double[] correction(double[] priorDraw, double[] x) {
        double[] misfit = x.clone();
        Vectors.addScaled(misfit, -1, priorDraw);
        double[] correction = root.times(root.transposeTimes(misfit));
        Vectors.addScaled(correction, -1, likelihood.curvatureTimes(misfit));
        return correction;
    }

    private double[] centre(double[] weights) {
        double[] centre = Matrices.times(memberPull, weights);
        Vectors.addScaled(centre, 1, dataPull);
        return centre;
    }
}
