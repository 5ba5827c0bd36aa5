package org.paleofield.io.internal.netcdf;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;

/**
 * A calendar that a file defines by the lengths of its months, as for another orbit (CF 1.8, section 4.4.1).
 *
 * @param leapYear any one of the leap years, which come every four years; empty if there are none
 * @param leapMonth the month, from 0, that has a day more in those
 */
record PaleoCalendar(List<Double> monthLengths, OptionalLong leapYear, int leapMonth) implements Calendar {
    private static final String LENGTHS = "month_lengths";

    /** Empty if the coordinate states no lengths. */
    static Optional<PaleoCalendar> of(Variable time) {
        List<Double> lengths = time.values(LENGTHS);
        if (lengths.isEmpty() && time.text(LENGTHS).isEmpty()) {
            return Optional.empty();
        }
        int leapMonth = (int) time.first("leap_month", 2) - 1;
        if (lengths.size() != 12
                || !lengths.stream().allMatch(days -> days >= 1 && days <= 366)
                || leapMonth < 0
                || leapMonth > 11) {
            throw new InputException(
                    "The calendar of '" + time.name() + "' is not one of twelve months.",
                    "Give month_lengths twelve numbers of days, and any leap_month a number from 1 to 12.");
        }
        return Optional.of(new PaleoCalendar(
                lengths,
                time.values("leap_year").stream().mapToLong(Double::longValue).findFirst(),
                leapMonth));
    }

    @Override
    public double day(long month, int dayOfMonth) {
        long year = Math.floorDiv(month, 12);
        int inYear = Math.floorMod(month, 12);
        long leapDays = leapYear.isEmpty()
                ? 0
                : Math.floorDiv((inYear > leapMonth ? year : year - 1) - leapYear.getAsLong(), 4);
        return (double) year * daysBefore(12) + daysBefore(inYear) + (double) leapDays + dayOfMonth;
    }

    /** The mean lengths of the months, as a field's attribute holds them. */
    String meanLengths() {
        return IntStream.range(0, 12)
                .mapToObj(
                        m -> Double.toString(monthLengths.get(m) + (m == leapMonth && leapYear.isPresent() ? 0.25 : 0)))
                .collect(Collectors.joining(" "));
    }

    private double daysBefore(int month) {
        double days = 0;
        for (int m = 0; m < month; m++) {
            days += monthLengths.get(m);
        }
        return days;
    }
}
