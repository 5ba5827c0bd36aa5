package org.paleofield.core.model.variational;

import java.util.stream.DoubleStream;
import org.paleofield.core.InputException;

/**
 * The numbers that shape the error covariances.
 *
 * @param spatialKm L_s, of the background errors' correlation in space
 * @param months L_t, of their correlation between months
 * @param inflation the factor on the background's covariance of temperature
 * @param precipitationInflation the factor on that of precipitation, which is independent of it
 * @param errorInflation the factor on the observations' covariance R
 * @param siteVariance of a site's own climate about its cell's, as a multiple of B; its variables share it, and no map shows it
 */
public record Scales(
        double spatialKm,
        double months,
        double inflation,
        double precipitationInflation,
        double errorInflation,
        double siteVariance) {
    public static final Scales PUBLISHED = new Scales(400, 1, 1, 1, 1, 0);

    public Scales {
        if (!(siteVariance >= 0 && Double.isFinite(siteVariance))
                || !DoubleStream.of(spatialKm, months, inflation, precipitationInflation, errorInflation)
                        .allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new InputException(
                    "A length scale or an inflation is not a positive number, or the site variance is negative.",
                    "Correct it.");
        }
    }

    public double[] toArray() {
        return new double[] {spatialKm, months, inflation, precipitationInflation, errorInflation, siteVariance};
    }

    /** From the numbers in the order of the components. */
    public static Scales of(double[] values) {
        return new Scales(values[0], values[1], values[2], values[3], values[4], values[5]);
    }
}
