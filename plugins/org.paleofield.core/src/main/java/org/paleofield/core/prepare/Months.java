package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;

/** A field read as monthly maps: a series with a time or an age axis, or a climatology with a month axis. */
final class Months {
    /** The mean lengths of January to December, which come to 365.25. */
    private static final double[] DAYS = {31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    private final Field field;
    private final boolean series;
    private final boolean aged;
    private final double[] lengths;
    private final List<Axis> others;
    /** By position on the other axes, then by step. */
    private final int[][] layers;
    /** The steps in each month, which is numbered 12 * year + the month from 0; more than one if the data are daily. */
    private final TreeMap<Integer, List<Integer>> steps = new TreeMap<>();

    private Months(Field field, Axis axis) {
        this.field = field;
        series = !axis.name().equals(Axis.MONTH);
        aged = axis.name().equals(Axis.AGE);
        lengths = lengths(field);
        others = Layers.without(field.axes(), axis.name());
        layers = Layers.along(field.axes(), axis);
        for (int step = 0; step < axis.size(); step++) {
            steps.computeIfAbsent(monthOf(axis, step), month -> new ArrayList<>())
                    .add(step);
        }
    }

    /** Empty unless the field resolves the months. */
    static Optional<Months> of(Field field) {
        return field.axis(Axis.MONTH)
                .or(() -> Layers.steps(field).filter(Months::resolvesMonths))
                .map(axis -> new Months(field, axis));
    }

    static boolean resolvesMonths(Axis axis) {
        return axis.hasMonthlyAges()
                || (axis.name().equals(Axis.TIME)
                        && Arrays.stream(axis.values()).anyMatch(year -> year != Math.rint(year)));
    }

    static int monthOf(Axis axis, int step) {
        return switch (axis.name()) {
            case Axis.TIME -> (int) Math.floor(12 * axis.value(step) + 1e-6);
            case Axis.AGE -> (int) Math.floor(12 * Axis.yearOf(axis.value(step)) + 1e-6);
            default -> (int) axis.value(step) - 1;
        };
    }

    /** Today's, unless the field states twelve of its own. */
    private static double[] lengths(Field field) {
        String stated = field.attributes().getOrDefault(Field.MONTH_LENGTHS, "");
        return stated.matches("([1-9]\\d*(\\.\\d+)?( |$)){12}")
                ? Stream.of(stated.split(" ", -1))
                        .limit(12)
                        .mapToDouble(Double::parseDouble)
                        .toArray()
                : DAYS;
    }

    double days(int month) {
        return lengths[Math.floorMod(month, 12)];
    }

    /** Whole years, dated as the series is. A year's age is that of its first day. */
    Axis years(int[] years) {
        return aged
                ? Axis.ages(Arrays.stream(years).mapToDouble(Axis::ageOf).toArray())
                : Axis.of(
                        Axis.TIME, "year", Arrays.stream(years).asDoubleStream().toArray());
    }

    static Axis axis() {
        return Axis.of(
                Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
    }

    Field field() {
        return field;
    }

    boolean isSeries() {
        return series;
    }

    List<Axis> others() {
        return others;
    }

    int first() {
        return steps.firstKey();
    }

    int last() {
        return steps.lastKey();
    }

    boolean has(int month) {
        return steps.containsKey(month);
    }

    boolean hasCalendarMonth(int month) {
        return steps.keySet().stream().anyMatch(each -> Math.floorMod(each - month, 12) == 0);
    }

    /** The map of one month of the series; all NaN if there is none. */
    double[] map(int group, int month) {
        return Layers.mean(
                field,
                steps.getOrDefault(month, List.of()).stream()
                        .mapToInt(step -> layers[group][step])
                        .toArray());
    }

    /** The mean map of a calendar month over the years that have it. */
    double[] normal(int group, int month) {
        return Layers.mean(
                field,
                steps.entrySet().stream()
                        .filter(entry -> Math.floorMod(entry.getKey() - month, 12) == 0)
                        .flatMap(entry -> entry.getValue().stream())
                        .mapToInt(step -> layers[group][step])
                        .toArray());
    }

    /** The twelve normals, on a month axis after the others. */
    Field climatology() {
        List<Axis> axes = Stream.concat(others.stream(), Stream.of(axis())).toList();
        return field.withValues(
                axes,
                IntStream.range(0, 12 * layers.length)
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(normal(i / 12, i % 12)))
                        .toArray());
    }
}
