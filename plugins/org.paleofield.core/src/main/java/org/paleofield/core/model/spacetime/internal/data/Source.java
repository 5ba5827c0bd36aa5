package org.paleofield.core.model.spacetime.internal.data;

/**
 * Where a sample comes from, and the errors that it shares with other records of its kind. The common error's standard
 * deviation is the root of the squares of its two parts.
 *
 * @param name such as "row 12 (Lake Example)"
 * @param changeError the part of the common error that is this share of the change from today
 * @param rangeKm of the regional error, whose correlation is exp(-distance / range)
 */
public record Source(String kind, String name, double commonSd, double changeError, double regionalSd, double rangeKm) {

    public static final String ASSEMBLAGES = "assemblages";
    public static final String VALUES = "values";

    /**
     * A value says nothing of what it shares, so these are priors: shares of its stated error, and a calibration that may
     * miss a fifth of a change.
     */
    private static final double COMMON = 0.15;

    private static final double REGIONAL = 0.3;
    private static final double CHANGE = 0.2;
    private static final double RANGE_KM = 500;

    public static Source ofValue(String kind, String name, double sd) {
        return new Source(kind, name, COMMON * sd, CHANGE, REGIONAL * sd, RANGE_KM);
    }
}
