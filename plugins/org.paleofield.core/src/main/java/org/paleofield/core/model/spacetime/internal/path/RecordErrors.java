package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.LogProduct;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;

/**
 * The covariance of each record's own errors, and its square root. For a bin of n samples with the stated error sd,
 *
 * <pre>
 * e   = offset k sd_min u + (h d(t) + own sd g / sqrt(n)) / sqrt(lambda)
 * h^2 = (drift k sd)^2 + dating^2 v
 * k^2 = 1 + (growth c)^2
 * </pre>
 *
 * where u and g are standard normal, d is an Ornstein-Uhlenbeck process with unit variance, c is the simulated change from
 * today, and v the climate's variance over the bin's possible ages. With the memory of d, the six scales belong to the kind of proxy.
 * The precision lambda is the record's, and its gamma prior gives heavy tails: a wild record counts for little. A scalar
 * Kalman filter integrates d out, and u is one more regressor, so everything costs in proportion to the bins.
 */
final class RecordErrors {

    /** The positions of a kind's scales. The memory of the drift is in years; the offset, drift and own error are shares of the stated error. */
    static final int OFFSET = 0;

    static final int DRIFT = 1;
    static final int MEMORY = 2;
    static final int GROWTH = 3;
    static final int OWN = 4;
    static final int DATING = 5;

    /** The degrees of freedom of lambda's prior. */
    static final double FREEDOM = 6;

    /** By kind. A scale that the settings switch off has its prior as its posterior, and counts as 0. */
    private final double[][] logScales;

    private final double[][] scales;
    private final SpaceTimeSettings.Errors settings;

    /** Lambda, by record. */
    final double[] precisions;

    private final BinnedRecords bins;
    private final double[] inverseSds;
    private final double[] inverseCounts;

    /** By bin: c^2, v / sd^2, and sd_min / sd. */
    private final double[] squaredChanges;

    private final double[] ageVariances;
    private final double[] offsetLoads;

    /** The filter at lambda = 1, by bin: the drift's factor from the bin before, the gain, and 1 / the innovation's sd. */
    private final double[] kept;

    private final double[] gains;
    private final double[] weights;

    /** The innovations of u's regressor, by bin. */
    private final double[] regressor;

    /** By record: the regressor's sum of squares, and the log determinant at lambda = 1 without u. */
    private final double[] regressorSquares;

    private final double[] logDeterminants;

    /** The sums of a record's innovations at lambda = 1: of their squares, and of their products with u's regressor. */
    private record Sums(double squares, double cross) {}

    /** Starts at the priors' medians. The changes are c, by bin, and v is 0. */
    RecordErrors(BinnedRecords bins, double[] changes, SpaceTimeSettings.Errors settings) {
        this.bins = bins;
        this.settings = settings;
        logScales = new double[bins.kinds.size()][];
        scales = new double[bins.kinds.size()][];
        squaredChanges = PathChain.scaled(changes, changes);
        ageVariances = new double[bins.size];
        offsetLoads = bins.joined(record -> {
            double least = Arrays.stream(record.sds).min().orElseThrow();
            return Arrays.stream(record.sds).map(sd -> least / sd).toArray();
        });
        precisions = Vectors.filled(bins.records.size(), 1);
        inverseSds = Arrays.stream(bins.joined(record -> record.sds))
                .map(sd -> 1 / sd)
                .toArray();
        inverseCounts = Arrays.stream(bins.joined(record -> record.counts))
                .map(n -> 1 / n)
                .toArray();
        kept = new double[bins.size];
        gains = new double[bins.size];
        weights = new double[bins.size];
        regressor = new double[bins.size];
        regressorSquares = new double[precisions.length];
        logDeterminants = new double[precisions.length];
        IntStream.range(0, scales.length).forEach(kind -> set(kind, ErrorStep.medians()));
    }

    /** The error of one sample of a new record, beyond the variance v that drawing its age has already given it. */
    static double draw(double[] scales, double sd, double change, double ageVariance, RandomStream random) {
        double precision = random.gamma(FREEDOM / 2) / (FREEDOM / 2);
        double growth = 1 + Math.pow(scales[GROWTH] * change, 2);
        double rest = scales[DRIFT] * scales[DRIFT] * growth + scales[OWN] * scales[OWN];
        double dating = Math.max(0, scales[DATING] * scales[DATING] / precision - 1) * ageVariance;
        return Math.sqrt(sd * sd * (scales[OFFSET] * scales[OFFSET] * growth + rest / precision) + dating)
                * random.normal();
    }

    void setAgeVariances(double[] variances) {
        Arrays.setAll(ageVariances, b -> variances[b] * inverseSds[b] * inverseSds[b]);
        IntStream.range(0, scales.length).forEach(kind -> set(kind, logScales[kind]));
    }

    void checkpoint(ChainState saved) {
        saved.fill(precisions);
        for (int kind = 0; kind < logScales.length; kind++) {
            double[] logs = saved.of(logScales[kind]);
            if (saved.isRestoring()) {
                set(kind, logs);
            }
        }
    }

    double[] logScales(int kind) {
        return logScales[kind].clone();
    }

    /** By kind. The arrays must not be changed. */
    double[][] scales() {
        return scales.clone();
    }

    /** Sets a kind's scales, and runs the filter's variances for its records. */
    void set(int kind, double[] logs) {
        double[] own = Arrays.stream(logs).map(Math::exp).toArray();
        own[OFFSET] *= settings.shared() ? 1 : 0;
        own[DRIFT] *= settings.drift() ? 1 : 0;
        logScales[kind] = logs;
        scales[kind] = own;
        double[] correlations = IntStream.range(0, bins.timeline.steps())
                .mapToDouble(gap -> Math.exp(-gap * bins.timeline.length() / own[MEMORY]))
                .toArray();
        for (int r = 0; r < precisions.length; r++) {
            if (bins.kind[r] == kind) {
                filter(r, own, correlations);
            }
        }
    }

    /** The state is h d / sd, so the change of h is part of its transition. */
    private void filter(int r, double[] own, double[] correlations) {
        var determinant = new LogProduct();
        double explained = 0;
        double mean = 0;
        double before = 0;
        double squares = 0;
        for (int b = bins.first[r]; b < bins.first[r + 1]; b++) {
            double growth = 1 + own[GROWTH] * own[GROWTH] * squaredChanges[b];
            double size = own[DRIFT] * own[DRIFT] * growth + own[DATING] * own[DATING] * ageVariances[b];
            kept[b] = before > 0 ? correlations[bins.step[b - 1] - bins.step[b]] * Math.sqrt(size / before) : 0;
            before = size;
            explained *= kept[b] * kept[b];
            double variance = size - explained;
            double total = variance + own[OWN] * own[OWN] * inverseCounts[b];
            gains[b] = variance / total;
            weights[b] = 1 / Math.sqrt(total);
            explained += gains[b] * variance;
            determinant.times(total);
            double innovation = own[OFFSET] * Math.sqrt(growth) * offsetLoads[b] - kept[b] * mean;
            mean = kept[b] * mean + gains[b] * innovation;
            regressor[b] = weights[b] * innovation;
            squares += regressor[b] * regressor[b];
        }
        regressorSquares[r] = squares;
        logDeterminants[r] = determinant.value();
    }

    private Sums sums(int record, double[] residuals) {
        double mean = 0;
        double squares = 0;
        double cross = 0;
        for (int b = bins.first[record]; b < bins.first[record + 1]; b++) {
            double innovation = residuals[b] * inverseSds[b] - kept[b] * mean;
            mean = kept[b] * mean + gains[b] * innovation;
            squares += weights[b] * weights[b] * innovation * innovation;
            cross += weights[b] * innovation * regressor[b];
        }
        return new Sums(squares, cross);
    }

    /** The posterior precision of u. */
    private double offsetPrecision(int record) {
        return 1 + precisions[record] * regressorSquares[record];
    }

    /** The part of a record's log-likelihood that depends on its residuals. */
    double logKernel(int record, double[] residuals) {
        Sums sums = sums(record, residuals);
        double precision = precisions[record];
        return -0.5 * precision * (sums.squares - precision * sums.cross * sums.cross / offsetPrecision(record));
    }

    double logKernel(double[] residuals) {
        return IntStream.range(0, precisions.length)
                .mapToDouble(r -> logKernel(r, residuals))
                .sum();
    }

    /** Of a kind's samples, with their scatter within bins, up to what depends on lambda alone. */
    double logLikelihood(int kind, double[] residuals) {
        double own = scales[kind][OWN] * scales[kind][OWN];
        var determinant = new LogProduct();
        double sum = 0;
        int freedom = 0;
        for (int r = 0; r < precisions.length; r++) {
            if (bins.kind[r] == kind) {
                ProxyRecord record = bins.records.get(r);
                sum += logKernel(r, residuals) - 0.5 * (logDeterminants[r] + precisions[r] * record.scatter / own);
                determinant.times(offsetPrecision(r));
                freedom += record.freedom;
            }
        }
        return sum - 0.5 * (determinant.value() + freedom * Math.log(own));
    }

    /** Draws a record's lambda, given a draw of its u. */
    void drawPrecision(int r, double[] residuals, RandomStream random) {
        ProxyRecord record = bins.records.get(r);
        Sums sums = sums(r, residuals);
        double u = precisions[r] * sums.cross / offsetPrecision(r) + random.normal() / Math.sqrt(offsetPrecision(r));
        double squares = Math.max(0, sums.squares - 2 * u * sums.cross + u * u * regressorSquares[r])
                + record.scatter / Math.pow(scales[bins.kind[r]][OWN], 2);
        precisions[r] = random.gamma((FREEDOM + record.size + record.freedom) / 2) / ((FREEDOM + squares) / 2);
    }

    /** W times the values, in place, where W'W is the errors' precision. */
    double[] whiten(double[] values) {
        for (int r = 0; r < precisions.length; r++) {
            double mean = 0;
            for (int b = bins.first[r]; b < bins.first[r + 1]; b++) {
                double innovation = values[b] * inverseSds[b] - kept[b] * mean;
                mean = kept[b] * mean + gains[b] * innovation;
                values[b] = weights[b] * innovation;
            }
            shrinkOffset(r, values);
        }
        return values;
    }

    /** W' times the values, in place. */
    double[] whitenTransposed(double[] values) {
        for (int r = 0; r < precisions.length; r++) {
            shrinkOffset(r, values);
            double later = 0;
            for (int b = bins.first[r + 1] - 1; b >= bins.first[r]; b--) {
                double innovation = weights[b] * values[b] + gains[b] * later;
                later = kept[b] * (later - innovation);
                values[b] = innovation * inverseSds[b];
            }
        }
        return values;
    }

    /** Applies the symmetric root of (I / lambda + q q')^-1, for u's regressor q. */
    private void shrinkOffset(int r, double[] values) {
        int from = bins.first[r];
        int to = bins.first[r + 1];
        double root = Math.sqrt(offsetPrecision(r));
        double share = precisions[r] / (root * (root + 1)) * Vectors.dot(regressor, from, values, from, to - from);
        double scale = Math.sqrt(precisions[r]);
        for (int b = from; b < to; b++) {
            values[b] = scale * (values[b] - share * regressor[b]);
        }
    }
}
