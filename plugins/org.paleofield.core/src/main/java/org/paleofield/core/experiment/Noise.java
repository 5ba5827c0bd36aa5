package org.paleofield.core.experiment;

import org.paleofield.core.InputException;

/**
 * The errors of pseudo-proxies, all normal.
 *
 * @param sd the standard error where the network gives none, in the variable's unit
 * @param recordCorrelation between the errors of one record's samples; 0 is white noise
 * @param ageSd the standard error of an age where the network gives none, in years
 * @param ageCorrelation between the age errors of one site's samples
 */
public record Noise(double sd, double recordCorrelation, double ageSd, double ageCorrelation) {
    public static final Noise WHITE = new Noise(1, 0, 0, 0);

    public Noise {
        if (!(sd > 0 && ageSd >= 0 && isShare(recordCorrelation) && isShare(ageCorrelation))) {
            throw new InputException(
                    "The pseudo-proxies' errors are impossible.",
                    "Use a positive error, an age error of zero or more, and correlations from 0 to 1.");
        }
    }

    private static boolean isShare(double value) {
        return value >= 0 && value <= 1;
    }
}
