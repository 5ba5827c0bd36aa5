package org.paleofield.core.prepare;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;

/**
 * Takes fields to anomalies and back.
 *
 * @param ratioVariables those that are divided by the reference, or multiplied with it, whatever the operation
 * @param from with {@code to}, the whole years or ages BP of the reference that are averaged; infinite for all
 */
public record Anomalies(Operation operation, List<String> ratioVariables, double from, double to) {
    /** Attribute of a field: "true" if its values are ratios to a reference. */
    private static final String RATIO = "ratio";

    /** What is done with the reference. */
    public enum Operation {
        DIFFERENCE,
        RATIO,
        /** Back to absolute values: differences are added, and ratios multiplied. */
        ADD
    }

    public Anomalies {
        ratioVariables = List.copyOf(ratioVariables);
    }

    /** Without a reference, each variable is compared with its own mean over time. */
    public Fields apply(Fields fields, Optional<Fields> reference, Monitor monitor) {
        if (reference.isEmpty() && operation == Operation.ADD) {
            throw new InputException(
                    "There is no reference to add.",
                    "Connect the absolute values, such as an observed climatology, to the input 'Reference'.");
        }
        Fields base = reference.orElse(fields);
        if (!base.grid().matches(fields.grid())) {
            throw new InputException(
                    "The fields have " + fields.grid() + ", and the reference has " + base.grid() + ".",
                    "Bring one onto the other's grid with Regrid Fields.");
        }
        return fields.map(field -> {
            if (reference.isEmpty() && Layers.steps(field).isEmpty()) {
                throw new InputException(
                        "'" + field.name() + "' has no time or age axis to take a mean over.", "Connect a reference.");
            }
            return combine(
                    field,
                    Baseline.of(field, partner(field, base, monitor), Math.min(from, to), Math.max(from, to), monitor),
                    monitor);
        });
    }

    private static Field partner(Field field, Fields reference, Monitor monitor) {
        Field partner = reference
                .find(field.name())
                .or(() -> reference.find(field.name().replaceFirst("(?i)_?anom(aly)?$", "")))
                .orElseThrow(() -> new InputException(
                        "The reference has no variable '" + field.name() + "'; it has " + Text.list(reference.names())
                                + ".",
                        "Rename it in Load Climate Fields, or choose only the variables that both have."));
        if (!partner.name().equals(field.name())) {
            monitor.note("'" + field.name() + "' was paired with the reference's '" + partner.name() + "'.");
        }
        return partner;
    }

    private Field combine(Field field, Baseline baseline, Monitor monitor) {
        Field base = baseline.field();
        boolean adding = operation == Operation.ADD;
        boolean isRatio = "true".equals(field.attributes().get(RATIO));
        boolean relative = operation == Operation.RATIO
                || (adding && isRatio)
                || ratioVariables.stream().map(Text::key).anyMatch(Text.key(field.name())::equals);
        requireKinds(field, base, isRatio, relative, monitor);
        List<Axis> axes = baseline.axes(field, adding);
        DoubleBinaryOperator formula = formula(field, base, relative, monitor);
        int[] own = Layers.within(axes, field.axes());
        int[] other = baseline.layers(axes);
        Memory.require(
                2.0 * Double.BYTES * own.length * field.cells(),
                "The result for '" + field.name() + "'",
                "the region or the period");
        double[] values = new double[own.length * field.cells()];
        var lacking = new BitSet();
        var lost = new BitSet();
        for (int layer = 0; layer < own.length; layer++) {
            monitor.checkCancelled();
            for (int cell = 0; cell < field.cells(); cell++) {
                double value = formula.applyAsDouble(field.value(own[layer], cell), base.value(other[layer], cell));
                values[layer * field.cells() + cell] = value;
                if (Double.isNaN(value) && !Double.isNaN(field.value(own[layer], cell))) {
                    (Double.isNaN(base.value(other[layer], cell)) ? lacking : lost).set(cell);
                }
            }
        }
        // A reference of the land alone is usual, whereas a ratio to a desert's zero loses a cell that the user
        // expects.
        if (!lacking.isEmpty()) {
            monitor.raise(Finding.note("masked", masked(lacking, field) + " where the reference is missing."));
        }
        if (!lost.isEmpty()) {
            monitor.raise(Finding.warning(
                    "masked",
                    masked(lost, field) + " where the reference is not positive.",
                    "Take differences instead of ratios to keep them."));
        }
        String unit = adding
                ? (base.unit().isEmpty() && !relative ? field.unit() : base.unit())
                : relative ? "1" : field.unit();
        Field result = Field.of(adding ? base.name() : field.name(), unit, axes, values);
        return adding
                ? result.with(Field.DESCRIPTION, base.description())
                : result.with(Field.DESCRIPTION, field.description()).with(relative ? RATIO : Field.ANOMALY, "true");
    }

    /** Of the field's value and the reference's. */
    private DoubleBinaryOperator formula(Field field, Field base, boolean relative, Monitor monitor) {
        if (operation == Operation.ADD && relative) {
            return (ratio, reference) -> ratio * reference;
        }
        if (operation == Operation.ADD) {
            Units.Conversion conversion = conversion(field, base, monitor);
            return (anomaly, reference) -> conversion.difference(anomaly) + reference;
        }
        Units.Conversion conversion = conversion(base, field, monitor);
        DoubleUnaryOperator converted = base.isAnomaly() ? conversion::difference : conversion::value;
        return relative
                ? (value, reference) ->
                        converted.applyAsDouble(reference) > 0 ? value / converted.applyAsDouble(reference) : Double.NaN
                : (value, reference) -> value - converted.applyAsDouble(reference);
    }

    private void requireKinds(Field field, Field base, boolean isRatio, boolean relative, Monitor monitor) {
        String name = "'" + field.name() + "'";
        if (operation == Operation.ADD) {
            if (base.isAnomaly() || base.attributes().containsKey(RATIO) || (relative && field.isAnomaly())) {
                throw new InputException(
                        relative && field.isAnomaly()
                                ? name + " holds differences, not ratios."
                                : "The reference for " + name + " holds anomalies itself.",
                        "Connect the anomalies to 'Fields' and the absolute values to 'Reference', and list only ratios under 'Ratio variables'.");
            }
            if (!field.isAnomaly() && !relative) {
                monitor.warn(name + " is not marked as an anomaly, but was added to the reference as one.");
            }
        } else if (isRatio || field.isAnomaly() != base.isAnomaly() || (relative && field.isAnomaly())) {
            throw new InputException(
                    (base.isAnomaly() && !field.isAnomaly() ? "The reference for " : "") + name
                            + " holds anomalies already.",
                    "Give absolute values to both inputs, or set the operation to add.");
        } else if (relative && Units.conversion(field.unit(), Units.CELSIUS).isPresent()) {
            throw new InputException(
                    "A ratio of the temperatures in " + name + " has no meaning.",
                    "Set the operation to difference, and list precipitation under 'Ratio variables'.");
        }
    }

    private static Units.Conversion conversion(Field from, Field to, Monitor monitor) {
        if (from.unit().isEmpty() != to.unit().isEmpty()) {
            monitor.warn("Only one of '" + from.name() + "' and its partner states a unit; both were taken to be in "
                    + from.unit() + to.unit() + ".");
            return Units.Conversion.NONE;
        }
        return Units.conversion(from.unit(), to.unit())
                .orElseThrow(() -> new InputException(
                        "'" + from.name() + "' is in '" + from.unit() + "' on one input and in '" + to.unit()
                                + "' on the other.",
                        "State the right units in Load Climate Fields."));
    }

    private static String masked(BitSet cells, Field field) {
        return "Masked " + Text.count(cells.cardinality(), "cell", "cells") + " of '" + field.name() + "'";
    }
}
