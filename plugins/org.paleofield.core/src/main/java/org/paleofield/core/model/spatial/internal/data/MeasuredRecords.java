package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * Measured values of one site: a record of one variable, or one value of each of several whose errors are correlated. The
 * stated errors of a record are equally correlated, and the record shares one extra error.
 *
 * @param correlation between the variables
 */
record MeasuredRecords(List<Series> records, double correlation) implements RecordErrors {
    /** The members are a site's values, by variable. */
    static List<MeasuredRecords> of(Collection<List<Integer>> members, List<ProxyValue> values, Support support) {
        List<Series> records =
                members.stream().map(own -> Series.of(own, values, support)).toList();
        List<ProxyValue> site =
                members.stream().flatMap(List::stream).map(values::get).toList();
        double correlation = site.get(0).correlation();
        if (records.size() == 1 || site.stream().allMatch(value -> value.correlation() == 0)) {
            return records.stream()
                    .map(series -> new MeasuredRecords(List.of(series), 0))
                    .toList();
        }
        if (records.size() < site.size()
                || site.stream().anyMatch(value -> value.correlation() != correlation)
                || correlation * (records.size() - 1) <= -1) {
            throw new InputException(
                    "The correlation between the variables of site '"
                            + site.get(0).datum().site() + "' cannot be used.",
                    "Give such a site one value of each variable and the same correlation in each row, above -1/(variables - 1).");
        }
        return List.of(new MeasuredRecords(records, correlation));
    }

    @Override
    public int[] members() {
        return records.stream()
                .flatMapToInt(series -> Arrays.stream(series.members))
                .toArray();
    }

    @Override
    public DMatrixRMaj covariance(ErrorModel.Errors errors) {
        if (records.size() > 1) {
            return reduce(errors).covariance();
        }
        Series only = records.get(0);
        return Matrices.of(
                only.values.length,
                only.values.length,
                (i, j) -> Math.pow(errors.factor(only.names), 2)
                                * (i == j ? 1 : errors.correlation())
                                / (only.inverseSds[i] * only.inverseSds[j])
                        + Math.pow(errors.extra(only.names), 2));
    }

    @Override
    public Reduced reduce(ErrorModel.Errors errors) {
        int n = records.size();
        int[] positions = new int[n];
        double[] means = new double[n];
        double[] sds = new double[n];
        double squares = 0;
        double logDeterminant = 0;
        for (int a = 0; a < n; a++) {
            Series series = records.get(a);
            WeightedMean mean = series.mean(errors.correlation());
            double factor = errors.factor(series.names);
            positions[a] = series.position;
            means[a] = mean.value;
            sds[a] = factor * mean.sd;
            squares += mean.squares / (factor * factor);
            logDeterminant += mean.logDeterminant + 2 * (series.values.length - 1) * Math.log(factor);
        }
        return new Reduced(
                positions,
                means,
                Matrices.of(
                        n,
                        n,
                        (a, b) -> a == b
                                ? sds[a] * sds[a] + Math.pow(errors.extra(records.get(a).names), 2)
                                : correlation * sds[a] * sds[b]),
                squares,
                logDeterminant);
    }

    /**
     * Whether a record is far more precise than the error that its values share would allow. Strongly correlated errors of
     * unequal size can be cancelled against each other, which real ones cannot.
     */
    boolean isOverconfident(double r) {
        return records.stream()
                .anyMatch(series -> Math.pow(
                                series.mean(r).sd
                                        * Arrays.stream(series.inverseSds).max().orElseThrow(),
                                2)
                        < r / 2);
    }

    private record WeightedMean(double value, double sd, double squares, double logDeterminant) {}

    /** A record: its values as differences from the ensemble mean, and their inverse errors. */
    record Series(int[] members, ErrorModel.Names names, int position, double[] values, double[] inverseSds) {
        static Series of(List<Integer> members, List<ProxyValue> all, Support support) {
            ProxyValue first = all.get(members.get(0));
            int position = support.position(first);
            return new Series(
                    members.stream().mapToInt(Integer::intValue).toArray(),
                    ErrorModel.Names.of(first, support.suffix),
                    position,
                    members.stream()
                            .mapToDouble(i -> all.get(i).scaled().value() - support.mean[position])
                            .toArray(),
                    members.stream()
                            .mapToDouble(i -> 1 / all.get(i).scaled().sd())
                            .toArray());
        }

        /**
         * The correlation matrix has the eigenvalue 1 + (n - 1) r along the ones and 1 - r across them. Splitting the
         * standardised vectors that way keeps every sum free of cancellation as r nears 1.
         */
        private WeightedMean mean(double r) {
            int n = values.length;
            if (n == 1) {
                return new WeightedMean(values[0], 1 / inverseSds[0], 0, 0);
            }
            double[] standard = new double[n];
            Arrays.setAll(standard, j -> values[j] * inverseSds[j]);
            double precision = product(inverseSds, inverseSds, r);
            double mean = product(inverseSds, standard, r) / precision;
            Vectors.addScaled(standard, -mean, inverseSds);
            double logDeterminant = (n - 1) * Math.log1p(-r)
                    + Math.log1p((n - 1) * r)
                    - 2 * Arrays.stream(inverseSds).map(Math::log).sum();
            return new WeightedMean(
                    mean,
                    1 / Math.sqrt(precision),
                    product(standard, standard, r),
                    logDeterminant + Math.log(precision));
        }

        /** The product u' R^-1 v. */
        private static double product(double[] u, double[] v, double r) {
            double uMean = Moments.mean(u);
            double vMean = Moments.mean(v);
            double across = 0;
            for (int j = 0; j < u.length; j++) {
                across += (u[j] - uMean) * (v[j] - vMean);
            }
            return across / (1 - r) + u.length * uMean * vMean / (1 + (u.length - 1) * r);
        }
    }
}
