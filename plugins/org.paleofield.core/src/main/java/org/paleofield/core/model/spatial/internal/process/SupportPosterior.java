package org.paleofield.core.model.spatial.internal.process;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Support;

/** The Gaussian posterior of x, written out. */
public record SupportPosterior(double[] mean, DMatrixRMaj covariance) {
    /** Given the weights and tau. */
    public static SupportPosterior of(FieldPrior prior, ProcessState state, QuadraticLikelihood likelihood) {
        return of(prior.support, Matrices.times(prior.members, state.weights()), prior.dense(state.set()), likelihood);
    }

    /** With the weights integrated out as if they were normal. */
    public static SupportPosterior of(FieldPrior prior, int set, QuadraticLikelihood likelihood) {
        return of(prior.support, prior.centre, prior.denseWithWeights(set), likelihood);
    }

    /** With P = (Sigma + N)^-1, the mean is y - N P (y - m) and the covariance N - N P N; neither needs Sigma's inverse. */
    private static SupportPosterior of(
            Support support, double[] priorMean, DMatrixRMaj sigma, QuadraticLikelihood likelihood) {
        QuadraticLikelihood.PseudoData data = likelihood.asData();
        addNoise(support, data.noise(), sigma);
        DMatrixRMaj gain = timesNoise(
                support,
                data.noise(),
                Cholesky.overwriting(sigma)
                        .orElseThrow(() -> new ArithmeticException("The data's covariance is not positive definite."))
                        .inverse());
        double[] misfit = data.observed().clone();
        Vectors.addScaled(misfit, -1, priorMean);
        double[] mean = data.observed().clone();
        Vectors.addScaled(mean, -1, Matrices.times(gain, misfit));
        CommonOps_DDRM.transpose(gain);
        DMatrixRMaj covariance = timesNoise(support, data.noise(), gain);
        CommonOps_DDRM.changeSign(covariance);
        addNoise(support, data.noise(), covariance);
        return new SupportPosterior(mean, covariance);
    }

    private static void addNoise(Support support, List<DMatrixRMaj> noise, DMatrixRMaj matrix) {
        for (int i = 0; i < support.size(); i++) {
            int start = support.starts[support.blockOf(i)];
            DMatrixRMaj block = noise.get(support.blockOf(i));
            for (int b = 0; b < block.numCols; b++) {
                matrix.add(i, start + b, block.get(i - start, b));
            }
        }
    }

    /** N A, in the storage of A. */
    private static DMatrixRMaj timesNoise(Support support, List<DMatrixRMaj> noise, DMatrixRMaj matrix) {
        for (int block = 0; block < support.blocks(); block++) {
            int start = support.starts[block];
            DMatrixRMaj rows = CommonOps_DDRM.extract(matrix, start, support.starts[block + 1], 0, matrix.numCols);
            CommonOps_DDRM.insert(CommonOps_DDRM.mult(noise.get(block), rows, null), matrix, start, 0);
        }
        return matrix;
    }
}
