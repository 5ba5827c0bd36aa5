package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;

/**
 * The priors of section 2.4: between its bounds alpha is Beta(peakShape, 1), which is uniform as published; beta is
 * normal about the taxon's centre; and gamma is Gamma(9, scale).
 *
 * <p>It also defines the three unbounded coordinates (u, v, w) in which each taxon is sampled: w = log gamma, v = (beta
 * - centre) / gamma and u = logit(alpha) - v^2. Data fix the height and the slope of log lambda near the centre, which
 * are nearly u and v, whereas alpha and beta lie on a curved ridge whenever the optimum is beyond the data.
 */
public record ResponsePrior(
        double lowestPeak, double peakShape, double[] centres, double optimumSd, double toleranceScale) {
    public static final double HIGHEST_PEAK = 60;
    public static final double TOLERANCE_SHAPE = 9;
    /** The precision of logit(alpha) lies between 0.3, under the prior alone, and 1, when data press it to a bound. */
    private static final double LOGIT_PRECISION = 0.7;

    public static ResponsePrior published(TrainingSet training) {
        return new ResponsePrior(0.1, 1, weightedOptima(training), 1.5 * Math.sqrt(3), 1.0 / 3);
    }

    /**
     * Optima vary as much as the variable does, and gamma is about what weighted averaging finds for all taxa. The shape
     * for alpha is the likeliest for the taxa's mean percentages: under a uniform prior, a rare taxon has to be a common
     * one whose optimum lies far off on one side or the other.
     */
    public static ResponsePrior derived(TrainingSet training) {
        double[] optima = weightedOptima(training);
        double[] sums = Shares.rowSums(training.shares());
        double squares = 0;
        for (int i = 0; i < training.size(); i++) {
            for (int j = 0; j < optima.length; j++) {
                squares += training.shares().get(i, j) / sums[i] * Math.pow(training.values()[i] - optima[j], 2);
            }
        }
        double gamma = Math.max(Math.sqrt(2 * squares / training.size()), 0.1 * training.sd());
        double[] totals = Matrices.transposeTimes(
                training.shares(), Arrays.stream(sums).map(sum -> 1 / sum).toArray());
        double rarity = Moments.mean(Arrays.stream(totals)
                .map(total -> Math.log(HIGHEST_PEAK * training.size() / (Sample.TOTAL * total)))
                .toArray());
        return new ResponsePrior(0, 1 / Math.max(1, rarity), optima, training.sd(), gamma / TOLERANCE_SHAPE);
    }

    private static double[] weightedOptima(TrainingSet training) {
        double[] sums = Shares.rowSums(training.shares());
        double[] weights = Arrays.stream(sums).map(sum -> 1 / sum).toArray();
        double[] totals = Matrices.transposeTimes(training.shares(), weights);
        Arrays.setAll(weights, i -> training.values()[i] / sums[i]);
        double[] optima = Matrices.transposeTimes(training.shares(), weights);
        Arrays.setAll(optima, j -> optima[j] / totals[j]);
        return optima;
    }

    public int taxa() {
        return centres.length;
    }

    /** The coordinates come first in a position, taxon after taxon. */
    public int coordinates() {
        return 3 * taxa();
    }

    public Responses responses(double[] position) {
        Responses responses = Responses.zeros(taxa());
        for (int j = 0; j < taxa(); j++) {
            double gamma = Math.exp(position[3 * j + 2]);
            responses.logPeak()[j] = Math.log(peak(share(position, j)));
            responses.optimum()[j] = centres[j] + position[3 * j + 1] * gamma;
            responses.narrowness()[j] = 1 / gamma;
        }
        return responses;
    }

    /** Sets a taxon's coordinates from alpha, beta and gamma. */
    public void place(double[] position, int taxon, double peak, double optimum, double tolerance) {
        double v = (optimum - centres[taxon]) / tolerance;
        position[3 * taxon] = Math.log((peak - lowestPeak) / (HIGHEST_PEAK - peak)) - v * v;
        position[3 * taxon + 1] = v;
        position[3 * taxon + 2] = Math.log(tolerance);
    }

    /** The log prior of the coordinates. Writes its gradient plus that of a likelihood with the given slopes. */
    public double logDensity(double[] position, Responses slopes, double[] gradient) {
        double sum = 0;
        for (int j = 0; j < taxa(); j++) {
            double v = position[3 * j + 1];
            double w = position[3 * j + 2];
            double logit = position[3 * j] + v * v;
            double share = share(position, j);
            double gamma = Math.exp(w);
            double standard = v * gamma / optimumSd;
            // This includes the Jacobian, share (1 - share) gamma^2.
            sum += (logit < 0 ? peakShape * logit : -logit)
                    - (peakShape + 1) * Math.log1p(Math.exp(-Math.abs(logit)))
                    - standard * standard / 2
                    + (TOLERANCE_SHAPE + 1) * w
                    - gamma / toleranceScale;
            double byLogit = slopes.logPeak()[j] * logPeakSlope(share) + peakShape - (peakShape + 1) * share;
            double byOptimum = slopes.optimum()[j] - standard / optimumSd;
            gradient[3 * j] = byLogit;
            gradient[3 * j + 1] = 2 * v * byLogit + gamma * byOptimum;
            gradient[3 * j + 2] = v * gamma * byOptimum
                    - slopes.narrowness()[j] / gamma
                    + TOLERANCE_SHAPE
                    + 1
                    - gamma / toleranceScale;
        }
        return sum;
    }

    /** The log prior of log alpha, up to a constant. */
    public double logPeakDensity(double peak) {
        return Math.log(peak) + (peakShape == 1 ? 0 : (peakShape - 1) * Math.log(peak - lowestPeak));
    }

    /** The log prior of one taxon's beta and log gamma, up to a constant. */
    public double logShapeDensity(int taxon, double optimum, double tolerance) {
        double standard = (optimum - centres[taxon]) / optimumSd;
        return TOLERANCE_SHAPE * Math.log(tolerance) - tolerance / toleranceScale - standard * standard / 2;
    }

    /** For each taxon, the derivative of log alpha by u. */
    public double[] logPeakSlopes(double[] position) {
        return IntStream.range(0, taxa())
                .mapToDouble(j -> logPeakSlope(share(position, j)))
                .toArray();
    }

    /** Adds a positive definite stand-in for the prior's curvature, times a weight, to each taxon's 3 x 3 block. */
    public void addCurvature(double[] position, double weight, double[] blocks) {
        for (int j = 0; j < taxa(); j++) {
            double v = position[3 * j + 1];
            double gamma = Math.exp(position[3 * j + 2]);
            double[] logit = {1, 2 * v, 0};
            double[] optimum = {0, gamma / optimumSd, v * gamma / optimumSd};
            for (int a = 0; a < 3; a++) {
                for (int b = 0; b < 3; b++) {
                    blocks[9 * j + 3 * a + b] +=
                            weight * (LOGIT_PRECISION * logit[a] * logit[b] + optimum[a] * optimum[b]);
                }
            }
            blocks[9 * j + 8] += weight * gamma / toleranceScale;
        }
    }

    /** How far alpha is from its lower bound towards its upper one. */
    private static double share(double[] position, int taxon) {
        double v = position[3 * taxon + 1];
        return 1 / (1 + Math.exp(-position[3 * taxon] - v * v));
    }

    private double peak(double share) {
        return lowestPeak + (HIGHEST_PEAK - lowestPeak) * share;
    }

    private double logPeakSlope(double share) {
        return (HIGHEST_PEAK - lowestPeak) * share * (1 - share) / peak(share);
    }
}
