package org.paleofield.core.model.spatial.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** The Gaussian update of x ~ N(M' w, Sigma) by a quadratic likelihood, for any weights w, from one factorisation of Sigma + N. */
final class Update {
    private final Support support;
    private final DMatrixRMaj covariance;
    private final Quadratic.PseudoData data;
    private final Cholesky factor;
    private final Evidence evidence;

    Update(Support support, DMatrixRMaj covariance, Quadratic likelihood) {
        this.support = support;
        this.covariance = covariance;
        data = likelihood.asData();
        DMatrixRMaj total = covariance.copy();
        for (int block = 0; block < support.blocks(); block++) {
            DMatrixRMaj noise = data.noise().get(block);
            for (int a = 0; a < noise.numRows; a++) {
                for (int b = 0; b <= a; b++) {
                    total.add(support.starts[block] + a, support.starts[block] + b, noise.get(a, b));
                }
            }
        }
        factor = Cholesky.overwriting(total)
                .orElseThrow(() -> new ArithmeticException("The data's covariance is not positive definite."));
        double[] observed = factor.solveLower(data.observed());
        DMatrixRMaj members = factor.solveLower(support.deviations);
        evidence = new Evidence(
                data.logScale() - (factor.logDeterminant() + Vectors.dot(observed, observed)) / 2,
                Matrices.transposeTimes(members, observed),
                Matrices.transposeTimes(members, members));
    }

    Evidence evidence() {
        return evidence;
    }

    double[] mean(double[] weights) {
        double[] mean = Matrices.times(support.deviations, weights);
        Vectors.addScaled(mean, 1, Matrices.times(covariance, pull(mean, data.observed())));
        return mean;
    }

    DMatrixRMaj covariance() {
        DMatrixRMaj explained = factor.solveLower(covariance);
        return CommonOps_DDRM.subtract(covariance, Matrices.transposeTimes(explained, explained), null);
    }

    /** Matheron's rule: Sigma times the result turns a draw from the prior into one from the posterior. */
    double[] correction(double[] priorDraw, RandomStream random) {
        double[] perturbed = data.observed().clone();
        for (int block = 0; block < support.blocks(); block++) {
            DMatrixRMaj noise = data.noise().get(block);
            double[] error = noise.numRows == 1
                    ? new double[] {Math.sqrt(noise.get(0)) * random.normal()}
                    : Cholesky.of(noise).times(random.normals(noise.numRows));
            for (int a = 0; a < error.length; a++) {
                perturbed[support.starts[block] + a] += error[a];
            }
        }
        return pull(priorDraw, perturbed);
    }

    private double[] pull(double[] from, double[] to) {
        double[] misfit = to.clone();
        Vectors.addScaled(misfit, -1, from);
        return factor.solve(misfit);
    }
}
