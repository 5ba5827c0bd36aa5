package org.paleofield.core.summary.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** A reference climate, brought to a reconstruction's grid, units and layers. */
public final class Reference {
    private Reference() {}

    /** The reference for each value of a quantity: zero for anomalies, and otherwise empty if none is given for it. */
    public static Optional<double[]> of(Quantity quantity, Layout layout, Optional<Fields> given) {
        if (quantity.anomaly()) {
            return Optional.of(new double[layout.size(quantity)]);
        }
        return given.flatMap(fields -> fields.find(quantity.name())).map(field -> values(quantity, layout, field));
    }

    public static void check(Layout layout, Fields reference, Monitor monitor) {
        Grid grid = layout.grid().orElseThrow();
        if (!grid.matches(reference.grid())) {
            throw new InputException(
                    "The reference is on another grid (" + reference.grid() + ") than the reconstruction (" + grid
                            + ").",
                    "Bring it to the reconstruction's grid with Regrid Fields.");
        }
        List<String> names = layout.fields().stream()
                .filter(quantity -> !quantity.anomaly())
                .map(Quantity::name)
                .toList();
        List<String> missing =
                names.stream().filter(name -> reference.find(name).isEmpty()).toList();
        if (names.isEmpty()) {
            monitor.raise(Finding.note(
                    "reference-unused",
                    "The reconstruction holds anomalies already, so the reference is not subtracted."));
        } else if (missing.size() == names.size()) {
            throw new InputException(
                    "The reference has " + Text.list(reference.names()) + ", but none of the reconstruction's "
                            + Text.list(names) + ".",
                    "Use the same variable names in both, or leave the reference unconnected.");
        } else if (!missing.isEmpty()) {
            monitor.raise(Finding.warning(
                    "no-reference",
                    "The reference has no " + Text.list(missing) + ", which therefore get no anomaly.",
                    "Use the same variable names in both."));
        }
    }

    private static double[] values(Quantity quantity, Layout layout, Field field) {
        if (field.isAnomaly()) {
            throw new InputException(
                    "The reference's " + field.name() + " holds anomalies, but the reconstruction's absolute values.",
                    "Give an absolute reference.");
        }
        Units.Conversion conversion = field.unit().isEmpty() || quantity.unit().isEmpty()
                ? Units.Conversion.NONE
                : Units.conversion(field.unit(), quantity.unit())
                        .orElseThrow(() -> new InputException(
                                "The reference's " + field.name() + " is in '" + field.unit()
                                        + "', which cannot be converted to the reconstruction's '" + quantity.unit()
                                        + "'.",
                                "State both in the same unit."));
        List<Axis> own = field.axes().stream().filter(axis -> axis.size() > 1).toList();
        int[] matching = own.stream()
                .mapToInt(axis -> IntStream.range(0, quantity.axes().size())
                        .filter(a -> quantity.axes().get(a).name().equals(axis.name())
                                && Arrays.equals(quantity.axes().get(a).values(), axis.values()))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "The reference's " + field.name() + " has " + axis.size() + " steps of " + axis.name()
                                        + ", which the reconstruction does not have.",
                                "Reduce it to one map with Derive Climate Variables.")))
                .toArray();
        double[] values = new double[layout.size(quantity)];
        for (int layer = 0; layer < Axis.combinations(quantity.axes()); layer++) {
            int[] positions = Axis.positions(quantity.axes(), layer);
            int source = 0;
            for (int a = 0; a < own.size(); a++) {
                source = source * own.get(a).size() + positions[matching[a]];
            }
            for (int cell = 0; cell < field.cells(); cell++) {
                values[layer * field.cells() + cell] = conversion.value(field.value(source, cell));
            }
        }
        return values;
    }
}
