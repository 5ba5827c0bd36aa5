package org.paleofield.core.model.reduced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;

/** A choice of calendar years, written like "1854-1900, 1950, 1970-2013". What no choice means is for its user to say. */
public record Years(String text) {
    public static final Years UNSET = new Years("");

    private static final Pattern RUN = Pattern.compile("(-?\\d{1,6})(?:\\s*[-–]\\s*(-?\\d{1,6}))?");

    public Years {
        text = text.strip();
        runs(text);
    }

    /** Ascending years, written as briefly as possible. */
    static Years of(int[] years) {
        List<String> runs = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < years.length; i++) {
            if (i + 1 == years.length || years[i + 1] != years[i] + 1) {
                runs.add(first == i ? Integer.toString(years[i]) : years[first] + "-" + years[i]);
                first = i + 1;
            }
        }
        return new Years(String.join(", ", runs));
    }

    /** The chosen ones among the years that there are, or the fallback if none is chosen. */
    int[] select(int[] available, int[] fallback) {
        List<Run> runs = runs(text);
        for (Run run : runs) {
            if (run.first < available[0]
                    || run.last > available[available.length - 1]
                    || Arrays.stream(available).noneMatch(run::holds)) {
                throw new InputException(
                        "The instrumental field does not cover " + run.text + "; it has " + of(available).text + ".",
                        "Choose years among those.");
            }
        }
        return runs.isEmpty()
                ? fallback
                : Arrays.stream(available)
                        .filter(year -> runs.stream().anyMatch(run -> run.holds(year)))
                        .toArray();
    }

    private static List<Run> runs(String text) {
        return Arrays.stream(text.split("[,;]", -1))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(Years::run)
                .toList();
    }

    private static Run run(String entry) {
        Matcher matcher = RUN.matcher(entry);
        if (matcher.matches()) {
            int first = Integer.parseInt(matcher.group(1));
            int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
            if (first <= last) {
                return new Run(entry, first, last);
            }
        }
        throw new InputException(
                "'" + entry + "' is not a year or a span of years.",
                "Write them like 1950, 1970-2013, with the earlier year of a span first.");
    }

    private record Run(String text, int first, int last) {
        boolean holds(int year) {
            return year >= first && year <= last;
        }
    }
}
