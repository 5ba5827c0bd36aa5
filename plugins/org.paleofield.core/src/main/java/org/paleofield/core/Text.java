package org.paleofield.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and lists as they are written in messages, the same in every locale. */
public final class Text {
    private static final int MOST_LISTED = 8;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private Text() {}

    /** Three significant digits, or the whole number if that is longer. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (Math.abs(value) >= 100) {
            return fixed(value, 0);
        }
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** A coordinate, with up to four decimals. */
    public static String degrees(double angle) {
        return new BigDecimal(fixed(angle, 4)).stripTrailingZeros().toPlainString();
    }

    /** A fraction as a percentage, such as "90.5 %". */
    public static String percent(double fraction) {
        return number(100 * fraction) + " %";
    }

    /** The first few items and how many more there are. */
    public static String list(Collection<?> items) {
        String first = items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > MOST_LISTED ? first + " and " + (items.size() - MOST_LISTED) + " more" : first;
    }

    /** "1 site" or "3 sites". */
    public static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** The form in which names are compared: lower case, with runs of space as one and none at the ends. */
    public static String key(String name) {
        return SPACES.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }
}
