package org.paleofield.io.table.internal.unit;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a header or a unit into lower-case words, numbers and signs, however it is punctuated or run together. */
public final class Words {
    private static final List<Rewrite> REWRITES = List.of(
            new Rewrite("(?i)(?<!\\d)14[ _.-]?c(?!al)|c[ _.-]?14(?!\\d)", " radiocarbon "),
            new Rewrite("(?i)b2k(a|yr?)?(?![a-z])", " before 2000 "),
            new Rewrite("(?<=\\p{Ll})(?=\\p{Lu})|(?<=AD|BP|CE|BC)(?=\\p{Ll})", " "),
            new Rewrite("(?i)(?<![a-z])b[ .]+c[ .]+e(?![a-z])", "bce"),
            new Rewrite("(?i)(?<![a-z])(?:(b)[ .]+([pc])|(a)[ .]+(d)|(c)[ .]+(e))(?![a-z])", "$1$2$3$4$5$6"),
            new Rewrite("(?i)(?<![a-z])(?:not|non|un)[ _.-]*(cal)", "un$1"),
            new Rewrite("\\+ ?/? ?-", "±"),
            new Rewrite("(?<=\\d)[,'](?=000)", ""),
            new Rewrite("(?i)(?<!\\d)(?:10 ?(?:\\^|\\*\\*) ?|1e\\+?0?)3(?!\\d)", " 1000 "),
            new Rewrite("(?i)(?<!\\d)(?:10 ?(?:\\^|\\*\\*) ?|1e\\+?0?)6(?!\\d)", " 1000000 "),
            new Rewrite("(?<=\\p{L}) ?(?:\\^|\\*\\*)?[-−]1(?![\\d.])", " inverse "));
    private static final Pattern WORD = Pattern.compile("σ|[\\p{L}&&[^σ]]+|\\d+(\\.\\d+)?|[%‰±/°^<>]");
    /** Units that are written as one word, such as "calkyrbp". */
    private static final Pattern RUN_TOGETHER = Pattern.compile(
            "(age)?(uncal|cal|rc)?(ka|ma|k(?=cal|y|bp)|m(?=y)|kilo|mega|a(?=bp))?(cal)?(years?|yrs?|y)?(cal)?(bp|ad|ce|bce?)?");

    private Words() {}

    private record Rewrite(Pattern pattern, String replacement) {
        Rewrite(String pattern, String replacement) {
            this(Pattern.compile(pattern), replacement);
        }
    }

    public static List<String> of(String header) {
        String text = Normalizer.normalize(
                header.replace("10³", "10^3").replace("10⁶", "10^6").replace('º', '°'), Normalizer.Form.NFKC);
        for (Rewrite rewrite : REWRITES) {
            text = rewrite.pattern.matcher(text).replaceAll(rewrite.replacement);
        }
        List<String> words = new ArrayList<>();
        for (MatchResult word :
                WORD.matcher(text.toLowerCase(Locale.ROOT)).results().toList()) {
            Matcher parts = RUN_TOGETHER.matcher(word.group());
            if (!parts.matches() || word.group().equals("may")) {
                words.add(word.group());
                continue;
            }
            for (int g = 1; g <= parts.groupCount(); g++) {
                if (parts.group(g) != null) {
                    words.add(parts.group(g).equals("m") ? "mega" : parts.group(g));
                }
            }
        }
        return words;
    }

    /** NaN for a word or a sign. */
    static double number(String word) {
        return !word.isEmpty() && word.charAt(0) >= '0' && word.charAt(0) <= '9'
                ? Double.parseDouble(word)
                : Double.NaN;
    }

    /** Empty beyond either end. */
    static String at(List<String> words, int position) {
        return position >= 0 && position < words.size() ? words.get(position) : "";
    }
}
