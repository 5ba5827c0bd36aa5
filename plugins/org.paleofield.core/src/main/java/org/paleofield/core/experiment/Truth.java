package org.paleofield.core.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.math.Sorting;

/** One true variable: a map, or maps through time between which it changes linearly. */
final class Truth {

    private final Field field;

    /** Years BP, ascending; none for a single map. */
    private final double[] ages;

    /** The layer of each age. */
    private final int[] layers;

    Truth(Field field) {
        this.field = field;
        List<Axis> varying =
                field.axes().stream().filter(axis -> axis.size() > 1).toList();
        if (varying.size() > 1 || !varying.stream().allMatch(Truth::isTime)) {
            throw new InputException(
                    "The true '" + field.name() + "' varies by "
                            + String.join(
                                    " and ", varying.stream().map(Axis::name).toList())
                            + ", and a proxy sees one value for each age.",
                    "Reduce it with Derive Climate Variables, or leave it out of the network.");
        }
        double[] given = varying.stream()
                .flatMapToDouble(axis ->
                        Arrays.stream(axis.values()).map(t -> axis.name().equals(Axis.TIME) ? Axis.ageOf(t) : t + 0.0))
                .toArray();
        layers = Sorting.order(given);
        ages = Sorting.gather(given, layers);
    }

    String name() {
        return field.name();
    }

    String unit() {
        return field.unit();
    }

    boolean changes() {
        return ages.length > 0;
    }

    double[] ages() {
        return ages.clone();
    }

    /** The nearest age that the truth covers. */
    double clamp(double age) {
        return changes() ? Math.max(ages[0], Math.min(ages[ages.length - 1], age)) : age;
    }

    boolean exists(int cell) {
        return IntStream.range(0, field.layers()).anyMatch(layer -> !Double.isNaN(field.value(layer, cell)));
    }

    /** NaN where the cell is masked, and outside the ages that the truth covers. */
    double at(int cell, double age) {
        if (!changes()) {
            return field.value(0, cell);
        }
        int found = Arrays.binarySearch(ages, age + 0.0);
        if (found >= 0) {
            return field.value(layers[found], cell);
        }
        int after = -found - 1;
        if (after == 0 || after == ages.length) {
            return Double.NaN;
        }
        double share = (age - ages[after - 1]) / (ages[after] - ages[after - 1]);
        return (1 - share) * field.value(layers[after - 1], cell) + share * field.value(layers[after], cell);
    }

    private static boolean isTime(Axis axis) {
        return axis.name().equals(Axis.AGE) || axis.name().equals(Axis.TIME);
    }
}
