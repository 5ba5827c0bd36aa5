package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Kernels;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.data.Item;

/**
 * Takes all observations at once (Whitaker and Hamill 2002, equations 3 and 10). With S = H B H' + R = L L' and R = M M':
 *
 * <pre>
 * x_a = x_b + B H' S^-1 (y - H x_b)
 * X_a = X_b - B H' L'^-1 (L + M)^-1 H X_b
 * </pre>
 *
 * Any square roots give the Kalman filter's covariance (Andrews 1968), and Cholesky's are the cheapest.
 */
final class JointUpdate implements Update {
    private final Background background;
    private final Tuning tuning;
    private final int draws;
    private final int targets;

    /** H B, for every estimate. */
    private final DMatrixRMaj covariance;

    private @Nullable DMatrixRMaj deviations;

    JointUpdate(Background background, Tuning tuning, int draws) {
        this.background = background;
        this.tuning = tuning;
        this.draws = draws;
        targets = background.geometry.targets;
        covariance = background.covariance(tuning);
    }

    /** X_b, which forecasts of proxies do not need. */
    private synchronized DMatrixRMaj deviations() {
        if (deviations == null) {
            deviations = background.deviations(tuning, draws);
        }
        return deviations;
    }

    @Override
    public Analysis analyse(Observed observed) {
        DMatrixRMaj prior = deviations();
        DMatrixRMaj errors = errors(observed);
        Cholesky total = total(observed, errors);
        DMatrixRMaj roots = CommonOps_DDRM.add(total.lower(), root(errors, observed), null);
        DMatrixRMaj weights = Matrices.of(
                observed.size(), prior.numRows, (i, m) -> -prior.unsafe_get(m, targets + observed.estimates()[i]));
        Kernels.best().solve(roots, false, weights);

        DMatrixRMaj cross = Members.rows(covariance, observed.estimates(), targets);
        DMatrixRMaj updated = Matrices.transposeTimes(total.solveUpper(weights), cross);
        for (int m = 0; m < prior.numRows; m++) {
            for (int k = 0; k < targets; k++) {
                updated.data[m * targets + k] += prior.data[m * prior.numCols + k];
            }
        }
        DMatrixRMaj increments = Matrices.transposeTimes(total.solve(innovations(observed)), cross);
        return new Analysis(
                Matrices.of(
                        observed.steps(), targets, (step, k) -> background.mean[k] + increments.unsafe_get(step, k)),
                updated);
    }

    /** The normal distribution of the wanted values given the observed ones, with the errors that both share. */
    @Override
    public Prediction predict(Observed observed, Observed wanted) {
        Cholesky total = total(observed, errors(observed));
        Set<Integer> present = observed.items().stream().map(Item::source).collect(Collectors.toSet());
        DMatrixRMaj white = total.solveLower(Matrices.of(
                observed.size(),
                wanted.size(),
                (i, k) -> between(observed, i, wanted, k)
                        // One more value of a source that is observed already has an error of its own.
                        + (present.contains(wanted.items().get(k).source())
                                ? 0
                                : wanted.covariance(k, observed.items().get(i)))));
        DMatrixRMaj increments = Matrices.transposeTimes(total.solveLower(innovations(observed)), white);
        double[] variances = new double[wanted.size()];
        Arrays.setAll(variances, k -> {
            double[] column = Matrices.column(white, k);
            return between(wanted, k, wanted, k) + wanted.variance(k) - Vectors.dot(column, column);
        });
        return Prediction.of(
                Matrices.of(
                        observed.steps(),
                        wanted.size(),
                        (step, k) -> background.mean[targets + wanted.estimates()[k]] + increments.get(step, k)),
                variances);
    }

    /** What all the other observations predict for each: its value less (S^-1 d)_i / (S^-1)_ii, with the variance 1 / (S^-1)_ii. */
    Prediction leaveOneOut(Observed observed) {
        DMatrixRMaj precision = total(observed, errors(observed)).inverse();
        DMatrixRMaj weighted = Matrices.transposeTimes(innovations(observed), precision);
        return Prediction.of(
                Matrices.of(
                        observed.steps(),
                        observed.size(),
                        (step, i) -> observed.values()[step][i] - weighted.get(step, i) / precision.get(i, i)),
                IntStream.range(0, observed.size())
                        .mapToDouble(i -> 1 / precision.get(i, i))
                        .toArray());
    }

    private double between(Observed first, int i, Observed second, int j) {
        return covariance.unsafe_get(first.estimates()[i], targets + second.estimates()[j]);
    }

    /** d = y - H x_b, by observation and then step. */
    private DMatrixRMaj innovations(Observed observed) {
        return Matrices.of(
                observed.size(),
                observed.steps(),
                (i, step) -> observed.values()[step][i] - background.mean[targets + observed.estimates()[i]]);
    }

    /** The lower triangle of R. */
    private static DMatrixRMaj errors(Observed observed) {
        var errors = new DMatrixRMaj(observed.size(), observed.size());
        for (int i = 0; i < observed.size(); i++) {
            for (int j = 0; observed.errors().areCorrelated() && j < i; j++) {
                errors.unsafe_set(i, j, observed.covariance(i, observed.items().get(j)));
            }
            errors.unsafe_set(i, i, observed.variance(i));
        }
        return errors;
    }

    /** M, in place of R. */
    private static DMatrixRMaj root(DMatrixRMaj errors, Observed observed) {
        if (!observed.errors().areCorrelated()) {
            IntStream.range(0, errors.numRows).forEach(i -> errors.set(i, i, Math.sqrt(errors.get(i, i))));
            return errors;
        }
        return Cholesky.overwriting(errors)
                .orElseThrow(() -> new InputException(
                        "The correlations of the proxies' errors contradict each other.",
                        "Check the column correlation, or take the errors as independent."))
                .lower();
    }

    /** L. */
    private Cholesky total(Observed observed, DMatrixRMaj errors) {
        DMatrixRMaj total = errors.copy();
        for (int i = 0; i < observed.size(); i++) {
            for (int j = 0; j <= i; j++) {
                total.data[i * total.numCols + j] += between(observed, i, observed, j);
            }
        }
        return Cholesky.overwriting(total)
                .orElseThrow(
                        () -> new InputException(
                                "With " + tuning.describe() + ", the proxies' covariance is not positive definite.",
                                "Use a localization of up to 20,000 km or none, and check that the proxies' errors are not nearly zero or perfectly correlated."));
    }
}
