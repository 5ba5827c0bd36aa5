package org.paleofield.io.table.internal.unit;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Units of depth, height and precipitation: a length, perhaps with a datum or a period. Each is NaN if not understood. */
public final class Lengths {
    private static final Map<String, Double> MILLIMETRES = Map.of(
            "mm|millimet(er|re)s?", 1.0,
            "cm|centimet(er|re)s?|cmb[sl]f", 10.0,
            "m|met(er|re)s?|mb[sl]f|mcd|masl", 1000.0,
            "km|kilomet(er|re)s?", 1e6,
            "inch(es)?", 25.4,
            "ft|feet|foot", 304.8);
    private static final Map<String, Double> PER_YEAR =
            Map.of("a|y|yrs?|years?|annum", 1.0, "mon|months?", 12.0, "d|days?", 365.25);
    private static final Pattern BELOW = Pattern.compile(
            "|b[sl]f|composite|ccsf|below( the)? (surface|sea ?floor|lake ?floor|sediment surface|core top)");
    private static final Pattern ABOVE = Pattern.compile("|a ?m? ?s ?l|above( mean)? sea level");

    private Lengths() {}

    /** How many centimetres a unit of depth is. */
    public static double centimetres(String unit) {
        List<String> words = Words.of(unit);
        return BELOW.matcher(rest(words)).matches() ? find(MILLIMETRES, Words.at(words, 0)) / 10 : Double.NaN;
    }

    /** How many metres above sea level a unit of elevation is; negative if it counts downwards. */
    public static double metres(String unit) {
        List<String> words = Words.of(unit);
        double sign = ABOVE.matcher(rest(words)).matches()
                ? 1
                : rest(words).matches("b ?s ?l|below sea level") ? -1 : Double.NaN;
        return sign * find(MILLIMETRES, Words.at(words, 0)) / 1000;
    }

    /** How many millimetres a year a unit of precipitation is. A mere amount is understood only of an annual variable. */
    public static double millimetresPerYear(String unit, boolean annual) {
        List<String> words = Words.of(unit);
        String rest = rest(words);
        String period = rest.replaceFirst("^(/|per) | inverse$", "");
        double times =
                rest.isEmpty() ? (annual ? 1 : Double.NaN) : period.equals(rest) ? Double.NaN : find(PER_YEAR, period);
        return times * find(MILLIMETRES, Words.at(words, 0));
    }

    private static String rest(List<String> words) {
        return String.join(" ", words.subList(Math.min(1, words.size()), words.size()));
    }

    private static double find(Map<String, Double> spellings, String word) {
        return spellings.entrySet().stream()
                .filter(entry -> word.matches(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
