package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;

/** A reference reduced over time, and lined up with the field that it is a reference for. */
record Baseline(Field field) {
    /** A series becomes its climatology if the user of the reference resolves the months, and otherwise its mean. */
    static Baseline of(Field user, Field reference, double from, double to, Monitor monitor) {
        Field reduced = reference;
        Optional<Axis> steps = Layers.steps(reference);
        if (steps.isPresent()) {
            Axis axis = steps.get();
            boolean monthlyAges = axis.hasMonthlyAges();
            double[] years = Arrays.stream(axis.values())
                    .map(step ->
                            axis.name().equals(Axis.TIME) ? Math.floor(step) : monthlyAges ? Math.ceil(step) : step)
                    .toArray();
            int[] kept = IntStream.range(0, years.length)
                    .filter(i -> years[i] >= from && years[i] <= to)
                    .toArray();
            if (kept.length == 0) {
                throw new InputException(
                        "The baseline is outside the data, which span " + span(Arrays.stream(years), axis) + ".",
                        "Choose a baseline within that.");
            }
            Field period = reference.select(axis.name(), kept);
            Optional<Months> months = Months.of(period).filter(Months::isSeries).filter(series -> Months.of(user)
                    .isPresent());
            reduced = months.map(Months::climatology)
                    .orElseGet(() ->
                            Layers.meanAlong(period, period.axis(axis.name()).orElseThrow()));
            monitor.note("The reference is the mean " + (months.isPresent() ? "of each calendar month " : "") + "over "
                    + span(Arrays.stream(kept).mapToDouble(i -> years[i]), axis) + ".");
        } else if (Double.isFinite(from) || Double.isFinite(to)) {
            throw new InputException(
                    "A baseline is set, but the reference has no time or age axis.", "Empty the baseline.");
        }
        return new Baseline(reduced);
    }

    /** The axes of the result. Only when adding may the reference bring axes of its own, such as the months. */
    List<Axis> axes(Field user, boolean adding) {
        List<Axis> axes = new ArrayList<>(user.axes());
        for (Axis axis : field.axes()) {
            if (counterpart(axis, user.axes()).isEmpty()) {
                if (!adding) {
                    throw new InputException(
                            "The reference for '" + user.name() + "' has a " + axis.name()
                                    + " axis, and the variable has none.",
                            "Reduce the reference with Derive Climate Variables, or load one " + axis.name()
                                    + " of it.");
                }
                axes.add(axis);
            }
        }
        return axes;
    }

    /** The reference's layer for each layer of the result. Members are paired by name, and times with their month. */
    int[] layers(List<Axis> axes) {
        int[] layers = new int[Axis.combinations(axes)];
        for (Axis own : field.axes()) {
            Axis theirs = counterpart(own, axes).orElseThrow();
            List<String> labels = own.labels().stream().map(Text::key).toList();
            List<String> wanted = IntStream.range(0, theirs.size())
                    .mapToObj(i -> theirs.name().equals(own.name())
                            ? theirs.label(i)
                            : Integer.toString(Math.floorMod(Months.monthOf(theirs, i), 12) + 1))
                    .toList();
            int[] positions =
                    wanted.stream().map(Text::key).mapToInt(labels::indexOf).toArray();
            List<String> absent = IntStream.range(0, positions.length)
                    .filter(i -> positions[i] < 0)
                    .mapToObj(wanted::get)
                    .distinct()
                    .toList();
            if (!absent.isEmpty()) {
                throw new InputException(
                        "The reference has no " + own.name() + " " + Text.list(absent) + "; it has "
                                + Text.list(own.labels()) + ".",
                        "Add those to the reference, or leave them out in Load Climate Fields.");
            }
            int[] along = Layers.within(axes, List.of(theirs));
            Arrays.setAll(layers, layer -> layers[layer] * own.size() + positions[along[layer]]);
        }
        return layers;
    }

    private static Optional<Axis> counterpart(Axis own, List<Axis> axes) {
        return axes.stream()
                .filter(axis -> axis.name().equals(own.name()))
                .findFirst()
                .or(() -> axes.stream()
                        .filter(axis -> own.name().equals(Axis.MONTH) && Months.resolvesMonths(axis))
                        .findFirst());
    }

    private static String span(DoubleStream steps, Axis axis) {
        DoubleSummaryStatistics span = steps.summaryStatistics();
        return Text.number(span.getMin()) + " to " + Text.number(span.getMax())
                + (axis.name().equals(Axis.AGE) ? " years BP" : "");
    }
}
