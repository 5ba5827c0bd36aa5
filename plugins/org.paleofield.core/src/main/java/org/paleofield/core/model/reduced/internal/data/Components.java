package org.paleofield.core.model.reduced.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/** The leading principal components of a matrix with a row for each year. Each has mean 0 and mean square 1. */
public final class Components {
    /** A component with less than this share of the first one's variance is rounding error of single-precision data. */
    private static final double NEGLIGIBLE = 1e-10;

    private final double[] means;
    private final double[] variances;
    private final DMatrixRMaj scores;
    private final DMatrixRMaj loadings;
    private final DMatrixRMaj discarded;

    /** Keeps as many components as asked for, or as there are. */
    public Components(DMatrixRMaj data, int wanted) {
        int years = data.numRows;
        means = IntStream.range(0, data.numCols)
                .mapToDouble(j -> Moments.mean(Matrices.column(data, j)))
                .toArray();
        DMatrixRMaj centred = Matrices.of(years, data.numCols, (t, j) -> data.get(t, j) - means[j]);
        boolean wide = years <= data.numCols;
        DMatrixRMaj gram = wide ? Matrices.timesTranspose(centred, centred) : Matrices.transposeTimes(centred, centred);
        Eigen eigen = Eigen.of(gram);
        variances = Arrays.stream(eigen.values())
                .filter(value -> value > NEGLIGIBLE * eigen.values()[0])
                .map(value -> value / years)
                .toArray();
        scores = new DMatrixRMaj(years, Math.min(wanted, variances.length));
        for (int k = 0; k < scores.numCols; k++) {
            double[] vector = Matrices.row(eigen.vectors(), k);
            double[] score = wide ? vector : Matrices.times(centred, vector);
            double sign = Arrays.stream(Matrices.transposeTimes(centred, score)).sum() < 0 ? -1 : 1;
            double factor = sign / Moments.rootMeanSquare(score);
            for (int t = 0; t < years; t++) {
                scores.set(t, k, factor * score[t]);
            }
        }
        loadings = Matrices.transposeTimes(scores, centred);
        CommonOps_DDRM.divide(loadings, years);
        discarded = CommonOps_DDRM.subtract(centred, Matrices.times(scores, loadings), null);
    }

    public int count() {
        return scores.numCols;
    }

    /** The share of the variance in each component that the data hold, kept or not. */
    public double[] shares() {
        double total = Arrays.stream(variances).sum();
        return Arrays.stream(variances).map(v -> v / total).toArray();
    }

    /** A 1, then the components of one year's values. */
    public double[] predictors(double[] values) {
        double[] centred = Vectors.plus(values, -1, means);
        double[] products = Matrices.times(loadings, centred);
        return IntStream.rangeClosed(0, count())
                .mapToDouble(k -> k == 0 ? 1 : products[k - 1] / variances[k - 1])
                .toArray();
    }

    /** Years by predictors. The columns are orthogonal, and the sum of squares of each is the number of years. */
    public DMatrixRMaj design() {
        return Matrices.of(scores.numRows, count() + 1, (t, k) -> k == 0 ? 1 : scores.get(t, k - 1));
    }

    public double mean(int column) {
        return means[column];
    }

    /** Years by components. */
    public DMatrixRMaj scores() {
        return scores;
    }

    /** Components by columns of the data, in the data's unit. */
    public DMatrixRMaj loadings() {
        return loadings;
    }

    /** What the means and the kept components leave of the data. */
    public DMatrixRMaj discarded() {
        return discarded;
    }
}
