package org.paleofield.core.data;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a depth of water, or its mass on a square metre, in a time. A kilogram there is a millimetre. */
final class WaterRate {
    static final double DAYS_PER_YEAR = 365.25;

    private static final Pattern RATE = Pattern.compile(
            "(?<amount>mm|millimet(?:er|re)s?|cm|centimet(?:er|re)s?|m|met(?:er|re)s?|in|inch|inches|k?g(?:m-2|/m2))"
                    + "(?:ofwater(?:equivalent)?|h2o)?"
                    + "(?:(?:/|per)(?<divisor>[a-z]+)|(?<factor>[a-z]+)-1)");

    private WaterRate() {}

    /** How many millimetres a year the unit is; empty unless all of it is understood. */
    static OptionalDouble of(String unit) {
        Matcher rate = RATE.matcher(unit.toLowerCase(Locale.ROOT).replaceAll("[\\s_.^*]", ""));
        if (!rate.matches()) {
            return OptionalDouble.empty();
        }
        double perYear = perYear(rate.group(rate.group("divisor") != null ? "divisor" : "factor"));
        return Double.isNaN(perYear)
                ? OptionalDouble.empty()
                : OptionalDouble.of(millimetres(rate.group("amount")) * perYear);
    }

    private static double millimetres(String amount) {
        if (amount.matches("m|met.*")) {
            return 1000;
        }
        return switch (amount.charAt(0)) {
            case 'c' -> 10;
            case 'i' -> 25.4;
            case 'g' -> 0.001;
            default -> 1;
        };
    }

    private static double perYear(String time) {
        return switch (time) {
            case "s", "sec", "second" -> 86400 * DAYS_PER_YEAR;
            case "h", "hr", "hour" -> 24 * DAYS_PER_YEAR;
            case "d", "day" -> DAYS_PER_YEAR;
            case "mon", "month" -> 12;
            case "a", "y", "yr", "year" -> 1;
            default -> Double.NaN;
        };
    }
}
