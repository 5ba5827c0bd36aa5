package org.paleofield.core.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * The least-squares fit of a record on one or two variables, with a test that allows for autocorrelation. Of n values,
 *
 * <pre>n (1 - q) / (1 + q)</pre>
 *
 * count as independent (Bretherton et al. 1999), where q is the record's lag-1 autocorrelation times that of the fitted values.
 *
 * @param explained R^2
 * @param chance of so large an R^2 between unrelated series, by the F test for the independent values
 */
record RecordFit(RecordModel model, int count, double explained, double independent, double chance) {
    /** Keeps a record that is a copy of the instrumental series from having no error at all. */
    private static final double LEAST_UNEXPLAINED = 1e-10;

    /** A variable in a season, with one entry for each value of the record; NaN where it is missing. */
    record Predictor(String variable, Season season, double[] values) {}

    /** Empty if the values are fewer than asked, or the predictors are constant or copies of each other. */
    static Optional<RecordFit> of(
            AnnualRecord record, int cell, List<Predictor> predictors, int leastOverlap, int firstYear, int years) {
        int[] used = IntStream.range(0, record.size())
                .filter(i -> predictors.stream().allMatch(each -> Double.isFinite(each.values[i])))
                .toArray();
        int n = used.length;
        int k = predictors.size();
        if (n < leastOverlap) {
            return Optional.empty();
        }
        double[] y = Sorting.gather(record.values(), used);
        double level = Moments.mean(y);
        Arrays.setAll(y, i -> y[i] - level);
        double[] means = predictors.stream()
                .mapToDouble(each -> Moments.mean(Sorting.gather(each.values, used)))
                .toArray();
        DMatrixRMaj x = Matrices.of(n, k, (i, j) -> predictors.get(j).values[used[i]] - means[j]);
        DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, x, null);
        double total = Vectors.dot(y, y);
        if (total == 0 || !(CommonOps_DDRM.det(gram) > 1e-9 * gram.get(0, 0) * (k > 1 ? gram.get(1, 1) : 1))) {
            return Optional.empty();
        }
        double[] slopes = Cholesky.of(gram).solve(Matrices.transposeTimes(x, y));
        double[] fitted = Matrices.times(x, slopes);
        double[] errors = Vectors.plus(y, -1, fitted);
        double squares = Math.max(Vectors.dot(errors, errors), LEAST_UNEXPLAINED * total);
        if (!(squares < total)) {
            return Optional.empty();
        }
        double[] residuals = new double[years];
        for (int i = 0; i < n; i++) {
            if (record.spans()[used[i]] == 1) {
                residuals[record.firstYear(used[i]) - firstYear] = errors[i] / Math.sqrt(squares);
            }
        }
        List<RecordModel.Term> terms = IntStream.range(0, k)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -slopes[j] * slopes[j] * gram.get(j, j)))
                .map(j ->
                        new RecordModel.Term(predictors.get(j).variable, predictors.get(j).season, slopes[j], means[j]))
                .toList();
        double q = Math.max(0, lagOne(y) * lagOne(fitted));
        double independent = n * (1 - q) / (1 + q);
        double freedom = independent - k - 1;
        double chance = freedom > 0
                ? FDistribution.of(k, freedom).survivalProbability((total - squares) / k / (squares / freedom))
                : 1;
        return Optional.of(new RecordFit(
                new RecordModel(record.name(), cell, level, terms, squares / n, residuals),
                n,
                1 - squares / total,
                independent,
                chance));
    }

    private static double lagOne(double[] centred) {
        return Vectors.dot(centred, 0, centred, 1, centred.length - 1) / Vectors.dot(centred, centred);
    }

    /** R^2, less what so many terms explain by chance. */
    double adjusted() {
        return 1 - (1 - explained) * (count - 1) / (count - model.terms().size() - 1);
    }

    /** As the best of so many fits, by Sidak's rule. Seasons overlap, so the rule errs towards leaving a record out. */
    RecordFit bestOf(int tried) {
        return new RecordFit(model, count, explained, independent, -Math.expm1(tried * Math.log1p(-chance)));
    }
}
