package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;

/** Finds a field's layers by their positions on its axes. */
final class Layers {
    private Layers() {}

    /** For each combination of positions on all the axes, the layer of a field that has only some of them. */
    static int[] within(List<Axis> all, List<Axis> some) {
        List<String> names = all.stream().map(Axis::name).toList();
        return IntStream.range(0, Axis.combinations(all))
                .map(combination -> {
                    int[] positions = Axis.positions(all, combination);
                    int layer = 0;
                    for (Axis axis : some) {
                        layer = layer * axis.size() + positions[names.indexOf(axis.name())];
                    }
                    return layer;
                })
                .toArray();
    }

    static List<Axis> without(List<Axis> axes, String name) {
        return axes.stream().filter(axis -> !axis.name().equals(name)).toList();
    }

    /** The layers along one axis, for each combination of positions on the others. */
    static int[][] along(List<Axis> axes, Axis axis) {
        List<Axis> others = without(axes, axis.name());
        int[] group = within(axes, others);
        int[] position = within(axes, List.of(axis));
        int[][] layers = new int[Axis.combinations(others)][axis.size()];
        for (int layer = 0; layer < group.length; layer++) {
            layers[group[layer]][position[layer]] = layer;
        }
        return layers;
    }

    /** The time or age axis. */
    static Optional<Axis> steps(Field field) {
        return field.axis(Axis.TIME).or(() -> field.axis(Axis.AGE));
    }

    static boolean isEmpty(Field field, int layer) {
        return IntStream.range(0, field.cells()).allMatch(cell -> Double.isNaN(field.value(layer, cell)));
    }

    /** Each cell's mean over those of the layers that have it. */
    static double[] mean(Field field, int[] layers) {
        double[] sums = new double[field.cells()];
        int[] counts = new int[field.cells()];
        for (int layer : layers) {
            for (int cell = 0; cell < sums.length; cell++) {
                if (!Double.isNaN(field.value(layer, cell))) {
                    sums[cell] += field.value(layer, cell);
                    counts[cell]++;
                }
            }
        }
        Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
        return sums;
    }

    static Field meanAlong(Field field, Axis axis) {
        return field.withValues(
                without(field.axes(), axis.name()),
                Arrays.stream(along(field.axes(), axis))
                        .flatMapToDouble(layers -> Arrays.stream(mean(field, layers)))
                        .toArray());
    }
}
