package org.paleofield.io.internal.netcdf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;

/** Decodes a time coordinate into decimal years, or into ages where it counts back from the present. */
final class TimeUnits {
    private static final Pattern SINCE = Pattern.compile(
            "(\\w+) (?:since|after|from) ([+-]?\\d{1,7})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?(?:[ t]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
                    + " ?(?:z|utc|gmt|([+-]?)(\\d\\d?)(?::?(\\d\\d))?)?");
    private static final double LONGEST_YEARS = 1e8;

    private TimeUnits() {}

    /** Empty if the unit is not one of time. */
    static Optional<Axis> decode(Variable time, double[] values, Monitor monitor) {
        String unit = Text.key(time.text("units"));
        Matcher since = SINCE.matcher(unit);
        if (since.matches()) {
            return Optional.of(since(since, time, values, monitor));
        }
        if (unit.startsWith("day as %y%m%d")) {
            Calendar days = Calendar.of(time);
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
        return AgeUnits.decode(time.text("units"), values, monitor);
    }

    /** Whether the run repeats one time of the year, which its unit gives. */
    static boolean isPerpetual(Variable time) {
        return Text.key(time.text("calendar")).equals("none")
                && PaleoCalendar.of(time).isEmpty();
    }

    private static Axis since(Matcher since, Variable time, double[] values, Monitor monitor) {
        String step = since.group(1).replaceFirst("(?<=..)s$", "");
        long month = 12 * Long.parseLong(since.group(2)) + (long) number(since, 3, 1) - 1;
        Calendar calendar = Calendar.of(time);
        double zone = ("-".equals(since.group(8)) ? -1 : 1) * (number(since, 9, 0) + number(since, 10, 0) / 60);
        double start = calendar.day(month, (int) number(since, 4, 1))
                + (number(since, 5, 0) - zone + number(since, 6, 0) / 60 + number(since, 7, 0) / 3600) / 24;
        if (isPerpetual(time)) {
            monitor.note(
                    "The calendar is 'none': the run stays on one day of the year, and every step was dated on that day.");
            return time(
                    IntStream.range(0, values.length).asDoubleStream().toArray(),
                    index -> calendar.year(Math.floor(start) + index / values.length),
                    1);
        }
        double multiple = step.matches("k(a|yr?)|kiloyear") ? 1000 : 1;
        boolean years = multiple > 1 || step.matches("year|yr|common_year|a");
        if (years
                && calendar.year(start) == 1950
                && Arrays.stream(values).anyMatch(value -> multiple * value < AgeUnits.FUTURE)) {
            monitor.note("The years since 1950 were read as ages BP.");
            return Axis.ages(
                    Arrays.stream(values).map(value -> 0.0 - multiple * value).toArray());
        }
        if (years || step.matches("month|mon")) {
            // These count the calendar's own months and years, as the programs that write them mean it.
            return time(values, value -> calendar.year(start) + (years ? multiple * value : value / 12), 1);
        }
        double days = days(step);
        if (Double.isNaN(days)) {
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

    /** NaN for a step that is not known. */
    private static double days(String step) {
        return switch (step) {
            case "week" -> 7;
            case "day", "d" -> 1;
            case "hour", "hr", "h" -> 1 / 24.0;
            case "minute", "min" -> 1 / 1440.0;
            case "second", "sec", "s" -> 1 / 86400.0;
            case "millisecond", "msec", "ms" -> 1e-3 / 86400;
            case "microsecond", "usec", "us" -> 1e-6 / 86400;
            case "nanosecond", "nsec", "ns" -> 1e-9 / 86400;
            default -> Double.NaN;
        };
    }

    private static double number(Matcher matcher, int group, double otherwise) {
        return matcher.group(group) == null ? otherwise : Double.parseDouble(matcher.group(group));
    }
}
