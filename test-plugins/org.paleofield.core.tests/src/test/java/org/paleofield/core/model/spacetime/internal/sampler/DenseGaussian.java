package org.paleofield.core.model.spacetime.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;

/** A multivariate normal distribution, handled by explicit inverses. */
record DenseGaussian(DMatrixRMaj mean, DMatrixRMaj covariance) {

    /** The variance that rounding leaves to a known value. */
    private static final double ROUNDING = 1e-8;

    DenseGaussian marginal(int[] kept) {
        return new DenseGaussian(block(mean, kept, new int[] {0}), block(covariance, kept, kept));
    }

    /** Of all the values; the known ones are left without variance. */
    DenseGaussian given(int[] known, double[] values) {
        DMatrixRMaj cross =
                block(covariance, IntStream.range(0, mean.getNumRows()).toArray(), known);
        DenseGaussian seen = marginal(known);
        DMatrixRMaj gain = CommonOps_DDRM.mult(cross, seen.inverse(), null);
        return new DenseGaussian(
                CommonOps_DDRM.add(mean, CommonOps_DDRM.mult(gain, seen.error(values), null), null),
                CommonOps_DDRM.subtract(covariance, CommonOps_DDRM.multTransB(gain, cross, null), null));
    }

    /** Without the powers of 2 pi. */
    double logDensity(double[] values) {
        DMatrixRMaj error = error(values);
        return -0.5
                * (CommonOps_DDRM.dot(error, CommonOps_DDRM.mult(inverse(), error, null))
                        + Math.log(CommonOps_DDRM.det(covariance)));
    }

    /** Of the map times these values, plus independent noise. */
    DenseGaussian through(DMatrixRMaj map, DMatrixRMaj noise) {
        return new DenseGaussian(
                CommonOps_DDRM.mult(map, mean, null),
                CommonOps_DDRM.add(
                        CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(map, covariance, null), map, null), noise, null));
    }

    private DMatrixRMaj error(double[] values) {
        return CommonOps_DDRM.subtract(new DMatrixRMaj(values), mean, null);
    }

    private DMatrixRMaj inverse() {
        DMatrixRMaj inverse = covariance.copy();
        CommonOps_DDRM.invert(inverse);
        return inverse;
    }

    /** Each mean and covariance of the draws must lie within 5.5 standard errors: a false alarm rate of 4e-8 each. */
    void assertDescribes(List<double[]> draws) {
        int size = mean.getNumRows();
        for (int i = 0; i < size; i++) {
            double sum = 0;
            double[] products = new double[size];
            for (double[] draw : draws) {
                sum += draw[i];
                for (int j = 0; j <= i; j++) {
                    products[j] += (draw[i] - mean.get(i)) * (draw[j] - mean.get(j));
                }
            }
            double variance = Math.max(ROUNDING, covariance.get(i, i));
            assertThat(sum / draws.size())
                    .as("mean %d", i)
                    .isCloseTo(mean.get(i), within(5.5 * Math.sqrt(variance / draws.size())));
            for (int j = 0; j <= i; j++) {
                double spread = variance * Math.max(ROUNDING, covariance.get(j, j)) + Math.pow(covariance.get(i, j), 2);
                assertThat(products[j] / draws.size())
                        .as("covariance %d, %d", i, j)
                        .isCloseTo(covariance.get(i, j), within(5.5 * Math.sqrt(spread / draws.size())));
            }
        }
    }

    private static DMatrixRMaj block(DMatrixRMaj matrix, int[] rows, int[] columns) {
        return Matrices.of(rows.length, columns.length, (i, j) -> matrix.get(rows[i], columns[j]));
    }
}
