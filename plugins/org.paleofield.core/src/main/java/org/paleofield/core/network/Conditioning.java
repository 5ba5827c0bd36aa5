package org.paleofield.core.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Memory;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** A prior under a network of records, each of one value of the state. The package's page has the formulas. */
final class Conditioning {
    /** The errors' variances are scaled by no more than this, either way. */
    static final double MOST_FACTOR = 100;

    private final int[] observed;
    /** H P. */
    private final DMatrixRMaj rows;

    /**
     * What is not known of an index.
     *
     * @param covariances of each value with the index
     * @param variances of each value; NaN where masked
     */
    record Uncertainty(double variance, double[] covariances, double[] variances) {
        /** The share of the index's variance that one more record of this value removes. */
        double gain(int value, double errorVariance) {
            return Math.min(1, covariances[value] * covariances[value] / (variances[value] + errorVariance) / variance);
        }
    }

    /** The losses are the rise in the index's variance without each record, as a share of that with all. */
    record Result(Uncertainty left, double[] losses) {}

    Conditioning(StateCovariance prior, int[] observed, int size) {
        Memory.require(
                Double.BYTES * (2.0 * size + 5.0 * observed.length) * observed.length,
                "Ranking " + observed.length + " records",
                "the records or the grid");
        this.observed = observed.clone();
        rows = prior.rows(observed);
    }

    Result given(Uncertainty prior, double[] errorVariances) {
        int count = observed.length;
        Cholesky factor = Cholesky.of(
                Matrices.of(count, count, (i, j) -> rows.get(i, observed[j]) + (i == j ? errorVariances[i] : 0)));
        double[] c = Sorting.gather(prior.covariances, observed);
        double[] solved = factor.solve(c);
        double variance = prior.variance - Vectors.dot(c, solved);
        DMatrixRMaj whitened = factor.solveLower(rows);
        double[] variances = prior.variances.clone();
        for (int i = 0; i < whitened.getNumElements(); i++) {
            variances[i % variances.length] -= whitened.data[i] * whitened.data[i];
        }
        DMatrixRMaj inverse = factor.inverse();
        return new Result(
                new Uncertainty(
                        variance,
                        Vectors.plus(prior.covariances, -1, Matrices.transposeTimes(rows, solved)),
                        variances),
                IntStream.range(0, count)
                        .mapToDouble(i -> solved[i] * solved[i] / inverse.get(i, i) / variance)
                        .toArray());
    }

    /**
     * The factor f on the error variances at which the records leave, on average, the variances that a posterior has in their
     * cells. If R^-1/2 H P H' R^-1/2 has the eigenvalues l and vectors u, record i leaves R[i] sum(u[i]² l f / (l + f)).
     */
    double errorFactor(double[] errorVariances, double[] posteriorVariances) {
        int count = observed.length;
        Eigen eigen = Eigen.of(Matrices.of(
                count, count, (i, j) -> rows.get(i, observed[j]) / Math.sqrt(errorVariances[i] * errorVariances[j])));
        double[] shares = new double[count];
        Arrays.setAll(shares, k -> IntStream.range(0, count)
                .mapToDouble(i ->
                        Math.pow(eigen.vectors().get(k, i), 2) * errorVariances[i] / posteriorVariances[observed[i]])
                .sum());
        double low = 1 / MOST_FACTOR;
        double high = MOST_FACTOR;
        while (high > 1.0001 * low) {
            double f = Math.sqrt(low * high);
            double ratios = IntStream.range(0, count)
                    .filter(k -> eigen.values()[k] > 0)
                    .mapToDouble(k -> shares[k] * eigen.values()[k] * f / (eigen.values()[k] + f))
                    .sum();
            if (ratios > count) {
                high = f;
            } else {
                low = f;
            }
        }
        return low;
    }
}
