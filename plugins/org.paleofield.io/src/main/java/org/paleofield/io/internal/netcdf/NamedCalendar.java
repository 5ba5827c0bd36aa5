package org.paleofield.io.internal.netcdf;

import java.util.Locale;
import org.paleofield.core.InputException;

/** The calendars that the CF conventions name. */
enum NamedCalendar implements Calendar {
    /** Julian until 4 October 1582, and Gregorian from the next day, 15 October. */
    STANDARD,
    GREGORIAN,
    JULIAN,
    NO_LEAP,
    ALL_LEAP,
    DAYS_360;

    private static final int[] DAYS_BEFORE = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};

    static NamedCalendar of(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "", "standard", "gregorian" -> STANDARD;
            case "proleptic_gregorian", "utc", "tai", "none" -> GREGORIAN;
            case "julian" -> JULIAN;
            case "noleap", "no_leap", "365_day", "365_days", "365" -> NO_LEAP;
            case "all_leap", "366_day", "366_days" -> ALL_LEAP;
            case "360_day", "360_days", "360" -> DAYS_360;
            default ->
                throw new InputException(
                        "The calendar '" + name + "' has no known dates.",
                        "Set the time's calendar attribute to a CF calendar, such as noleap, or give its month_lengths.");
        };
    }

    @Override
    public double day(long month, int dayOfMonth) {
        long year = Math.floorDiv(month, 12);
        int inYear = Math.floorMod(month, 12);
        long leapYear = inYear < 2 ? year - 1 : year;
        long common = 365 * year + DAYS_BEFORE[inYear] + dayOfMonth;
        long julian = common + Math.floorDiv(leapYear, 4) - 2;
        long gregorian = julian + 2 - Math.floorDiv(leapYear, 100) + Math.floorDiv(leapYear, 400);
        long day =
                switch (this) {
                    case STANDARD -> 32 * month + dayOfMonth < 32 * (12 * 1582 + 9) + 15 ? julian : gregorian;
                    case GREGORIAN -> gregorian;
                    case JULIAN -> julian;
                    case NO_LEAP -> common;
                    case ALL_LEAP -> common + leapYear;
                    case DAYS_360 -> 30 * month + dayOfMonth;
                };
        return (double) day;
    }
}
