package org.paleofield.io.table.internal.unit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A value in the standard unit is {@code factor * value + offset}.
 *
 * @param label what the values count, for messages
 */
public record Scale(String label, double factor, double offset) {
    public static Scale times(double factor) {
        return new Scale("", factor, 0);
    }

    /** In decimal arithmetic, so that 0.867 ka is exactly 867 years. */
    public double apply(double value) {
        return Double.isFinite(value) && !isIdentity()
                ? BigDecimal.valueOf(value)
                        .multiply(BigDecimal.valueOf(factor))
                        .add(BigDecimal.valueOf(offset))
                        .doubleValue()
                : value;
    }

    public double[] apply(double[] values) {
        return Arrays.stream(values).map(this::apply).toArray();
    }

    public boolean isIdentity() {
        return factor == 1 && offset == 0;
    }

    /** Such as "1000 x - 50"; empty if it changes nothing. */
    public String formula() {
        String term = Math.abs(factor) == 1 ? "x" : plain(Math.abs(factor)) + " x";
        if (factor < 0) {
            return (offset == 0 ? "-" : plain(offset) + " - ") + term;
        }
        return isIdentity() ? "" : term + (offset == 0 ? "" : (offset < 0 ? " - " : " + ") + plain(Math.abs(offset)));
    }

    private static String plain(double number) {
        return new BigDecimal(number, MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }
}
