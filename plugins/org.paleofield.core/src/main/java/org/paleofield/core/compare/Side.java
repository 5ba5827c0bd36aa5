package org.paleofield.core.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.core.prepare.Remap;

/**
 * One variable of one of the two things that are compared.
 *
 * @param grid empty for values that are not maps, such as histories by site and age
 */
record Side(Quantity quantity, Optional<Grid> grid, Values values) {
    /** A cell needs values under this share of its area. */
    private static final double LEAST_COVERAGE = 0.5;

    /** One layer of one draw, with an entry for each cell, or a single one. The array belongs to the caller. */
    interface Values {
        double[] of(int draw, int layer);
    }

    /** Draw d is the posterior's draw order(d). */
    static Side of(Posterior posterior, Quantity quantity, IntUnaryOperator order) {
        Optional<Grid> grid = posterior.layout().grid().filter(any -> quantity.gridded());
        int cells = grid.map(Grid::cells).orElse(1);
        int offset = posterior.layout().offset(quantity.name());
        return new Side(quantity, grid, (draw, layer) -> {
            int own = order.applyAsInt(draw);
            double[] values = new double[cells];
            Arrays.setAll(values, cell -> posterior.draws().get(own, offset + layer * cells + cell));
            return values;
        });
    }

    /** Every draw is the field itself. */
    static Side of(Field field, Grid grid) {
        return new Side(
                Quantity.field(field.name(), field.unit(), field.axes().toArray(Axis[]::new))
                        .withAnomaly(field.isAnomaly()),
                Optional.of(grid),
                (draw, layer) -> field.layer(layer));
    }

    /** Each cell is the mean, by area, of those that it overlaps. */
    Side on(Grid target, Monitor monitor) {
        if (grid.isEmpty() || grid.get().matches(target)) {
            return this;
        }
        Remap remap = Remap.of(grid.get(), target, Regridding.Method.CONSERVATIVE, monitor);
        return new Side(quantity, Optional.of(target), (draw, layer) -> {
            double[] source = values.of(draw, layer);
            double[] mapped = new double[target.cells()];
            remap.apply(cell -> source[cell], LEAST_COVERAGE, mapped, 0);
            return mapped;
        });
    }

    /** Where either unit is not stated, nothing is converted. */
    Side in(String unit) {
        Units.Conversion conversion =
                Coordinates.conversion(quantity.name(), quantity.unit(), unit, quantity.anomaly(), "The other");
        return new Side(quantity, grid, (draw, layer) -> Arrays.stream(values.of(draw, layer))
                .map(conversion::value)
                .toArray());
    }

    Side withAnomaly(boolean anomaly) {
        return new Side(quantity.withAnomaly(anomaly), grid, values);
    }

    /** As the change from a reference, unless it is one already. */
    Side lessReference(Optional<Fields> reference, String variable, Monitor monitor) {
        if (quantity.anomaly()) {
            return this;
        }
        double[] today = reference(reference, variable, monitor)
                .orElseThrow(() -> new InputException(
                        "One side holds " + variable + " as anomalies, and the other as absolute values.",
                        "Connect a reference with one absolute map of " + variable + "."));
        return new Side(quantity.withAnomaly(true), grid, (draw, layer) -> {
            double[] change = values.of(draw, layer);
            Vectors.addScaled(change, -1, today);
            return change;
        });
    }

    /** The reference's map of the variable on this side's grid and in its unit, if it has a single, absolute one. */
    Optional<double[]> reference(Optional<Fields> reference, String variable, Monitor monitor) {
        return reference.flatMap(fields -> fields.find(variable)
                .filter(field -> field.layers() == 1 && !field.isAnomaly() && grid.isPresent())
                .map(field -> of(field, fields.grid())
                        .on(grid.orElseThrow(), monitor)
                        .in(quantity.unit())
                        .values
                        .of(0, 0)));
    }

    /** Without its axis of time, of which only the step at the age is kept. */
    Side at(double age) {
        List<Axis> axes = quantity.axes();
        double[] ages = IntStream.range(0, Axis.combinations(axes))
                .mapToDouble(layer -> Coordinates.age(axes, layer))
                .toArray();
        double[] steps = Arrays.stream(ages).distinct().sorted().toArray();
        if (Double.isNaN(steps[0])) {
            return this;
        }
        int nearest = steps.length == 1 ? 0 : Coordinates.near(Axis.ages(steps), age);
        if (nearest < 0) {
            throw new InputException(
                    "The " + quantity.name() + " runs from " + Text.number(steps[0]) + " to "
                            + Text.number(steps[steps.length - 1]) + " years BP, and has no step at " + Text.number(age)
                            + ".",
                    "Choose an age that both sides reach.");
        }
        int[] layers = IntStream.range(0, ages.length)
                .filter(layer -> ages[layer] == steps[nearest])
                .toArray();
        return new Side(
                withAxes(axes.stream().filter(axis -> !axis.isDated()).toList()),
                grid,
                (draw, layer) -> values.of(draw, layers[layer]));
    }

    /** With only those positions on each axis that one of the layers has. */
    Side around(IntPredicate layers) {
        List<Axis> axes = quantity.axes();
        List<int[]> all = IntStream.range(0, Axis.combinations(axes))
                .mapToObj(layer -> Axis.positions(axes, layer))
                .toList();
        List<int[]> kept = IntStream.range(0, axes.size())
                .mapToObj(a -> IntStream.range(0, all.size())
                        .filter(layers)
                        .map(layer -> all.get(layer)[a])
                        .distinct()
                        .sorted()
                        .toArray())
                .toList();
        int[] sources = IntStream.range(0, all.size())
                .filter(layer -> IntStream.range(0, axes.size())
                        .allMatch(a -> Arrays.binarySearch(kept.get(a), all.get(layer)[a]) >= 0))
                .toArray();
        return new Side(
                withAxes(IntStream.range(0, axes.size())
                        .mapToObj(a -> axes.get(a).select(kept.get(a)))
                        .toList()),
                grid,
                (draw, layer) -> values.of(draw, sources[layer]));
    }

    private Quantity withAxes(List<Axis> axes) {
        return new Quantity(
                quantity.name(),
                quantity.kind(),
                quantity.unit(),
                quantity.description(),
                axes,
                quantity.gridded(),
                quantity.pointMass(),
                quantity.anomaly());
    }
}
