package org.paleofield.core.model.spacetime.internal.data;

/**
 * Where a sample comes from, and the errors that it shares with other records of its kind. The common error's standard
 * deviation is the root of the squares of its two parts.
 *
 * @param name such as "row 12 (Lake Example)"
 * @param changeError the part of the common error that is this share of the change from today
 * @param rangeKm of the regional error, whose correlation is exp(-distance / range)
 * @param siteOffset what its site differs by from its cell today, which is taken off its value; NaN if not known
 */
public record Source(
        String kind,
        String name,
        double commonSd,
        double changeError,
        double regionalSd,
        double rangeKm,
        double siteOffset) {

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

    /** In kelvin: how much the sea's surface may differ from the air above it, at all sites alike. */
    private static final double SEA_TO_AIR = 1;

    public static Source ofValue(String kind, String name, double sd) {
        return new Source(kind, name, COMMON * sd, CHANGE, REGIONAL * sd, RANGE_KM, Double.NaN);
    }

    /** Of a sea temperature that stands for the air's. */
    Source forAir() {
        return new Source(kind, name, Math.hypot(commonSd, SEA_TO_AIR), changeError, regionalSd, rangeKm, siteOffset);
    }

    Source withSiteOffset(double offset) {
        return new Source(kind, name, commonSd, changeError, regionalSd, rangeKm, offset);
    }
}
