package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;

/** Masks cells, and reports how many. Maps that are wholly empty, such as a member's missing years, mask nothing. */
public final class Masks {
    private Masks() {}

    /** In each variable, masks for all members the cells that any member lacks. */
    public static Fields commonToMembers(Fields fields, Monitor monitor) {
        return fields.map(field -> field.axis(Axis.MEMBER)
                .map(members -> {
                    BitSet[] masks = new BitSet[field.layers()];
                    int[] lacking = new int[members.size()];
                    for (int[] layers : Layers.along(field.axes(), members)) {
                        monitor.checkCancelled();
                        BitSet gaps = gaps(field, Arrays.stream(layers));
                        Arrays.stream(layers).forEach(layer -> masks[layer] = gaps);
                        Arrays.setAll(
                                lacking,
                                k -> lacking[k]
                                        + gaps(field, IntStream.of(layers[k])).cardinality());
                    }
                    int most = Arrays.stream(lacking).max().orElseThrow();
                    List<String> worst = IntStream.range(0, lacking.length)
                            .filter(k -> lacking[k] == most)
                            .mapToObj(members::label)
                            .toList();
                    return masked(
                            field,
                            layer -> masks[layer],
                            "that some members lack (most of all " + Text.list(worst) + ")",
                            monitor);
                })
                .orElse(field));
    }

    /** Masks everywhere the cells that any map of any variable of the model lacks; the model may be the fields themselves. */
    public static Fields like(Fields fields, Fields model, String reason, Monitor monitor) {
        if (!fields.grid().matches(model.grid())) {
            throw new IllegalArgumentException("A mask on " + model.grid() + " for " + fields.grid());
        }
        var gaps = new BitSet();
        model.variables().forEach(field -> gaps.or(gaps(field, IntStream.range(0, field.layers()))));
        return fields.map(field -> masked(field, layer -> gaps, reason, monitor));
    }

    /** Masks the cells in which the members never differ, where a prior would allow no change. */
    public static Fields withoutSpread(Fields fields, Monitor monitor) {
        return fields.map(field -> field.axis(Axis.MEMBER)
                .filter(members -> members.size() > 1)
                .map(members -> {
                    var flat = new BitSet();
                    flat.set(0, field.cells());
                    for (int[] layers : Layers.along(field.axes(), members)) {
                        monitor.checkCancelled();
                        for (int c = flat.nextSetBit(0); c >= 0; c = flat.nextSetBit(c + 1)) {
                            int cell = c;
                            DoubleSummaryStatistics range = Arrays.stream(layers)
                                    .mapToDouble(layer -> field.value(layer, cell))
                                    .filter(v -> !Double.isNaN(v))
                                    .summaryStatistics();
                            // Interpolating equal values from different grids leaves rounding errors, which are no
                            // spread.
                            flat.set(cell, !(range.getMax() - range.getMin() > 1e-12 * Math.abs(range.getMax())));
                        }
                    }
                    return masked(field, layer -> flat, "in which the members do not differ", monitor);
                })
                .orElse(field));
    }

    private static BitSet gaps(Field field, IntStream layers) {
        var gaps = new BitSet();
        layers.filter(layer -> !Layers.isEmpty(field, layer)).forEach(layer -> IntStream.range(0, field.cells())
                .filter(cell -> Double.isNaN(field.value(layer, cell)))
                .forEach(gaps::set));
        return gaps;
    }

    private static Field masked(Field field, IntFunction<BitSet> masks, String reason, Monitor monitor) {
        double[] values = field.values();
        var changed = new BitSet();
        for (int layer = 0; layer < field.layers(); layer++) {
            monitor.checkCancelled();
            int start = layer * field.cells();
            masks.apply(layer).stream()
                    .filter(cell -> !Double.isNaN(values[start + cell]))
                    .forEach(cell -> {
                        values[start + cell] = Double.NaN;
                        changed.set(cell);
                    });
        }
        if (changed.isEmpty()) {
            return field;
        }
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw new InputException(
                    "Nothing is left of '" + field.name() + "' once the cells " + reason + " are masked.",
                    "Leave out that variable or the odd member in Load Climate Fields, or turn that mask off.");
        }
        monitor.warn("Masked " + Text.count(changed.cardinality(), "cell", "cells") + " of '" + field.name() + "' "
                + reason + ".");
        return field.withValues(field.axes(), values);
    }
}
