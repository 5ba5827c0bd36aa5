package org.paleofield.io.table.internal.unit;

import java.util.List;
import java.util.regex.Pattern;

/** Which way a unit of latitude or longitude counts. */
public enum Hemisphere {
    /** North or east is positive, or the unit leaves it to the values' signs. */
    POSITIVE,
    NEGATIVE,
    UNKNOWN;

    private static final Pattern DEGREES =
            Pattern.compile("°|o|d+|dms|deg|degrees?|dec|decimal|in|wgs|84|1984|/|or|unitless");

    /** Of the words that follow the name, such as "°W", "degrees_south" or "N/S". */
    public static Hemisphere of(List<String> words, boolean latitude) {
        String positive = latitude ? "(deg(rees?)?|o)?(n|north)" : "(deg(rees?)?|o)?(e|east)";
        String negative = latitude ? "(deg(rees?)?|o)?(s|south)" : "(deg(rees?)?|o)?(w|west)";
        boolean signed = words.contains("negative");
        if (!words.stream()
                .allMatch(word -> DEGREES.matcher(word).matches()
                        || word.matches(positive)
                        || word.matches(negative)
                        || word.equals("positive")
                        || word.equals("negative"))) {
            return UNKNOWN;
        }
        boolean up = words.stream().anyMatch(word -> word.matches(positive));
        boolean down = words.stream().anyMatch(word -> word.matches(negative));
        if (signed && up && !down) {
            return NEGATIVE;
        }
        return down && !up && !signed ? NEGATIVE : POSITIVE;
    }
}
