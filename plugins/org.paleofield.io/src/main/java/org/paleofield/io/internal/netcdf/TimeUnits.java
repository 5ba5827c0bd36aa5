package org.paleofield.io.internal.netcdf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;

/** Decodes a time coordinate into decimal years, or into ages where it counts back from the present. */
final class TimeUnits {
    private static final Pattern SINCE = Pattern.compile(
            "(\\w+) (?:since|after|from) ([+-]?\\d{1,7})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?(?:[ t]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
                    + " ?(?:z|utc|gmt|([+-]?)(\\d\\d?)(?::?(\\d\\d))?)?");
    private static final Pattern BEFORE = Pattern.compile(
            "(?:cal(?:endar|\\.)? )?(ka|kyrs?|ky|years?|yrs?|a)?[ _]?(bp|b\\.p\\.|before[ _]present|before 1950|ago|b2k)?(?: \\(1950\\))?");
    private static final Map<String, Double> DAYS = Map.of(
            "day",
            1.0,
            "d",
            1.0,
            "hour",
            1 / 24.0,
            "hr",
            1 / 24.0,
            "h",
            1 / 24.0,
            "minute",
            1 / 1440.0,
            "min",
            1 / 1440.0,
            "second",
            1 / 86400.0,
            "sec",
            1 / 86400.0,
            "s",
            1 / 86400.0);
    private static final double LONGEST_YEARS = 1e8;
    /** An age this far after 1950 is in the future, so the axis must count forward. */
    private static final double FUTURE = -200;

    private TimeUnits() {}

    /** Empty if the unit is not one of time. */
    static Optional<Axis> decode(String stated, String calendar, double[] values, Monitor monitor) {
        String unit = Text.key(stated);
        Matcher since = SINCE.matcher(unit);
        if (since.matches()) {
            return Optional.of(since(since, calendar, values, monitor));
        }
        if (unit.startsWith("day as %y%m%d")) {
            Calendar days = Calendar.of(calendar);
            return Optional.of(time(
                    values,
                    date -> {
                        long digits = (long) Math.abs(date);
                        long month = 12 * (long) (date / 10_000) + digits / 100 % 100 - 1;
                        return days.year(days.day(month, (int) (digits % 100)) + Math.abs(date) % 1);
                    },
                    10_000));
        }
        if (unit.matches("(years?|yrs?)( (ce|ad)| as %y.*)?|ce|ad")) {
            return Optional.of(time(values, year -> year, 1));
        }
        Matcher before = BEFORE.matcher(unit);
        if (unit.isEmpty() || !before.matches() || (!unit.contains("k") && before.group(2) == null)) {
            return Optional.empty();
        }
        double factor = before.group(1) != null && before.group(1).startsWith("k") ? 1000 : 1;
        DoubleSummaryStatistics span =
                Arrays.stream(values).map(value -> factor * value).summaryStatistics();
        boolean forward = span.getMin() < FUTURE && span.getMax() < -FUTURE;
        if (forward) {
            monitor.note("The times in '" + stated + "' are negative and were read as that long before the present.");
        }
        double shift = unit.endsWith("b2k") ? 50 : 0;
        return Optional.of(Axis.ages(Arrays.stream(values)
                .map(value -> 0.0 + tidy((forward ? -factor : factor) * value - shift, factor))
                .toArray()));
    }

    private static Axis since(Matcher since, String calendarName, double[] values, Monitor monitor) {
        String step = since.group(1).replaceFirst("(?<=.)s$", "");
        long month = 12 * Long.parseLong(since.group(2)) + (long) number(since, 3, 1) - 1;
        Calendar calendar = Calendar.of(calendarName);
        double zone = ("-".equals(since.group(8)) ? -1 : 1) * (number(since, 9, 0) + number(since, 10, 0) / 60);
        double start = calendar.day(month, (int) number(since, 4, 1))
                + (number(since, 5, 0) - zone + number(since, 6, 0) / 60 + number(since, 7, 0) / 3600) / 24;
        boolean years = step.matches("year|yr|common_year|a");
        if (years && calendar.year(start) == 1950 && Arrays.stream(values).anyMatch(value -> value < FUTURE)) {
            monitor.note("The years since 1950 were read as ages BP.");
            return Axis.ages(Arrays.stream(values).map(value -> 0.0 - value).toArray());
        }
        if (years || step.matches("month|mon")) {
            // These count the calendar's own months and years, as the programs that write them mean it.
            return time(values, value -> calendar.year(start) + (years ? value : value / 12), 1);
        }
        Double days = DAYS.get(step);
        if (days == null) {
            throw new InputException(
                    "Time is counted in '" + since.group(1) + "'.",
                    "State it in days, hours, months or years since a date.");
        }
        return time(values, value -> calendar.year(start + value * days), 365 / days);
    }

    private static Axis time(double[] values, DoubleUnaryOperator year, double perYear) {
        if (Arrays.stream(values).anyMatch(value -> !(Math.abs(value) < LONGEST_YEARS * perYear))) {
            throw new InputException(
                    "Some times are missing or impossible.", "Check the time coordinate with ncdump -v time.");
        }
        return Axis.of(Axis.TIME, "year", Arrays.stream(values).map(year).toArray());
    }

    /** Takes off the error of multiplying a decimal by 1000. */
    private static double tidy(double years, double factor) {
        return factor == 1 ? years : Math.rint(years * 1e6) / 1e6;
    }

    private static double number(Matcher matcher, int group, double otherwise) {
        return matcher.group(group) == null ? otherwise : Double.parseDouble(matcher.group(group));
    }
}
