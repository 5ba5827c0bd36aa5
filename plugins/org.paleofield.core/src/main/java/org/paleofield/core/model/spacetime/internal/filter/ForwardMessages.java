package org.paleofield.core.model.spacetime.internal.filter;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.process.Direction;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;

/** An {@link OldEnd} carried forward through the data, and kept for every step but the youngest. */
public final class ForwardMessages {
    public final RandomWalk walk;

    /** Of the walk's variances as they were, up to the same constant as the method of this name. */
    public final double logLikelihood;

    private final Bins bins;
    private final double[][] data;
    private final double[] youngest;
    private final double root;
    private final List<Message> messages = new ArrayList<>();
    private final DMatrixRMaj work;

    /** As in {@link OldEnd}; the level is the log-likelihood of the data so far. */
    private record Message(
            double[] mean, double[] slope, DMatrixRMaj covariance, double level, double linear, double quadratic) {}

    public ForwardMessages(
            RandomWalk walk, OldEnd start, double[] youngest, Bins bins, double[][] data, Monitor monitor) {
        this.walk = walk;
        this.bins = bins;
        this.data = data;
        this.youngest = youngest;
        root = start.root();
        work = start.covariance().createLike();
        var filter = new KalmanFilter(
                walk,
                bins,
                data,
                Direction.FORWARD,
                start.mean(),
                start.covariance().copy());
        double[] slope = start.slope().clone();
        double linear = start.linear();
        double quadratic = start.quadratic();
        int last = data.length - 2;
        for (int step = 0; step <= last; step++) {
            monitor.checkCancelled();
            if (step > 0) {
                filter.advance();
            }
            double[] surprise = filter.assimilate(step, new double[data[step].length], slope);
            linear -= Vectors.dot(surprise, filter.surprise());
            quadratic += Vectors.dot(surprise, surprise);
            messages.add(new Message(
                    filter.mean.clone(),
                    slope.clone(),
                    filter.covariance.copy(),
                    filter.logLikelihood(),
                    linear,
                    quadratic));
        }
        logLikelihood = logLikelihood(fromYoungest(), last, walk.variances()[last], walk.totalVariance());
    }

    /** A backward filter at its start. */
    public KalmanFilter fromYoungest() {
        return new KalmanFilter(walk, bins, data, Direction.BACKWARD, youngest);
    }

    /**
     * The log-likelihood of all the variances, up to one constant. The two estimates on either side of a change differ by
     * that change and by their own errors.
     *
     * @param younger a backward filter that has reached the step after the change
     * @param variance of the change
     * @param total V
     */
    public double logLikelihood(KalmanFilter younger, int change, double variance, double total) {
        Message older = messages.get(change);
        double fall = root - Math.sqrt(total);
        double[] gap = younger.mean.clone();
        walk.addDrift(gap, Direction.BACKWARD);
        Vectors.addScaled(gap, -1, older.mean);
        Vectors.addScaled(gap, -fall, older.slope);
        CommonOps_DDRM.add(older.covariance, younger.covariance, work);
        walk.addCovariance(work, variance);
        return Cholesky.overwriting(work)
                .map(factor -> {
                    double[] white = factor.solveLower(gap);
                    return younger.logLikelihood()
                            + older.level
                            + fall * (older.linear - 0.5 * fall * older.quadratic)
                            - 0.5 * (Vectors.dot(white, white) + factor.logDeterminant());
                })
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
