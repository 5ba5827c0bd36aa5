package org.paleofield.core.network;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/**
 * Members or draws of some maps.
 *
 * @param samples those of a variable in a cell
 */
record Source(Grid grid, List<Variable> variables, BiFunction<String, Integer, double[]> samples) {
    private static final int MOST_DRAWS = 2000;
    private static final int FEWEST_SAMPLES = 5;

    /** Every member in every year is a sample, except where a member lacks that year. */
    static Source of(Fields ensemble) {
        for (Field field : ensemble.variables()) {
            for (Axis axis : field.axes()) {
                boolean monthly = axis.hasMonthlyAges()
                        || (axis.name().equals(Axis.TIME)
                                && axis.size() > 1
                                && Math.abs(axis.value(1) - axis.value(0)) < 0.9);
                if (monthly
                        || (axis.size() > 1 && !axis.isDated() && !axis.name().equals(Axis.MEMBER))) {
                    throw new InputException(
                            "The ensemble's " + field.name() + " varies by " + (monthly ? "month" : axis.name()) + ".",
                            "Reduce it to one map for each member and year with Derive Climate Variables.");
                }
            }
        }
        Field first = ensemble.variables().get(0);
        int[] layers = IntStream.range(0, first.layers())
                .filter(layer ->
                        IntStream.range(0, first.cells()).anyMatch(cell -> !Double.isNaN(first.value(layer, cell))))
                .toArray();
        List<Field> alike = ensemble.variables().stream()
                .filter(field -> field.axes().equals(first.axes()))
                .toList();
        return new Source(ensemble.grid(), alike.stream().map(Variable::of).toList(), (variable, cell) -> {
            Field field = ensemble.get(variable);
            return IntStream.of(layers)
                    .mapToDouble(layer -> field.value(layer, cell))
                    .toArray();
        });
    }

    /** One step of the maps that run along these axes. */
    static Source of(Draws draws, List<Axis> axes, int step) {
        Layout layout = draws.layout();
        Grid grid = layout.grid().orElseThrow();
        int count = Math.min(draws.count(), MOST_DRAWS);
        return new Source(
                grid,
                layout.fields().stream()
                        .filter(quantity ->
                                quantity.gridded() && quantity.axes().equals(axes))
                        .map(quantity -> new Variable(quantity.name(), quantity.unit(), quantity.anomaly()))
                        .toList(),
                (variable, cell) -> {
                    double[] all = draws.of(variable, step * grid.cells() + cell);
                    return IntStream.range(0, count)
                            .mapToDouble(d -> all[(int) ((long) d * all.length / count)])
                            .toArray();
                });
    }

    /** The step of a quantity that a date names. */
    static int step(Quantity quantity, OptionalDouble when) {
        List<Axis> axes = quantity.axes();
        if (!quantity.gridded() || axes.size() > 1 || !axes.stream().allMatch(Axis::isDated)) {
            throw new InputException(
                    "The posterior's " + quantity.name() + " is not one map, or one for each date.",
                    "Choose another variable.");
        }
        if (when.isEmpty()) {
            return Axis.combinations(axes) / 2;
        }
        int step = axes.isEmpty() ? -1 : Coordinates.near(axes.get(0), when.getAsDouble());
        if (step < 0) {
            throw new InputException(
                    "The posterior has no map for the date " + Text.number(when.getAsDouble()) + ".",
                    axes.isEmpty() ? "Leave the date empty." : "Choose one of its " + axes.get(0) + ".");
        }
        return step;
    }

    /** The first if the name is empty. */
    Variable variable(String name) {
        return variables.stream()
                .filter(variable -> name.isEmpty() || Text.key(variable.name()).equals(Text.key(name)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There are no maps of '" + name + "'.",
                        "Choose one of: "
                                + Text.list(
                                        variables.stream().map(Variable::name).toList()) + "."));
    }

    SampledCovariance covariance(List<String> names) {
        int cells = grid.cells();
        double[][] all = IntStream.range(0, names.size() * cells)
                .mapToObj(value -> samples.apply(names.get(value / cells), value % cells))
                .toArray(double[][]::new);
        if (all[0].length < FEWEST_SAMPLES) {
            throw new InputException(
                    "A covariance cannot be estimated from " + Text.count(all[0].length, "map", "maps") + ".",
                    "Give at least " + FEWEST_SAMPLES + " members, years or draws, and better hundreds.");
        }
        return SampledCovariance.of(grid, all);
    }
}
