package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * The covariance of the innovations in its factors, from which its derivatives follow without forming it.
 *
 * <pre>S = P o (G W G') + R</pre>
 *
 * G has the observations' slopes, and o multiplies entry by entry.
 *
 * @param space P, by place
 * @param within W, of the entries of a cell's state
 */
record InnovationCovariance(
        ObservationOperator operator,
        ObservationOperator.Tangent tangent,
        Scales scales,
        DMatrixRMaj space,
        DMatrixRMaj within) {

    static InnovationCovariance of(ObservationOperator operator, ObservationOperator.Tangent tangent, Scales scales) {
        return new InnovationCovariance(operator, tangent, scales, operator.space(scales), Correlations.state(scales));
    }

    /** By place: what a cell's correlation with the places turns into its part of B H' a, in its standard deviations. */
    DMatrixRMaj loadings(double[] weights) {
        return Matrices.times(operator.adjoint(tangent, weights), within);
    }

    /** S a, but for the errors that fossil samples share, which no hyperparameter changes. */
    double[] times(double[] weights) {
        double[] product = operator.observe(tangent, Matrices.times(space, loadings(weights)));
        Arrays.setAll(product, i -> product[i] + errorVariance(i) * weights[i]);
        return product;
    }

    /** For a covariance T close to this one, tr(S^-1 T) to first order and up to a constant. The factor is that of S. */
    ToDoubleFunction<InnovationCovariance> trace(Cholesky factor) {
        int n = operator.size();
        int[] placeOf = operator.placeOf;
        DMatrixRMaj slopes = tangent.slopes();
        DMatrixRMaj weighted = factor.inverse();
        double[] diagonal = new double[n];
        Arrays.setAll(diagonal, i -> weighted.unsafe_get(i, i));
        DMatrixRMaj products = Matrices.timesTranspose(Matrices.times(slopes, within), slopes);
        DMatrixRMaj bySpace = space.createLike();
        for (int i = 0; i < n; i++) {
            int row = placeOf[i] * space.numCols;
            for (int j = 0; j < n; j++) {
                bySpace.data[row + placeOf[j]] += weighted.data[i * n + j] * products.data[i * n + j];
                weighted.data[i * n + j] *= space.data[row + placeOf[j]];
            }
        }
        DMatrixRMaj pulled = Matrices.times(weighted, slopes);
        DMatrixRMaj bySlopes = Matrices.times(pulled, within);
        DMatrixRMaj byWithin = Matrices.transposeTimes(slopes, pulled);
        return other -> {
            double[] variances = new double[n];
            Arrays.setAll(variances, other::errorVariance);
            return Vectors.dot(bySpace.data, other.space.data)
                    + 2 * Vectors.dot(bySlopes.data, other.tangent.slopes().data)
                    + Vectors.dot(byWithin.data, other.within.data)
                    + Vectors.dot(diagonal, variances);
        };
    }

    private double errorVariance(int i) {
        return operator.errors.variance(i, scales.errorInflation());
    }
}
