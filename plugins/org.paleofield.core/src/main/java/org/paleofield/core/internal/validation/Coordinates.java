package org.paleofield.core.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.data.Years;
import org.paleofield.core.posterior.Layout;

/** Finds the same position on the axes of a prediction and of its truth. */
public final class Coordinates {
    /** Coordinates closer than this are the same: a few days on an axis of years. */
    private static final double SAME = 0.01;

    private Coordinates() {}

    /** The layer that a row of a table names; a number goes to the nearest step, if it is within half a step. */
    public static OptionalInt layer(List<Axis> axes, List<Optional<Column>> columns, int row) {
        int layer = 0;
        for (int a = 0; a < axes.size(); a++) {
            Axis axis = axes.get(a);
            int position = columns.get(a)
                    .map(column -> axis.isLabelled() ? named(axis, column.text(row)) : near(axis, column.number(row)))
                    .orElse(0);
            if (position < 0) {
                return OptionalInt.empty();
            }
            layer = layer * axis.size() + position;
        }
        return OptionalInt.of(layer);
    }

    /** The table's column for each axis. Only an axis with a single position needs none. */
    public static List<Optional<Column>> columns(List<Axis> axes, Table table, String variable) {
        List<Optional<Column>> columns = new ArrayList<>();
        for (Axis axis : axes) {
            Optional<Role> role = axis.name().equals(Axis.AGE) ? Optional.of(Role.AGE) : Role.of(axis.name());
            Optional<Column> column = role.isPresent() ? role.get().find(table) : column(table, axis.name());
            if (column.isEmpty() && axis.size() > 1 && axis.name().equals(Axis.TIME)) {
                column = Years.find(table);
            }
            if (column.isEmpty() && axis.size() > 1) {
                throw new InputException(
                        "'" + variable + "' varies by " + axis.name() + ", and the table does not say which "
                                + axis.name() + " a row belongs to.",
                        "Add a column '" + role.map(Role::column).orElse(axis.name()) + "'.");
            }
            columns.add(column);
        }
        return columns;
    }

    public static Optional<Column> column(Table table, String name) {
        return table.columns().stream()
                .filter(column -> Text.key(column.name()).equals(Text.key(name)))
                .findFirst();
    }

    /** The truth's layer at the same coordinates as a predicted layer, if it has one. */
    public static OptionalInt layer(String variable, List<Axis> predicted, int predictedLayer, List<Axis> truth) {
        int[] positions = Axis.positions(predicted, predictedLayer);
        predicted.forEach(axis -> requireShared(variable, axis, truth, "prediction", "truth"));
        int layer = 0;
        for (Axis axis : truth) {
            requireShared(variable, axis, predicted, "truth", "prediction");
            int a = indexOf(predicted, axis.name());
            int position = a < 0 ? 0 : same(axis, predicted.get(a), positions[a]);
            if (position < 0) {
                return OptionalInt.empty();
            }
            layer = layer * axis.size() + position;
        }
        return OptionalInt.of(layer);
    }

    /** The labels of a layer on the axes of time, or on the others. */
    public static String label(List<Axis> axes, int layer, boolean ofTime) {
        int[] positions = Axis.positions(axes, layer);
        return String.join(
                ", ",
                IntStream.range(0, axes.size())
                        .filter(a -> isTime(axes.get(a)) == ofTime)
                        .mapToObj(a -> axes.get(a).label(positions[a]))
                        .toList());
    }

    /** A true value in the prediction's unit. Where either unit is not stated, nothing is converted. */
    public static Units.Conversion conversion(String variable, String from, String to, boolean anomaly) {
        return conversion(variable, from, to, anomaly, "The true");
    }

    /** The last words say whose value it is, in a refusal. */
    public static Units.Conversion conversion(String variable, String from, String to, boolean anomaly, String whose) {
        if (from.isEmpty() || to.isEmpty()) {
            return Units.Conversion.NONE;
        }
        Units.Conversion conversion = Units.conversion(from, to)
                .orElseThrow(() -> new InputException(
                        whose + " " + variable + " is in '" + from + "', which cannot be converted to the"
                                + " prediction's '" + to + "'.",
                        "State both in the same unit."));
        return anomaly ? new Units.Conversion(conversion.scale(), 0) : conversion;
    }

    /** The years BP of a layer; NaN if it has none. */
    public static double age(List<Axis> axes, int layer) {
        int[] positions = Axis.positions(axes, layer);
        return IntStream.range(0, axes.size())
                .filter(a -> axes.get(a).isDated())
                .mapToDouble(a -> axes.get(a).age(positions[a]))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The years BP of a reconstruction's steps; none if it is of one period. */
    public static double[] ages(Layout layout) {
        return layout.fields().stream()
                .flatMap(quantity -> quantity.axes().stream())
                .filter(axis -> axis.isDated() && axis.size() > 1)
                .limit(1)
                .flatMapToDouble(axis -> IntStream.range(0, axis.size()).mapToDouble(axis::age))
                .toArray();
    }

    private static boolean isTime(Axis axis) {
        return List.of(Axis.AGE, Axis.TIME, Axis.MONTH).contains(axis.name());
    }

    private static void requireShared(String variable, Axis axis, List<Axis> others, String owner, String other) {
        if (axis.size() > 1 && indexOf(others, axis.name()) < 0) {
            throw new InputException(
                    "The " + owner + " of '" + variable + "' has " + axis.size() + " positions of " + axis.name()
                            + ", and the " + other + " has no such axis.",
                    "Give both the same axes: choose or average them in Load Climate Fields or Derive Climate"
                            + " Variables.");
        }
    }

    private static int indexOf(List<Axis> axes, String name) {
        return axes.stream().map(Axis::name).toList().indexOf(name);
    }

    private static int same(Axis axis, Axis other, int position) {
        if (axis.isLabelled() || other.isLabelled()) {
            return named(axis, other.label(position));
        }
        int nearest = nearest(axis, other.value(position));
        return Math.abs(axis.value(nearest) - other.value(position)) <= SAME ? nearest : -1;
    }

    private static int named(Axis axis, String label) {
        int exact = axis.labels().indexOf(label);
        return exact >= 0
                ? exact
                : axis.labels().stream().map(Text::key).toList().indexOf(Text.key(label));
    }

    /** The nearest position, if the value is within half a step of it; otherwise -1. */
    public static int near(Axis axis, double value) {
        int nearest = nearest(axis, value);
        double step = 0;
        for (int other = Math.max(0, nearest - 1); other <= Math.min(axis.size() - 1, nearest + 1); other++) {
            step = Math.max(step, Math.abs(axis.value(other) - axis.value(nearest)));
        }
        return Math.abs(axis.value(nearest) - value) <= Math.max(SAME, step / 2) ? nearest : -1;
    }

    private static int nearest(Axis axis, double value) {
        int nearest = 0;
        for (int i = 1; i < axis.size(); i++) {
            if (Math.abs(axis.value(i) - value) < Math.abs(axis.value(nearest) - value)) {
                nearest = i;
            }
        }
        return nearest;
    }
}
