package org.paleofield.core.dating;

/**
 * One date as it was measured.
 *
 * @param name the laboratory's number, or else the row
 * @param depth in cm; NaN if it is not known
 * @param age in radiocarbon years BP, or in calendar years BP if the curve is {@link CalibrationCurve#CALENDAR}
 * @param offset how much older the reservoir is than the curve, dR, in radiocarbon years
 */
public record LabDate(
        String site,
        String name,
        double depth,
        double age,
        double sd,
        CalibrationCurve curve,
        double offset,
        double offsetSd) {
    /** Without a reservoir offset. */
    public static LabDate of(String site, String name, double depth, double age, double sd, CalibrationCurve curve) {
        return new LabDate(site, name, depth, age, sd, curve, 0, 0);
    }

    /** By how much the measurement exceeds what a sample of this calendar age would give. */
    public double residual(double calendarAge) {
        return age - offset - curve.mean(calendarAge);
    }

    /** The variance of the {@link #residual}. */
    public double variance(double calendarAge) {
        double ofCurve = curve.sd(calendarAge);
        return sd * sd + offsetSd * offsetSd + ofCurve * ofCurve;
    }
}
