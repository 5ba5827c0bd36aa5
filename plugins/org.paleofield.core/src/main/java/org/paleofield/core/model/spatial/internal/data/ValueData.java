package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Datum;

/**
 * The Gaussian data stage: each value is the field in its cell plus an error. The stated errors of a record (one site and
 * variable) are equally correlated, and the record shares one extra error. A record reduces exactly to its weighted mean.
 */
public final class ValueData {
    private final Support support;
    /** Records whose errors are correlated with each other: one, or the variables of a site. */
    private final List<Site> sites = new ArrayList<>();

    public ValueData(Support support, List<Proxies.Value> values) {
        this.support = support;
        for (List<Proxies.Value> site : grouped(values, datum -> List.of(datum.site(), datum.cell()))) {
            List<Series> records =
                    grouped(site, Datum::variable).stream().map(this::series).toList();
            double correlation = site.get(0).correlation();
            if (records.size() == 1 || site.stream().allMatch(value -> value.correlation() == 0)) {
                records.forEach(series -> sites.add(new Site(List.of(series), 0)));
            } else if (records.size() < site.size()
                    || site.stream().anyMatch(value -> value.correlation() != correlation)
                    || correlation * (records.size() - 1) <= -1) {
                throw new InputException(
                        "The correlation between the variables of site '"
                                + site.get(0).datum().site() + "' cannot be used.",
                        "Give such a site one value of each variable and the same correlation in each row, above -1/(variables - 1).");
            } else {
                sites.add(new Site(records, correlation));
            }
        }
    }

    public QuadraticLikelihood likelihood(ErrorModel.Errors errors) {
        var likelihood = new QuadraticLikelihood(support);
        for (Site site : sites) {
            int n = site.records.size();
            int[] positions = new int[n];
            double[] means = new double[n];
            double[] sds = new double[n];
            for (int a = 0; a < n; a++) {
                Reduced reduced = site.records.get(a).reduce(errors.correlation());
                positions[a] = site.records.get(a).position;
                means[a] = reduced.mean;
                sds[a] = reduced.sd;
                likelihood.addConstant(reduced.logRest);
            }
            DMatrixRMaj covariance = Matrices.of(
                    n,
                    n,
                    (a, b) -> a == b
                            ? sds[a] * sds[a] + Math.pow(errors.extraOf(site.records.get(a).variable), 2)
                            : site.correlation * sds[a] * sds[b]);
            likelihood.addConstant(-Math.log(CommonOps_DDRM.det(covariance)) / 2);
            CommonOps_DDRM.invert(covariance);
            likelihood.add(positions, means, new double[n], covariance);
        }
        return likelihood;
    }

    /**
     * The sites at which a record is far more precise than the error that its values share would allow. Strongly correlated
     * errors of unequal size can be cancelled against each other, which real ones cannot.
     */
    public List<String> overconfident(double correlation) {
        return sites.stream()
                .flatMap(site -> site.records.stream())
                .filter(series -> Math.pow(
                                series.reduce(correlation).sd
                                        * Arrays.stream(series.inverseSds).max().orElseThrow(),
                                2)
                        < correlation / 2)
                .map(series -> series.site)
                .distinct()
                .toList();
    }

    private Series series(List<Proxies.Value> values) {
        Datum first = values.get(0).datum();
        int position = support.position(first.variable(), first.cell());
        return new Series(
                first.site(),
                first.variable(),
                position,
                values.stream()
                        .mapToDouble(value -> value.datum().value() - support.mean[position])
                        .toArray(),
                values.stream().mapToDouble(value -> 1 / value.datum().sd()).toArray());
    }

    private static Collection<List<Proxies.Value>> grouped(List<Proxies.Value> values, Function<Datum, Object> key) {
        return values.stream()
                .collect(Collectors.groupingBy(
                        value -> key.apply(value.datum()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private record Site(List<Series> records, double correlation) {}

    /** A record's likelihood is exp(logRest) N(mean; x, sd^2). */
    private record Reduced(double mean, double sd, double logRest) {}

    /** A record: its values as differences from the ensemble mean, and their inverse errors. */
    private record Series(String site, String variable, int position, double[] values, double[] inverseSds) {
        /**
         * The correlation matrix has the eigenvalue 1 + (n - 1) r along the ones and 1 - r across them. Splitting the
         * standardised vectors that way keeps every sum free of cancellation as r nears 1.
         */
        Reduced reduce(double r) {
            int n = values.length;
            if (n == 1) {
                return new Reduced(values[0], 1 / inverseSds[0], 0);
            }
            double[] standard = new double[n];
            Arrays.setAll(standard, j -> values[j] * inverseSds[j]);
            double precision = product(inverseSds, inverseSds, r);
            double mean = product(inverseSds, standard, r) / precision;
            Vectors.addScaled(standard, -mean, inverseSds);
            double logDeterminant = (n - 1) * Math.log1p(-r)
                    + Math.log1p((n - 1) * r)
                    - 2 * Arrays.stream(inverseSds).map(Math::log).sum();
            return new Reduced(
                    mean,
                    1 / Math.sqrt(precision),
                    -(product(standard, standard, r) + logDeterminant + Math.log(precision)) / 2);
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
