package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * A Gaussian stand-in for the likelihood of the coefficients that the data inform most, at one value of the
 * records' errors. It preconditions the solver and shapes the proposals, so it affects the speed and never the posterior.
 * Its size is bounded, so its cubic cost does not grow with the grid or the steps.
 */
final class Surrogate {

    private static final int MOST_COEFFICIENTS = 600;

    /** With few bins, a smaller surrogate saves more than the solver's further iterations cost. */
    private static final int FEWEST_COEFFICIENTS = 150;

    private static final int BINS_PER_COEFFICIENT = 6;

    /** A coefficient is left out if the data's precision of it is below this share of the prior's. */
    private static final double INFORMED = 0.15;

    /** Coefficients that move with the scales count so much more. */
    private static final double SCALED = 10;

    private static final int PROBES = 24;

    /** The chosen coefficients. */
    final int[] leading;

    /** Their part of B' W'W B, and of B' W'W times what the other coefficients leave of the data. */
    private final DMatrixRMaj information;

    private final double[] score;

    /** Roughly the diagonal of B' W'W B, for all coefficients. */
    private final double[] diagonal;

    /**
     * The stand-in's posterior of the leading coefficients, each in units of its prior standard deviation.
     *
     * @param sds the prior's, of all coefficients
     * @param logEvidence up to a constant
     */
    record Fit(double[] scales, double[] sds, Cholesky precision, double[] mean, double logEvidence) {}

    private final Regression model;

    Surrogate(
            Regression model,
            double[] scales,
            double[] coefficients,
            RecordErrors errors,
            RandomStream random,
            Monitor monitor) {
        this.model = model;
        diagonal = new double[model.size];
        for (int probe = 0; probe < PROBES; probe++) {
            double[] response = model.transposeTimes(errors.whitenTransposed(random.normals(model.bins.size)));
            Arrays.setAll(diagonal, i -> diagonal[i] + response[i] * response[i] / PROBES);
        }
        double[] sds = model.sds(scales);
        double[] lack = new double[sds.length];
        Arrays.setAll(lack, i -> -sds[i] * sds[i] * diagonal[i] * (model.climate.isScaled(i) ? SCALED : 1));
        int[] order = Sorting.order(lack);
        int informed =
                (int) Arrays.stream(lack).filter(value -> -value > INFORMED).count();
        int most = Math.min(MOST_COEFFICIENTS, FEWEST_COEFFICIENTS + model.bins.size / BINS_PER_COEFFICIENT);
        leading = Arrays.copyOf(order, Math.max(1, Math.min(most, informed)));
        var columns = new DMatrixRMaj(leading.length, model.bins.size);
        for (int i = 0; i < leading.length; i++) {
            monitor.checkCancelled();
            double[] column = errors.whiten(model.column(leading[i]));
            System.arraycopy(column, 0, columns.data, i * column.length, column.length);
        }
        information = Matrices.timesTranspose(columns, columns);
        double[] others = coefficients.clone();
        Arrays.stream(leading).forEach(i -> others[i] = 0);
        score = Matrices.times(columns, errors.whiten(model.residuals(others)));
    }

    /** The most that building one holds at once. */
    static double bytes(int bins) {
        return 3.0 * Double.BYTES * MOST_COEFFICIENTS * (bins + 8 * MOST_COEFFICIENTS);
    }

    Fit at(double[] scales) {
        double[] sds = model.sds(scales);
        double[] own = Sorting.gather(sds, leading);
        int n = own.length;
        var precision = new DMatrixRMaj(n, n);
        double[] pull = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                precision.data[i * n + j] = own[i] * own[j] * information.data[i * n + j];
            }
            precision.data[i * n + i]++;
            pull[i] = own[i] * score[i];
        }
        Cholesky factor = Cholesky.overwriting(precision)
                .orElseThrow(() -> new InputException(
                        "The stated errors are too small beside the prior's spread to be computed with.",
                        "Check the column sd, and the prior scale."));
        double[] mean = factor.solve(pull);
        return new Fit(scales, sds, factor, mean, 0.5 * (Vectors.dot(mean, pull) - factor.logDeterminant()));
    }

    /** Roughly the posterior covariance times a vector, in units of the prior's standard deviations. */
    double[] precondition(Fit fit, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = vector[i] / (1 + fit.sds[i] * fit.sds[i] * diagonal[i]);
        }
        double[] solved = fit.precision.solve(Sorting.gather(vector, leading));
        for (int i = 0; i < leading.length; i++) {
            product[leading[i]] = solved[i];
        }
        return product;
    }
}
