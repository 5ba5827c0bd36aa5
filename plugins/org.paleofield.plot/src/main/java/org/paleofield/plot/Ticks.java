package org.paleofield.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Round numbers along an axis, and how they are written. */
final class Ticks {
    record Tick(double value, String label) {}

    private Ticks() {}

    /** The smallest of 1, 2 and 5 times a power of ten that is at least this large. */
    static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * power >= least * (1 - 1e-9))
                        .findFirst()
                        .orElse(10);
    }

    static List<Tick> linear(double low, double high, double step) {
        double first = Math.ceil(low / step - 1e-9);
        int count = (int) (Math.floor(high / step + 1e-9) - first) + 1;
        return IntStream.range(0, count)
                .mapToObj(i -> new Tick((first + i) * step, label((first + i) * step, step)))
                .toList();
    }

    /** At most about so many; a range within one decade gets linear ticks. */
    static List<Tick> logarithmic(double low, double high, int most) {
        double decades = Math.log10(high / low);
        if (decades < 0.8) {
            return linear(low, high, roundStep((high - low) / most));
        }
        double[] factors = 3 * decades <= most + 1
                ? new double[] {1, 2, 5}
                : 2 * decades <= most + 1 ? new double[] {1, 3} : new double[] {1};
        int stride = (int) Math.ceil(decades / most);
        return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                .filter(exponent -> exponent % stride == 0)
                .boxed()
                .flatMap(exponent -> Arrays.stream(factors).mapToObj(factor -> factor * Math.pow(10, exponent)))
                .filter(value -> value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9))
                .map(value -> new Tick(value, label(value, value)))
                .toList();
    }

    /** Negative for a multiple of ten. */
    static int decimals(double value) {
        return new BigDecimal(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .scale();
    }

    /** With as many decimals as the step has, and a true minus sign. */
    static String label(double value, double step) {
        int decimals = decimals(step);
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        if (rounded.signum() == 0) {
            return "0";
        }
        boolean extreme = Math.abs(value) >= 1e6 || (Math.abs(value) < 1e-3 && decimals > 4);
        BigDecimal brief = rounded.stripTrailingZeros();
        int exponent = brief.precision() - brief.scale() - 1;
        String text = extreme
                ? brief.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
                : rounded.toPlainString();
        return text.replace('-', '−');
    }
}
