package org.paleofield.io.table.internal.sheet;

import java.util.regex.Pattern;

/** Keeps text from being run as a formula when a CSV file is opened in a spreadsheet. */
public final class Formulas {
    private static final Pattern FORMULA = Pattern.compile("'*+(?:\\s*+[=+\\-@]|[\\t\\r])");
    /** Where the list separator is not the comma, a spreadsheet starts a new cell at these, even inside quotes. */
    private static final Pattern INNER = Pattern.compile("([;\\t])(?='*+[ \"]*+[=+\\-@])");

    private static final Pattern GUARDED_INNER = Pattern.compile("([;\\t])'(?='*+[ \"]*+[=+\\-@])");

    private Formulas() {}

    public static String guard(String text) {
        String inner = INNER.matcher(text).replaceAll("$1'");
        return FORMULA.matcher(text).lookingAt() ? "'" + inner : inner;
    }

    public static String unguard(String text) {
        if (text.indexOf('\'') < 0) {
            return text;
        }
        String inner = GUARDED_INNER.matcher(text).replaceAll("$1");
        return inner.startsWith("'") && FORMULA.matcher(inner).lookingAt() ? inner.substring(1) : inner;
    }
}
