package org.paleofield.core.model.spacetime.internal.filter;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.MemberWeights;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.FarEnd;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.RandomWalk;

/**
 * A finished filter and the far anchor, which counts as one more observation, of all its cells. Together they integrate
 * out the whole field but its near end, and the shifts.
 */
public final class AnchoredFilter {

    public final KalmanFilter filter;
    public final RandomWalk walk;
    public final FarEnd end;

    /** Of the covariance of the anchor's mean, given the near end and the proxies. */
    private final Cholesky factor;

    private final double[] predicted;

    /**
     * (The covariance of all observations)^-1 times some values of them.
     *
     * @param bins by time step
     * @param anchor spread over the slots
     */
    public record Weights(double[][] bins, double[] anchor) {}

    public AnchoredFilter(Design design, KalmanFilter filter, double[] start) {
        this.filter = filter;
        walk = filter.walk;
        end = design.farEnds.get(filter.direction.farEnd());
        double[] change = filter.mean.clone();
        Arrays.setAll(change, slot -> change[slot] - start[slot]);
        double[] far = walk.innovations().extend(change);
        Vectors.addScaled(far, 1, start);
        predicted = end.observe(far);
        factor = Cholesky.overwriting(end.rows > 0 ? end.covariance(farCovariance()) : new DMatrixRMaj(0, 0))
                .orElseThrow(() -> new ArithmeticException("The far end's covariance is not positive definite."));
    }

    /** With F for {@link Innovations#extend} and P for the filter's covariance, it is V Sigma + F (P - V Sigma) F'. */
    private Matrices.Entries farCovariance() {
        double total = walk.totalVariance();
        int filtered = walk.space().filtered;
        DMatrixRMaj sigma = walk.innovations().covariance;
        DMatrixRMaj link = walk.innovations().link;
        DMatrixRMaj inner = Matrices.of(
                filtered,
                filtered,
                (i, j) ->
                        filter.covariance.unsafe_get(Math.max(i, j), Math.min(i, j)) - total * sigma.unsafe_get(i, j));
        DMatrixRMaj across = Matrices.times(link, inner);
        DMatrixRMaj outer = Matrices.timesTranspose(across, link);
        return (a, b) -> {
            int i = Math.max(a, b);
            int j = Math.min(a, b);
            double excess = i < filtered
                    ? inner.unsafe_get(i, j)
                    : j < filtered ? across.unsafe_get(i - filtered, j) : outer.unsafe_get(i - filtered, j - filtered);
            return excess + total * sigma.unsafe_get(i, j);
        };
    }

    /** Of the bins' means and the far anchor, without the powers of 2 pi. */
    public double logLikelihood(double[] memberWeights) {
        double[] surprise = surprise(memberWeights);
        return filter.logLikelihood() - 0.5 * (Vectors.dot(surprise, surprise) + factor.logDeterminant());
    }

    /** Updates the far anchor's lambda in place. */
    public void updateMemberWeights(double[] memberWeights, RandomStream random) {
        if (memberWeights.length > 1) {
            MemberWeights.update(
                    new double[][] {memberWeights},
                    surprise(memberWeights),
                    Arrays.stream(end.anchor.members)
                            .map(end::padded)
                            .map(factor::solveLower)
                            .toList(),
                    random);
        }
    }

    private double[] surprise(double[] memberWeights) {
        double[] error = end.padded(end.anchor.mean(memberWeights));
        Vectors.addScaled(error, -1, predicted);
        return factor.solveLower(error);
    }

    /** For values of the bins and the anchor that are differences from their prior means. */
    public Weights solve(double[][] binValues, double[] anchorValues) {
        int steps = binValues.length;
        double[] estimate = new double[walk.space().filtered];
        double[][] bins = new double[steps][];
        for (int position = 0; position < steps; position++) {
            int step = filter.direction.step(position, steps);
            bins[step] = filter.assimilate(position, binValues[step], estimate);
        }
        double[] error = anchorValues.clone();
        Vectors.addScaled(error, -1, end.observe(walk.innovations().extend(estimate)));
        double[] bySlot = end.spread(factor.solve(error));
        double[] adjoint = walk.innovations().collect(bySlot);
        for (int position = steps - 1; position >= 0; position--) {
            int step = filter.direction.step(position, steps);
            bins[step] = filter.smooth(position, bins[step], adjoint);
        }
        return new Weights(bins, bySlot);
    }
}
