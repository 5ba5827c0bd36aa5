package org.paleofield.core.marine;

/**
 * The archaeal index TEX86 as a straight line in temperature, the form of BAYSPAR (Tierney and Tingley 2015).
 *
 * <pre>TEX86 = α + β T</pre>
 *
 * BAYSPAR's α and β vary between regions. The built-in line is one for the whole ocean, so its error is large; a refit to core tops gives regional lines.
 */
public record Tex86Model(Coefficients coefficients) implements MarineModel {
    private static final Tex86Model GLOBAL = new Tex86Model(new Coefficients(
            "TEX86 global line",
            new double[] {0.3598, 0.01087},
            Coefficients.correlated(new double[] {0.0036, 0.00021}, -0.806),
            0.0704,
            -1.8,
            29.6));

    public static Tex86Model published() {
        return GLOBAL;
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
