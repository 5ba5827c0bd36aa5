package org.paleofield.core.model.variational.internal.forward;

import org.paleofield.core.model.variational.Orbit;

/**
 * One day's radiation at a place, by SPLASH (Davis et al. 2017). At the hour angle h the net flux is
 * constant + amplitude cos h - cooling (107 - T), in W/m2, and the daytime net radiation is its positive part.
 */
record Radiation(double constant, double amplitude, double cooling) {
    static final double SOLAR_CONSTANT = 1360.8;

    private static final double ALBEDO = 0.17;
    private static final double EQUINOX_DAY = 80;
    private static final double NO_COOLING_CELSIUS = 107;
    private static final double SECONDS_PER_RADIAN = 86400 / Math.PI;

    /** The sunshine is a fraction of the possible hours, and the elevation in metres. */
    static Radiation of(
            Orbit orbit, double day, double daysInYear, double latitude, double sunshine, double elevation) {
        double e = orbit.eccentricity();
        double perihelion = Math.toRadians(orbit.perihelion());
        double stretch = Math.sqrt((1 + e) / (1 - e));
        double atEquinox = 2 * Math.atan(Math.tan(-perihelion / 2) / stretch);
        double meanAnomaly = atEquinox - e * Math.sin(atEquinox) + 2 * Math.PI * (day - EQUINOX_DAY) / daysInYear;
        double eccentricAnomaly = meanAnomaly;
        for (int step = 0; step < 5; step++) {
            eccentricAnomaly -= (eccentricAnomaly - e * Math.sin(eccentricAnomaly) - meanAnomaly)
                    / (1 - e * Math.cos(eccentricAnomaly));
        }
        double longitude = 2 * Math.atan(stretch * Math.tan(eccentricAnomaly / 2)) + perihelion;
        double declination = Math.asin(Math.sin(longitude) * Math.sin(Math.toRadians(orbit.obliquity())));
        double transmittivity = (0.25 + 0.5 * sunshine) * (1 + 2.67e-5 * elevation);
        double absorbed =
                (1 - ALBEDO) * transmittivity * SOLAR_CONSTANT / Math.pow(1 - e * Math.cos(eccentricAnomaly), 2);
        double lat = Math.toRadians(latitude);
        return new Radiation(
                absorbed * Math.sin(declination) * Math.sin(lat),
                absorbed * Math.cos(declination) * Math.cos(lat),
                0.2 + 0.8 * sunshine);
    }

    /** In J/m2 a day; zero in the polar night. */
    double daytimeNet(double celsius) {
        double cosine = crossing(celsius);
        return SECONDS_PER_RADIAN * (Math.acos(cosine) * level(celsius) + amplitude * Math.sqrt(1 - cosine * cosine));
    }

    /** Its derivative with respect to the temperature. The flux is zero at the crossing, so the crossing's move adds nothing. */
    double daytimeNetSlope(double celsius) {
        return SECONDS_PER_RADIAN * Math.acos(crossing(celsius)) * cooling;
    }

    private double level(double celsius) {
        return constant - cooling * (NO_COOLING_CELSIUS - celsius);
    }

    /** The cosine of the hour angle at which the net flux turns negative. */
    private double crossing(double celsius) {
        double level = level(celsius);
        return Math.abs(level) >= amplitude ? (level > 0 ? -1 : 1) : -level / amplitude;
    }
}
