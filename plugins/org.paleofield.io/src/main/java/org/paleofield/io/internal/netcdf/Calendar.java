package org.paleofield.io.internal.netcdf;

/** Turns dates into days and back. Every calendar has twelve months, and a year 0. */
interface Calendar {
    /** The one that a time coordinate states. Its own months outrank any name. */
    static Calendar of(Variable time) {
        return PaleoCalendar.of(time)
                .map(Calendar.class::cast)
                .orElseGet(() -> NamedCalendar.of(time.text("calendar")));
    }

    /** The number of a day, counted on without a gap; {@code month} is 12 * year + the month from 0. */
    double day(long month, int dayOfMonth);

    /** The decimal year of a day's number, in which each month is a twelfth. */
    default double year(double day) {
        double meanMonth = (day(12 * 400, 1) - day(0, 1)) / (12 * 400);
        long month = (long) Math.floor((day - day(0, 1)) / meanMonth);
        while (day(month, 1) > day) {
            month--;
        }
        while (day(month + 1, 1) <= day) {
            month++;
        }
        return ((double) month + (day - day(month, 1)) / (day(month + 1, 1) - day(month, 1))) / 12;
    }
}
