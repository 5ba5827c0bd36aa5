package org.paleofield.core.marine;

/**
 * The alkenone index UK'37, after BAYSPLINE (Tierney and Tingley 2018): a quadratic B-spline in temperature with one inner
 * knot, continued straight beyond its ends. It flattens above that knot, so warm samples are less precise.
 */
public record Uk37Model(Coefficients coefficients) implements MarineModel {
    private static final double FIRST = -0.4;
    private static final double KNOT = 23.6;
    private static final double LAST = 29.6;

    private static final Uk37Model PUBLISHED = new Uk37Model(new Coefficients(
            "BAYSPLINE",
            new double[] {0.0376514, 0.452851, 0.946551, 0.979598},
            Coefficients.correlated(
                    new double[] {0.00929, 0.00670, 0.00440, 0.00681},
                    -0.6437,
                    0.3315,
                    -0.6742,
                    -0.1820,
                    0.3673,
                    -0.5756),
            0.04858,
            FIRST,
            LAST));

    public static Uk37Model published() {
        return PUBLISHED;
    }

    /** The straight line of Prahl and others, on which BAYSPLINE centres its prior. */
    static double roughly(double index) {
        return (index - 0.039) / 0.034;
    }

    /** The months whose temperature the calibration used at a place; annual if the place is not known. */
    static String season(double lat, double lon) {
        double east = lon - 360 * Math.floor((lon + 180) / 360);
        boolean biscay = east < 0 && lat > 42;
        if (lat > 30 && lat < 47.5 && east > -5.5 && east < 42 && !biscay) {
            return "November-May";
        }
        if (lat > 48 && east > -70 && east < 60) {
            return "August-October";
        }
        return lat > 45 && (east > 135 || east < -120) ? "June-August" : "annual";
    }

    @Override
    public MarineModel with(Coefficients other) {
        return new Uk37Model(other);
    }

    @Override
    public double[] terms(double temperature) {
        if (temperature < FIRST) {
            double step = 2 * (temperature - FIRST) / (KNOT - FIRST);
            return new double[] {1 - step, step, 0, 0};
        }
        if (temperature > LAST) {
            double step = 2 * (temperature - LAST) / (LAST - KNOT);
            return new double[] {0, 0, -step, 1 + step};
        }
        double whole = (temperature - FIRST) / (LAST - FIRST);
        if (temperature < KNOT) {
            double u = (temperature - FIRST) / (KNOT - FIRST);
            return new double[] {(1 - u) * (1 - u), u * (2 - u - whole), u * whole, 0};
        }
        double u = (temperature - KNOT) / (LAST - KNOT);
        return new double[] {0, (1 - u) * (1 - whole), (1 - u) * (whole + u), u * u};
    }

    @Override
    public boolean isLinear() {
        return false;
    }
}
