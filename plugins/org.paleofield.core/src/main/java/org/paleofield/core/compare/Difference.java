package org.paleofield.core.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Quantity;

/**
 * Two sides of one variable, brought to the same cells, layers, unit and zero.
 *
 * @param layers the second side's for each of the first's, or -1
 */
record Difference(Side first, Side second, int[] layers) {
    private static final double KELVIN_OFFSET = 273.15;
    private static final double KELVIN_MARGIN = 40;

    /** The second side is on the common grid already. */
    static Difference of(Side own, Side other, Optional<Grid> grid, ComparisonSettings settings, Monitor monitor) {
        String variable = own.quantity().name();
        boolean mixed = own.quantity().anomaly() != other.quantity().anomaly();
        UnaryOperator<Side> aligned = side -> {
            // The reference is taken off before cells are merged, so that a coast's mask applies to both alike.
            Side changed = mixed ? side.lessReference(settings.reference(), variable, monitor) : side;
            Side mapped = grid.map(target -> changed.on(target, monitor)).orElse(changed);
            return settings.age().isPresent() ? mapped.at(settings.age().getAsDouble()) : mapped;
        };
        Side whole = aligned.apply(own);
        Side second = aligned.apply(other).in(own.quantity().unit());
        int[] matches = match(whole, second);
        if (Arrays.stream(matches).allMatch(layer -> layer < 0)) {
            throw new InputException(
                    "One side has " + variable + " at "
                            + Text.list(whole.quantity().axes()) + ", and the other at "
                            + Text.list(second.quantity().axes()) + ".",
                    "Reconstruct both at some of the same sites and steps, or choose one age to compare.");
        }
        Side first = whole.around(layer -> matches[layer] >= 0);
        return new Difference(first, second, match(first, second));
    }

    private static int[] match(Side first, Side second) {
        List<Axis> axes = first.quantity().axes();
        List<Axis> others = second.quantity().axes();
        if (!names(others).containsAll(varying(axes)) || !names(axes).containsAll(varying(others))) {
            throw new InputException(
                    "One side has " + first.quantity().name() + " by " + describe(axes) + ", and the other by "
                            + describe(others) + ".",
                    "Choose one age to compare, or reduce the published fields with Derive Climate Variables.");
        }
        return IntStream.range(0, Axis.combinations(axes))
                .map(layer -> Coordinates.layer(first.quantity().name(), axes, layer, others)
                        .orElse(-1))
                .toArray();
    }

    private static List<String> names(List<Axis> axes) {
        return axes.stream().map(Axis::name).toList();
    }

    private static List<String> varying(List<Axis> axes) {
        return names(axes.stream().filter(axis -> axis.size() > 1).toList());
    }

    private static String describe(List<Axis> axes) {
        return varying(axes).isEmpty() ? "place alone" : String.join(" and ", varying(axes));
    }

    Quantity quantity() {
        Quantity own = first.quantity();
        return new Quantity(
                own.name(),
                own.kind(),
                own.unit(),
                "Difference in " + own.description(),
                own.axes(),
                own.gridded(),
                true,
                true);
    }

    int cells() {
        return first.grid().map(Grid::cells).orElse(1);
    }

    /** Writes one draw of the first side minus the second, and adds the second to a sum. */
    void draw(int draw, float[] row, double[] seconds, int offset) {
        for (int layer = 0; layer < layers.length; layer++) {
            double[] own = first.values().of(draw, layer);
            double[] other = layers[layer] < 0
                    ? Vectors.filled(own.length, Double.NaN)
                    : second.values().of(draw, layers[layer]);
            for (int cell = 0; cell < own.length; cell++) {
                row[offset + layer * own.length + cell] = (float) (own[cell] - other[cell]);
                seconds[offset + layer * own.length + cell] += other[cell];
            }
        }
    }

    /** Refuses mean differences of which none exists, or that show kelvin against degrees Celsius. */
    void check(double[] means) {
        double[] known = Arrays.stream(means).filter(Double::isFinite).toArray();
        if (known.length == 0) {
            throw new InputException(
                    "Nowhere do both sides have " + quantity().name() + ".", "Check their regions, masks and ages.");
        }
        if (PhysicalRange.isTemperature(quantity().name(), quantity().unit())
                && Math.abs(Math.abs(Sorting.median(known)) - KELVIN_OFFSET) < KELVIN_MARGIN) {
            throw new InputException(
                    "The two sides' " + quantity().name()
                            + " lie about 273 apart: probably one is in kelvin and the other in degrees Celsius.",
                    "State the units of both, or convert one.");
        }
    }
}
