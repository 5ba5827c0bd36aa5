package org.paleofield.core.model.spacetime.internal.sampler;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Slice;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;

/** Draws from the full conditionals that have few dimensions. */
final class HyperSteps {

    /** The shares' priors end here: a record of equal values would otherwise take them to 1, and have no error left. */
    static final double LARGEST_SHARE = 0.99;

    /** Under the published prior, log alpha lies beyond these with a probability of less than 1e-6. */
    static final double LEAST_LOG_ALPHA = -30;

    static final double LARGEST_LOG_ALPHA = 8;

    private HyperSteps() {}

    /** gamma_i and eta_i given the shifts (thesis, equations D.3 to D.5). */
    static void shifts(Hyperpriors priors, State state, RandomStream random) {
        double[][] field = state.field;
        int changes = field.length - 1;
        double[] trends = state.walk.trends();
        double[] variances = state.walk.shiftVariances();
        for (int i = 0; i < Slots.SHIFTS; i++) {
            double variance = 1 / (1 / priors.trendVariance() + changes / variances[i]);
            trends[i] =
                    variance * (field[changes][i] - field[0][i]) / variances[i] + Math.sqrt(variance) * random.normal();
            double squares = 0;
            for (int t = 0; t < changes; t++) {
                double departure = field[t + 1][i] - field[t][i] - trends[i];
                squares += departure * departure;
            }
            variances[i] = (priors.shiftScale() + squares / 2) / random.gamma(priors.shiftShape() + changes / 2.0);
        }
    }

    /** alpha with beta integrated out, and then beta (equations D.9 and D.10, where T - 2 should read T - 1). */
    static void variancePrior(Hyperpriors priors, State state, RandomStream random) {
        double[] variances = state.walk.variances();
        int count = variances.length;
        double logs = Arrays.stream(variances).map(Math::log).sum();
        double rate =
                priors.beta().rate() + Arrays.stream(variances).map(v -> 1 / v).sum();
        DoubleUnaryOperator logDensity = logAlpha -> {
            double alpha = Math.exp(logAlpha);
            double shape = priors.beta().shape() + count * alpha;
            return priors.alpha().logDensityOfLog(alpha)
                    - count * LogGamma.value(alpha)
                    - alpha * logs
                    + LogGamma.value(shape)
                    - shape * Math.log(rate);
        };
        state.alpha =
                Math.exp(Slice.next(logDensity, Math.log(state.alpha), LEAST_LOG_ALPHA, LARGEST_LOG_ALPHA, random));
        state.beta = random.gamma(priors.beta().shape() + count * state.alpha) / rate;
    }

    /** Both error shares, each Beta(1/2, 1/2), with the records' errors integrated out. */
    static void shares(Design design, State state, RandomStream random) {
        ErrorShares now = state.shares;
        double step = Slice.nextShare(
                share -> logLikelihood(design, state, new ErrorShares(now.record(), share), 1),
                now.step(),
                LARGEST_SHARE,
                random);
        // If the steps' share is near 0 it cannot give way, so r also moves by itself.
        double record = Slice.nextShare(
                share -> logLikelihood(design, state, new ErrorShares(share, step), 1),
                now.record(),
                LARGEST_SHARE,
                random);
        state.shares = new ErrorShares(record, step);
        recordShare(design, state, false, random);
        recordShare(design, state, true, random);
    }

    /**
     * The scatter within steps pins the samples' own share, so r moves with that held fixed, and the steps' share gives way.
     * The records' noise factors may make up for that, which frees r from them.
     */
    private static void recordShare(Design design, State state, boolean compensated, RandomStream random) {
        ErrorShares now = state.shares;
        double own = now.own();
        DoubleFunction<ErrorShares> along = record -> new ErrorShares(record, 1 - own / (1 - record));
        DoubleUnaryOperator factor = record -> compensated ? (1 - now.record() - own) / (1 - record - own) : 1;
        DoubleSummaryStatistics logs = Arrays.stream(state.noise).map(Math::log).summaryStatistics();
        double next = Slice.nextShare(
                record -> {
                    ErrorShares shares = along.apply(record);
                    double log = Math.log(factor.applyAsDouble(record));
                    return shares.step() > 0
                                    && shares.step() <= LARGEST_SHARE
                                    && Math.max(logs.getMax() + log, -logs.getMin() - log)
                                            <= ErrorShares.LOG_NOISE_LIMIT
                            ? logLikelihood(design, state, shares, factor.applyAsDouble(record))
                                    - log * (logs.getSum() + 0.5 * log * state.noise.length)
                                    - 0.5 * Math.log(shares.step() * (1 - shares.step()))
                                    - Math.log1p(-record)
                            : Double.NEGATIVE_INFINITY;
                },
                now.record(),
                LARGEST_SHARE,
                random);
        state.shares = along.apply(next);
        Arrays.setAll(state.noise, r -> state.noise[r] * factor.applyAsDouble(next));
    }

    /** With every record's noise multiplied by the factor. */
    private static double logLikelihood(Design design, State state, ErrorShares shares, double factor) {
        double sum = 0;
        for (int r = 0; r < state.steps.length; r++) {
            sum += design.records
                    .get(r)
                    .logLikelihood(state.field, state.steps[r], shares.withNoise(factor * state.noise[r]));
        }
        return sum;
    }

    /** The records' errors given the field. */
    static void recordErrors(Design design, State state, RandomStream random) {
        Arrays.setAll(state.recordErrors, r -> {
            ProxyRecord.Misfit misfit = design.records.get(r).misfit(state.field, state.steps[r], state.sharesOf(r));
            double variance = misfit.variance(state.shares);
            return variance * misfit.sum() + Math.sqrt(variance) * random.normal();
        });
    }
}
