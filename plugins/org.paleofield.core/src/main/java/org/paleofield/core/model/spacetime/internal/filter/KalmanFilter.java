package org.paleofield.core.model.spacetime.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Kernels;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.linalg.RankUpdate;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;

/**
 * A Kalman filter of the filtered slots that starts from a known field at the near end. It keeps each update's factors,
 * so that other data can be smoothed at the cost of products with vectors.
 */
public final class KalmanFilter {

    public final RandomWalk walk;
    public final Bins bins;
    public final Direction direction;

    /** Given the data so far. Only the lower triangle of the covariance is kept up. */
    public final double[] mean;

    public final DMatrixRMaj covariance;

    private final double[][] data;
    private final int steps;
    private final List<Update> updates;
    private double[] surprise = new double[0];
    private double logLikelihood;

    /**
     * One step's update by the bins H x + noise.
     *
     * @param factor L, where L L' = H P H' + the bins' variances
     * @param gain L^-1 H P
     */
    private record Update(Cholesky factor, DMatrixRMaj gain) {}

    /** Takes in the near end's own step. The data are the bins' means. */
    public KalmanFilter(RandomWalk walk, Bins bins, double[][] data, Direction direction, double[] start) {
        this(walk, bins, data, direction, start, new DMatrixRMaj(walk.space().filtered, walk.space().filtered));
    }

    /** For a start that is known only with this covariance, which the filter takes over. */
    public KalmanFilter(
            RandomWalk walk, Bins bins, double[][] data, Direction direction, double[] start, DMatrixRMaj covariance) {
        this.walk = walk;
        this.bins = bins;
        this.data = data;
        this.direction = direction;
        this.covariance = covariance;
        steps = data.length;
        mean = Arrays.copyOf(start, walk.space().filtered);
        updates = new ArrayList<>();
        update();
    }

    private KalmanFilter(KalmanFilter other) {
        walk = other.walk;
        bins = other.bins;
        data = other.data;
        direction = other.direction;
        steps = other.steps;
        mean = other.mean.clone();
        covariance = other.covariance.copy();
        updates = new ArrayList<>(other.updates);
        surprise = other.surprise;
        logLikelihood = other.logLikelihood;
    }

    /** One that goes on by itself from here. */
    public KalmanFilter copy() {
        return new KalmanFilter(this);
    }

    /** Takes in the next step, with the variance that the walk has for it now. */
    public void advance() {
        advance(walk.variances()[direction.change(updates.size(), steps)]);
    }

    public void advance(double variance) {
        walk.addDrift(mean, direction);
        walk.addCovariance(covariance, variance);
        update();
    }

    /** The whitened prediction errors of the last step. */
    public double[] surprise() {
        return surprise;
    }

    /** Takes in every step that is left. */
    public KalmanFilter finish(Monitor monitor) {
        while (updates.size() < steps) {
            monitor.checkCancelled();
            advance();
        }
        return this;
    }

    /** Of the bins' means so far, without the powers of 2 pi. */
    public double logLikelihood() {
        return logLikelihood;
    }

    private void update() {
        int step = direction.step(updates.size(), steps);
        int[] slots = bins.slots[step];
        int size = mean.length;
        var rows = new DMatrixRMaj(slots.length, size);
        var total = new DMatrixRMaj(slots.length, slots.length);
        for (int bin = 0; bin < slots.length; bin++) {
            int slot = slots[bin];
            System.arraycopy(covariance.data, slot * size, rows.data, bin * size, slot + 1);
            for (int j = slot + 1; j < size; j++) {
                rows.data[bin * size + j] = covariance.data[j * size + slot];
            }
            for (int other = 0; other <= bin; other++) {
                total.data[bin * slots.length + other] = covariance.data[slot * size + slots[other]];
            }
            total.add(bin, bin, bins.variances[step][bin]);
        }
        Cholesky factor = Cholesky.overwriting(total)
                .orElseThrow(() -> new ArithmeticException("The filter's covariance is not positive definite."));
        Kernels.best().solve(factor.lower(), false, rows);
        RankUpdate.subtractGram(covariance, rows);
        updates.add(new Update(factor, rows));
        surprise = assimilate(updates.size() - 1, data[step], mean);
        logLikelihood -= 0.5 * (Vectors.dot(surprise, surprise) + factor.logDeterminant());
    }

    /** Updates a mean in place by the bins of one position, and returns their whitened prediction errors. */
    double[] assimilate(int position, double[] values, double[] estimate) {
        int[] slots = bins.slots[direction.step(position, steps)];
        double[] error = values.clone();
        for (int bin = 0; bin < slots.length; bin++) {
            error[bin] -= estimate[slots[bin]];
        }
        Update update = updates.get(position);
        double[] white = update.factor.solveLower(error);
        Vectors.addScaled(estimate, 1, Matrices.transposeTimes(update.gain, white));
        return white;
    }

    /**
     * One step of the disturbance smoother (Durbin and Koopman 2012, section 4.5). It takes the adjoint from after this
     * position to before it, in place, and returns the bins' part of (the covariance of all data)^-1 (the data).
     */
    double[] smooth(int position, double[] white, double[] adjoint) {
        Update update = updates.get(position);
        double[] rest = white.clone();
        Vectors.addScaled(rest, -1, Matrices.times(update.gain, adjoint));
        double[] weights = update.factor.solveUpper(rest);
        int[] slots = bins.slots[direction.step(position, steps)];
        for (int bin = 0; bin < slots.length; bin++) {
            adjoint[slots[bin]] += weights[bin];
        }
        return weights;
    }
}
