package org.paleofield.core.model.variational;

import java.util.stream.DoubleStream;
import org.paleofield.core.InputException;

/**
 * The five numbers that shape the error covariances.
 *
 * @param spatialKm L_s, of the background errors' correlation in space
 * @param months L_t, of their correlation between months
 * @param inflation the factor on the background's covariance of temperature
 * @param precipitationInflation the factor on that of precipitation, which is independent of it
 * @param errorInflation the factor on the observations' covariance R
 */
public record Scales(
        double spatialKm, double months, double inflation, double precipitationInflation, double errorInflation) {
    public static final Scales PUBLISHED = new Scales(400, 1, 1, 1, 1);

    public Scales {
        if (!DoubleStream.of(spatialKm, months, inflation, precipitationInflation, errorInflation)
                .allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new InputException("A length scale or an inflation is not a positive number.", "Correct it.");
        }
    }

    public double[] toArray() {
        return new double[] {spatialKm, months, inflation, precipitationInflation, errorInflation};
    }

    /** From the five numbers in the order of the components. */
    public static Scales of(double[] values) {
        return new Scales(values[0], values[1], values[2], values[3], values[4]);
    }
}
