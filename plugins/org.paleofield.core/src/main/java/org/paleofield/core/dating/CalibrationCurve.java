package org.paleofield.core.dating;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;

/** The radiocarbon age that belongs to each calendar age, with its error. It is linear between its rows. */
public final class CalibrationCurve {
    private static final double LONGEST = 1_000_000;

    /** For dates that are calendar ages already. */
    public static final CalibrationCurve CALENDAR =
            new CalibrationCurve("calendar", new double[] {0, 1}, new double[] {0, 1}, new double[2]);

    private final String name;
    private final double[] ages;
    private final double[] means;
    private final double[] sds;

    /** The last row at or before each whole year from the first, which spares the sampler a search. */
    private final int[] rowOfYear;

    private CalibrationCurve(String name, double[] ages, double[] means, double[] sds) {
        this.name = name;
        this.ages = ages;
        this.means = means;
        this.sds = sds;
        rowOfYear = new int[(int) (oldest() - youngest()) + 1];
        int row = 0;
        for (int year = 0; year < rowOfYear.length; year++) {
            while (row < ages.length - 2 && ages[row + 1] <= ages[0] + year) {
                row++;
            }
            rowOfYear[year] = row;
        }
    }

    /** The rows may come in any order; all three arrays are in years. */
    public static CalibrationCurve of(String name, double[] calendarAges, double[] radiocarbonAges, double[] sds) {
        for (int row = 0; row < sds.length; row++) {
            if (!Double.isFinite(calendarAges[row] + radiocarbonAges[row] + sds[row]) || sds[row] < 0) {
                throw new InputException(
                        "Row " + (row + 1) + " of the curve '" + name + "' lacks a value, or has a negative error.",
                        "Give every row a calendar age, a radiocarbon age and an error.");
            }
        }
        int[] order = Sorting.order(calendarAges);
        double[] ages = Sorting.gather(calendarAges, order);
        for (int row = 1; row < ages.length; row++) {
            if (ages[row] == ages[row - 1]) {
                throw new InputException(
                        "The curve '" + name + "' has the calendar age " + Text.number(ages[row]) + " twice.",
                        "Check that its first column is the calendar age, and give each curve a name of its own.");
            }
        }
        if (ages.length < 2 || ages[ages.length - 1] - ages[0] > LONGEST) {
            throw new InputException(
                    "The curve '" + name + "' has fewer than two rows, or spans over a million years.",
                    "Give a whole curve, in years BP.");
        }
        return new CalibrationCurve(name, ages, Sorting.gather(radiocarbonAges, order), Sorting.gather(sds, order));
    }

    /** Over the ages that all parts cover. Errors add linearly, as the published curves rest on the same tree rings. */
    static CalibrationCurve mixture(String name, List<CalibrationCurve> parts, double[] shares) {
        double[] ages = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.ages))
                .filter(age -> parts.stream().allMatch(part -> age >= part.youngest() && age <= part.oldest()))
                .sorted()
                .distinct()
                .toArray();
        DoubleUnaryOperator mean = age -> IntStream.range(0, shares.length)
                .mapToDouble(p -> shares[p] * parts.get(p).mean(age))
                .sum();
        DoubleUnaryOperator sd = age -> IntStream.range(0, shares.length)
                .mapToDouble(p -> shares[p] * parts.get(p).sd(age))
                .sum();
        return of(
                name,
                ages,
                Arrays.stream(ages).map(mean).toArray(),
                Arrays.stream(ages).map(sd).toArray());
    }

    public String name() {
        return name;
    }

    /** Whether it is {@link #CALENDAR}. */
    public boolean isCalendar() {
        return ages == CALENDAR.ages;
    }

    public double youngest() {
        return ages[0];
    }

    public double oldest() {
        return ages[ages.length - 1];
    }

    /** The radiocarbon age, mu. Beyond either end it changes by a year each year. */
    public double mean(double age) {
        return at(means, age) + Math.max(0, age - oldest()) + Math.min(0, age - youngest());
    }

    /** The error of the radiocarbon age, sigma. */
    public double sd(double age) {
        return at(sds, age);
    }

    private double at(double[] values, double age) {
        if (!(age > youngest())) {
            return values[0];
        }
        if (age >= oldest()) {
            return values[values.length - 1];
        }
        int row = rowOfYear[(int) (age - ages[0])];
        while (ages[row + 1] < age) {
            row++;
        }
        return values[row] + (values[row + 1] - values[row]) * (age - ages[row]) / (ages[row + 1] - ages[row]);
    }

    /** The youngest and the oldest calendar age between which the curve comes this many errors near a date; or none. */
    double[] reach(double radiocarbonAge, double sd, double errors) {
        int first = -1;
        int last = -1;
        for (int row = 0; row < ages.length - 1; row++) {
            double gap = Math.max(
                    Math.min(means[row], means[row + 1]) - radiocarbonAge,
                    radiocarbonAge - Math.max(means[row], means[row + 1]));
            if (gap <= 0 || gap * gap <= errors * errors * (sd * sd + sds[row] * sds[row])) {
                first = first < 0 ? row : first;
                last = row + 1;
            }
        }
        return first < 0 ? new double[0] : new double[] {ages[first], ages[last]};
    }
}
