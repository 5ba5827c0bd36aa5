package org.paleofield.core.prepare;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;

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
}
