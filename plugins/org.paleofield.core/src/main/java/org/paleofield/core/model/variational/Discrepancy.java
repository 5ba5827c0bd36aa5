package org.paleofield.core.model.variational;

import java.util.List;

/**
 * How far the climate may lie from the simulations in ways in which they all agree. Its variance is added to the
 * ensemble's in every cell, so a cell where the members happen to agree can still follow its proxies.
 *
 * @param temperatureSd of each month, in K
 * @param precipitationSd of its logarithm, and so about a share of it
 */
public record Discrepancy(double temperatureSd, double precipitationSd) {
    /** The names of the components among a posterior's parameters, and in {@link ScaleScan#profile}. */
    public static final List<String> PARAMETERS = List.of("temperature_discrepancy", "precipitation_discrepancy");

    public double[] toArray() {
        return new double[] {temperatureSd, precipitationSd};
    }
}
