package org.paleofield.core.internal.yearly;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.regression.Season;

/** A field as runs of maps, one map for each year or longer step. Of monthly maps it keeps the complete calendar years. */
public final class YearlyField {
    /** Times are rounded in files, so that New Year may be stored as just before it. */
    private static final double ROUNDING = 1e-3;

    private final Field field;
    private final int runs;
    private final int runStride;
    private final boolean monthly;

    /** Years CE, ascending; one NaN for a field without time. */
    private final double[] years;

    /** The first run's layers at each time: twelve, or one. */
    private final int[][] layers;

    private YearlyField(Field field, boolean monthly, SortedMap<Double, int[]> byYear) {
        this.field = field;
        this.monthly = monthly;
        runs = field.axis(Axis.MEMBER).map(Axis::size).orElse(1);
        runStride = field.axis(Axis.MEMBER).map(axis -> stride(field, axis)).orElse(0);
        years = byYear.keySet().stream().mapToDouble(year -> year).toArray();
        layers = byYear.values().toArray(int[][]::new);
    }

    /** The field may have a member axis, and a time or an age axis. */
    public static YearlyField of(Field field) {
        Optional<Axis> time = timeAxis(field);
        for (Axis axis : field.axes()) {
            if (axis.size() > 1 && !axis.name().equals(Axis.MEMBER) && !time.equals(Optional.of(axis))) {
                throw new InputException(
                        "The variable '" + field.name() + "' has " + axis.size() + " steps of " + axis.name()
                                + ", where only members and years can be used.",
                        "Reduce it with Derive Climate Variables, or leave it out.");
            }
        }
        SortedMap<Double, int[]> byYear = new TreeMap<>();
        if (time.isEmpty()) {
            byYear.put(Double.NaN, new int[1]);
            return new YearlyField(field, false, byYear);
        }
        boolean ages = time.get().name().equals(Axis.AGE);
        double[] times = Arrays.stream(time.get().values())
                .map(t -> ages ? Axis.yearOf(t) : t)
                .toArray();
        boolean monthly = spacing(Sorting.sorted(times)) < 0.75;
        for (int t = 0; t < times.length; t++) {
            double year = Math.floor(times[t] + ROUNDING);
            int[] own = byYear.computeIfAbsent(
                    year,
                    any -> monthly ? IntStream.generate(() -> -1).limit(12).toArray() : new int[] {-1});
            int month = monthly ? Math.min(11, (int) (12 * (times[t] + ROUNDING - year))) : 0;
            if (own[month] >= 0) {
                throw new InputException(
                        "The variable '" + field.name() + "' has several maps for one "
                                + (monthly ? "month of " : "year, ") + Text.fixed(year, 0) + ".",
                        "Give monthly or yearly means.");
            }
            own[month] = t * stride(field, time.get());
        }
        byYear.values().removeIf(months -> Arrays.stream(months).anyMatch(layer -> layer < 0));
        if (byYear.isEmpty()) {
            throw new InputException(
                    "The variable '" + field.name() + "' has no year with all twelve months.",
                    "Give monthly or yearly means.");
        }
        return new YearlyField(field, monthly, byYear);
    }

    /** The time or age axis, unless it has one position. */
    public static Optional<Axis> timeAxis(Field field) {
        return field.axis(Axis.TIME).or(() -> field.axis(Axis.AGE)).filter(axis -> axis.size() > 1);
    }

    private static int stride(Field field, Axis axis) {
        return Axis.combinations(field.axes()
                .subList(field.axes().indexOf(axis) + 1, field.axes().size()));
    }

    private static double spacing(double[] ascending) {
        return ascending.length < 2
                ? 1
                : Sorting.median(IntStream.range(1, ascending.length)
                        .mapToDouble(i -> ascending[i] - ascending[i - 1])
                        .toArray());
    }

    public int runs() {
        return runs;
    }

    public int times() {
        return years.length;
    }

    /** NaN for a field without time. */
    public double year(int time) {
        return years[time];
    }

    /** The time of a year; negative if there is none. */
    public int timeOf(double year) {
        return Arrays.binarySearch(years, year + 0.0);
    }

    /** The usual number of years from one map to the next. */
    public double spacing() {
        return spacing(years);
    }

    public boolean isMonthly() {
        return monthly;
    }

    public boolean followsAYear(int time) {
        return time > 0 && years[time - 1] == years[time] - 1;
    }

    /** The mean of a season, which must be the whole year unless the maps are monthly. NaN if a month is missing. */
    public double at(int run, int time, int cell, Season season) {
        if (!monthly) {
            return field.value(run * runStride + layers[time][0], cell);
        }
        if (season.beginsTheYearBefore() && !followsAYear(time)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int month = season.first(); month <= season.last(); month++) {
            sum += field.value(
                    run * runStride + (month < 1 ? layers[time - 1][month + 11] : layers[time][month - 1]), cell);
        }
        return sum / (season.last() - season.first() + 1);
    }
}
