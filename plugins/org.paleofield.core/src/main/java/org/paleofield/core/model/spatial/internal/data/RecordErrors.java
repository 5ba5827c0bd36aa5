package org.paleofield.core.model.spatial.internal.data;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** Gaussian data whose own errors are correlated with each other and with no others: a record, or the records of one site. */
public interface RecordErrors {
    /** Its data, by their position among the values. */
    int[] members();

    /** Of the members' errors. */
    DMatrixRMaj covariance(ErrorModel.Errors errors);

    Reduced reduce(ErrorModel.Errors errors);

    /**
     * The same likelihood from one mean for each variable: N(means; x, covariance) exp(-(squares + logDeterminant) / 2).
     *
     * @param positions of the means on the support
     * @param squares the standardised scatter of the data about the means
     */
    record Reduced(int[] positions, double[] means, DMatrixRMaj covariance, double squares, double logDeterminant) {
        /** The squared Mahalanobis distance of the data from x. */
        double distance(double[] x) {
            double[] misfit = means.clone();
            Vectors.addScaled(misfit, -1, Sorting.gather(x, positions));
            return squares + Vectors.dot(misfit, Matrices.times(precision(), misfit));
        }

        DMatrixRMaj precision() {
            DMatrixRMaj precision = covariance.copy();
            CommonOps_DDRM.invert(precision);
            return precision;
        }

        double wholeLogDeterminant() {
            return logDeterminant + Math.log(CommonOps_DDRM.det(covariance));
        }
    }
}
