package org.paleofield.core.experiment;

import org.paleofield.core.InputException;

/**
 * The errors of pseudo-proxies, all normal. Three shares of their variance do not average out, and the rest is white.
 *
 * @param sd the standard error where the network gives none, in the variable's unit
 * @param recordCorrelation the share that only one record's samples have in common
 * @param ageSd the standard error of an age where the network gives none, in years
 * @param ageCorrelation between the age errors of one site's samples
 * @param regionalShare the share whose correlation between sites is exp(-distance / range)
 * @param commonShare the share that all samples of a variable have in common
 */
public record Noise(
        double sd,
        double recordCorrelation,
        double ageSd,
        double ageCorrelation,
        double regionalShare,
        double rangeKm,
        double commonShare) {
    public static final Noise WHITE = new Noise(1, 0, 0, 0);

    private static final double DEFAULT_RANGE_KM = 300;

    /** Lets shares such as 0.1, 0.2 and 0.7 add up to 1. */
    private static final double ROUNDING = 1e-12;

    public Noise {
        if (!(sd > 0 && ageSd >= 0 && isShare(recordCorrelation) && isShare(ageCorrelation))) {
            throw new InputException(
                    "The pseudo-proxies' errors are impossible.",
                    "Use a positive error, an age error of zero or more, and correlations from 0 to 1.");
        }
        if (!(regionalShare >= 0
                && commonShare >= 0
                && rangeKm > 0
                && recordCorrelation + regionalShare + commonShare <= 1 + ROUNDING)) {
            throw new InputException(
                    "The shared parts of the proxies' errors are impossible.",
                    "Use a positive range, and record, regional and common shares that add up to at most 1.");
        }
    }

    /** Errors that no two sites share. */
    public Noise(double sd, double recordCorrelation, double ageSd, double ageCorrelation) {
        this(sd, recordCorrelation, ageSd, ageCorrelation, 0, DEFAULT_RANGE_KM, 0);
    }

    public Noise withRecord(double share) {
        return new Noise(sd, share, ageSd, ageCorrelation, regionalShare, rangeKm, commonShare);
    }

    public Noise withRegional(double share, double kilometres) {
        return new Noise(sd, recordCorrelation, ageSd, ageCorrelation, share, kilometres, commonShare);
    }

    public Noise withCommon(double share) {
        return new Noise(sd, recordCorrelation, ageSd, ageCorrelation, regionalShare, rangeKm, share);
    }

    /** The share of the variance that a sample has to itself. */
    public double whiteShare() {
        return Math.max(0, 1 - recordCorrelation - regionalShare - commonShare);
    }

    private static boolean isShare(double value) {
        return value >= 0 && value <= 1;
    }
}
