package org.paleofield.core.data;

import java.math.BigDecimal;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Text;

/** A dimension other than latitude and longitude, with a number and a label for each position. */
public final class Axis implements Storable {
    /** Ensemble members, labelled with the models' names. */
    public static final String MEMBER = "member";
    /** Months of a climatology, from 1. */
    public static final String MONTH = "month";
    /** Decimal years of the common era, year 0 included: mid-January 1850 is 1850.04, and a yearly value is 1850. */
    public static final String TIME = "time";
    /** Calendar years before 1950. */
    public static final String AGE = "age";

    private static final double PRESENT = 1950;

    private final String name;
    private final String unit;
    private final double[] values;
    private final List<String> labels;

    private Axis(String name, String unit, double[] values, List<String> labels) {
        this.name = name;
        this.unit = unit;
        this.values = values;
        this.labels = labels;
    }

    public static Axis of(String name, String unit, double... values) {
        return new Axis(name, unit, values.clone(), List.of());
    }

    /** Named positions, numbered from 1. */
    public static Axis labelled(String name, List<String> labels) {
        return new Axis(
                name,
                "",
                IntStream.rangeClosed(1, labels.size()).asDoubleStream().toArray(),
                List.copyOf(labels));
    }

    public static Axis ages(double... yearsBp) {
        return of(AGE, "years BP", yearsBp);
    }

    /** Years of the common era, as {@link #TIME} counts them. */
    public static Axis years(double... yearsCe) {
        return of(TIME, "year", yearsCe);
    }

    /** The year of the common era of an age in years BP. */
    public static double yearOf(double ageBp) {
        return PRESENT - ageBp;
    }

    /** The age in years BP of a year of the common era. */
    public static double ageOf(double yearCe) {
        return PRESENT - yearCe;
    }

    /** Whether the axis counts years, as ages or as years of the common era. */
    public boolean isDated() {
        return !isLabelled() && (name.equals(AGE) || name.equals(TIME));
    }

    /** A position of a {@linkplain #isDated dated} axis, in years BP. */
    public double age(int position) {
        return name.equals(TIME) ? ageOf(values[position]) : values[position];
    }

    public String name() {
        return name;
    }

    public String unit() {
        return unit;
    }

    public int size() {
        return values.length;
    }

    public boolean isLabelled() {
        return !labels.isEmpty();
    }

    public double value(int position) {
        return values[position];
    }

    public double[] values() {
        return values.clone();
    }

    /** The position's name, or else its number as text. */
    public String label(int position) {
        return isLabelled()
                ? labels.get(position)
                : BigDecimal.valueOf(values[position]).stripTrailingZeros().toPlainString();
    }

    /** A position of a time axis in words: "July 1850" for the middle of a month, and otherwise the year. */
    public String date(int position) {
        double year = values[position];
        double months = Math.floor(12 * year);
        if (Math.abs(12 * year - months - 0.5) > 1e-6) {
            return new BigDecimal(Text.fixed(year, 2)).stripTrailingZeros().toPlainString();
        }
        return Month.of(Math.floorMod((long) months, 12) + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " "
                + (long) Math.floor(year);
    }

    public List<String> labels() {
        return IntStream.range(0, size()).mapToObj(this::label).toList();
    }

    /** Whether these are ages a month apart, so that {@code 1950 - age} is a decimal year as on a time axis. */
    public boolean hasMonthlyAges() {
        if (!name.equals(AGE) || size() < 2) {
            return false;
        }
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] months = IntStream.range(1, size())
                .mapToDouble(i -> 12 * (sorted[i] - sorted[i - 1]))
                .sorted()
                .toArray();
        return months[0] > 0.85 && months[months.length / 2] < 1.1;
    }

    /** The given positions, in the given order. */
    public Axis select(int... positions) {
        return isLabelled()
                ? labelled(name, Arrays.stream(positions).mapToObj(labels::get).toList())
                : of(
                        name,
                        unit,
                        Arrays.stream(positions).mapToDouble(i -> values[i]).toArray());
    }

    /** The number of combinations of positions on these axes. */
    public static int combinations(List<Axis> axes) {
        return axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact);
    }

    /** The position on each axis of one combination; the last axis varies fastest. */
    public static int[] positions(List<Axis> axes, int combination) {
        int[] positions = new int[axes.size()];
        int rest = combination;
        for (int a = axes.size() - 1; a >= 0; a--) {
            positions[a] = rest % axes.get(a).size();
            rest /= axes.get(a).size();
        }
        return positions;
    }

    @Override
    public Parts toParts() {
        return Parts.of("axis", 1)
                .with("name", name)
                .with("unit", unit)
                .with("values", values)
                .withTexts("labels", labels);
    }

    public static Axis fromParts(Parts parts) {
        parts.expect("axis", 1);
        return new Axis(parts.text("name"), parts.text("unit"), parts.numbers("values"), parts.texts("labels"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Axis that
                && name.equals(that.name)
                && unit.equals(that.unit)
                && Arrays.equals(values, that.values)
                && labels.equals(that.labels);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, unit, Arrays.hashCode(values), labels);
    }

    @Override
    public String toString() {
        return name + " [" + Text.list(labels()) + "]";
    }
}
