package org.paleofield.core.marine;

/**
 * The archaeal index TEX86 as a straight line in temperature, the form of BAYSPAR (Tierney and Tingley 2015).
 *
 * <pre>TEX86 = α + β T</pre>
 *
 * BAYSPAR's α and β vary between regions, and a refit to core tops gives such lines. Two are built in. The index hardly
 * responds in polar water, so a line through all core tops is too level elsewhere, and would double a change there.
 */
public record Tex86Model(Coefficients coefficients) implements MarineModel {
    private static final Tex86Model GLOBAL = new Tex86Model(new Coefficients(
            "TEX86 global line",
            new double[] {0.3598, 0.01087},
            Coefficients.correlated(new double[] {0.0036, 0.00021}, -0.806),
            0.0704,
            -1.8,
            29.6));

    /**
     * T = 56.2 TEX86 - 10.78 (Kim et al. 2008). Its own 1.7 °C of error is too little for later core tops, which it misses by
     * 3.4 °C. Of that, 1 °C is taken as the error of its level at 20 °C; its slope is taken as known to a tenth.
     */
    private static final Tex86Model WARM = new Tex86Model(new Coefficients(
            "TEX86 warm-water line",
            new double[] {10.78 / 56.2, 1 / 56.2},
            Coefficients.correlated(new double[] {Math.sqrt(5) / 56.2, 0.1 / 56.2}, -2 / Math.sqrt(5)),
            3.2 / 56.2,
            5,
            30));

    private static final double WARM_DEGREES = 50;

    /** The line of warm water within 50 degrees of the equator, and the global one beyond or if the latitude is NaN. */
    public static Tex86Model published(double lat) {
        return Math.abs(lat) < WARM_DEGREES ? WARM : GLOBAL;
    }

    @Override
    public MarineModel with(Coefficients other) {
        return new Tex86Model(other);
    }

    @Override
    public double[] terms(double temperature) {
        return new double[] {1, temperature};
    }
}
