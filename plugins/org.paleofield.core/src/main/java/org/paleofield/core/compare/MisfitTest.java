package org.paleofield.core.compare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Memory;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Eigen;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * Judges a simulation by its differences r from the proxies' cell means:
 *
 * <pre>r ~ N(0, P + (s^2 + misfit^2) K),  K = exp(-distance / range)</pre>
 *
 * P is the proxies' covariance and s the simulation's own error. The simulation agrees if two tests keep it:
 * that of its bias, and the likelihood ratio of misfit = 0. Unlike a sum of squares, these ask about the large scales
 * alone, which is all that a simulation claims.
 */
final class MisfitTest {
    /** Half the 90 % point of chi-square with one degree of freedom. */
    private static final double INTERVAL_DROP = 1.35277;

    /** The misfits that are tried reach from this share of the differences' size upwards, in steps of 1 %. */
    private static final double SMALLEST = 1e-3;

    private static final double STEP = 1.01;
    private static final int STEPS = 1200;
    private static final double JITTER = 1e-9;
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /**
     * The outcome for one simulation.
     *
     * @param bias the simulation minus the proxies, by generalised least squares
     * @param misfit its most likely size, between the ends of a 90 % profile-likelihood interval
     * @param chance twice the smaller p-value of the two tests
     */
    record Outcome(
            double bias,
            double biasSd,
            double rmse,
            double misfit,
            double misfitLow,
            double misfitHigh,
            double logLikelihood,
            double chance) {}

    private final Cholesky errors;

    /** Of K, whitened by the errors; in their basis every misfit has a diagonal covariance. */
    private final Eigen modes;

    private final double[] ones;

    MisfitTest(CellMeans proxies, double simulationSd, double rangeKm) {
        int n = proxies.size();
        Memory.require(6.0 * Double.BYTES * n * n, "Proxies in " + n + " cells", "their number, with a coarser grid");
        DMatrixRMaj correlation = Matrices.of(n, n, (i, j) -> Math.exp(-proxies.distanceKm(i, j) / rangeKm));
        errors = Cholesky.of(Matrices.of(
                n,
                n,
                (i, j) -> proxies.covariance(i, j) * (i == j ? 1 + JITTER : 1)
                        + simulationSd * simulationSd * correlation.get(i, j)));
        DMatrixRMaj half = errors.solveLower(correlation);
        DMatrixRMaj whitened = errors.solveLower(Matrices.of(n, n, (i, j) -> half.get(j, i)));
        modes = Eigen.of(Matrices.of(n, n, (i, j) -> (whitened.get(i, j) + whitened.get(j, i)) / 2));
        ones = errors.solveLower(Vectors.filled(n, 1));
    }

    Outcome of(double[] differences) {
        double[] white = errors.solveLower(differences);
        double[] scores = Matrices.transposeTimes(modes.vectors(), white);
        double information = Vectors.dot(ones, ones);
        double rmse = Moments.rootMeanSquare(differences);
        double smallest = SMALLEST * Math.max(rmse, 1 / Math.sqrt(information));
        double[] misfits = IntStream.range(0, STEPS)
                .mapToDouble(i -> i == 0 ? 0 : smallest * Math.pow(STEP, i))
                .toArray();
        double[] logs = Arrays.stream(misfits)
                .map(misfit -> logLikelihood(scores, misfit))
                .toArray();
        int best = IntStream.range(0, STEPS)
                .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                .orElseThrow();
        int[] plausible = IntStream.range(0, STEPS)
                .filter(i -> logs[i] >= logs[best] - INTERVAL_DROP)
                .toArray();
        // At the edge of its range, twice the log ratio is chi-square half the time, and zero otherwise.
        double ofMisfit = best == 0 ? 1 : STANDARD.survivalProbability(Math.sqrt(2 * (logs[best] - logs[0])));
        double bias = Vectors.dot(ones, white) / information;
        double ofBias = 2 * STANDARD.survivalProbability(Math.abs(bias) * Math.sqrt(information));
        return new Outcome(
                bias,
                1 / Math.sqrt(information),
                rmse,
                misfits[best],
                misfits[plausible[0]],
                misfits[plausible[plausible.length - 1]],
                logs[0],
                Math.min(1, 2 * Math.min(ofMisfit, ofBias)));
    }

    private double logLikelihood(double[] scores, double misfit) {
        double sum = errors.logDeterminant() + scores.length * Math.log(2 * Math.PI);
        for (int i = 0; i < scores.length; i++) {
            double variance = 1 + misfit * misfit * Math.max(0, modes.values()[i]);
            sum += Math.log(variance) + scores[i] * scores[i] / variance;
        }
        return -sum / 2;
    }
}
