package org.paleofield.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One variable on a grid: a map, called a layer, for each combination of positions on its axes. The last axis varies
 * fastest among the layers. A masked cell is NaN.
 */
public final class Field implements Storable {
    /** Attribute: what the variable is, in words. */
    public static final String DESCRIPTION = "long_name";
    /** Attribute: "true" if the values are differences from a reference, which convert and are drawn differently. */
    public static final String ANOMALY = "anomaly";
    /** The attribute that holds the days of January to December, with spaces between, if they are not today's. */
    public static final String MONTH_LENGTHS = "days_in_months";

    private final String name;
    private final String unit;
    private final List<Axis> axes;
    private final double[] values;
    private final Map<String, String> attributes;
    private final int cells;

    private Field(String name, String unit, List<Axis> axes, double[] values, Map<String, String> attributes) {
        this.name = name;
        this.unit = unit;
        this.axes = List.copyOf(axes);
        this.values = values;
        this.attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
        int layers = Axis.combinations(axes);
        if (layers == 0 || values.length % layers != 0) {
            throw new IllegalArgumentException(
                    name + ": " + values.length + " values do not fill " + layers + " layers");
        }
        this.cells = values.length / layers;
    }

    /** The values come layer after layer, each in the order of the cells. */
    public static Field of(String name, String unit, List<Axis> axes, double[] values) {
        return new Field(name, unit, axes, values.clone(), Map.of());
    }

    /** A single map. */
    public static Field of(String name, String unit, double[] values) {
        return of(name, unit, List.of(), values);
    }

    public String name() {
        return name;
    }

    /** Empty if not stated. */
    public String unit() {
        return unit;
    }

    public List<Axis> axes() {
        return axes;
    }

    public Optional<Axis> axis(String axisName) {
        return axes.stream().filter(axis -> axis.name().equals(axisName)).findFirst();
    }

    public Map<String, String> attributes() {
        return attributes;
    }

    public String description() {
        return attributes.getOrDefault(DESCRIPTION, ClimateVariable.describe(name));
    }

    public boolean isAnomaly() {
        return "true".equals(attributes.get(ANOMALY));
    }

    public int layers() {
        return values.length / cells;
    }

    public int cells() {
        return cells;
    }

    public double value(int layer, int cell) {
        return values[layer * cells + cell];
    }

    public double[] layer(int layer) {
        return Arrays.copyOfRange(values, layer * cells, (layer + 1) * cells);
    }

    public double[] values() {
        return values.clone();
    }

    public Field named(String newName) {
        return new Field(newName, unit, axes, values, attributes);
    }

    /** The same numbers under another unit; nothing is converted. */
    public Field withUnit(String newUnit) {
        return new Field(name, newUnit, axes, values, attributes);
    }

    public Field with(String attribute, String value) {
        var more = new TreeMap<>(attributes);
        more.put(attribute, value);
        return new Field(name, unit, axes, values, more);
    }

    /** Other values under the same name, unit and attributes. */
    public Field withValues(List<Axis> newAxes, double[] newValues) {
        return new Field(name, unit, newAxes, newValues.clone(), attributes);
    }

    /** Keeps the given positions of an axis. A field without that axis is returned as it is. */
    public Field select(String axisName, int... positions) {
        int a = axes.stream().map(Axis::name).toList().indexOf(axisName);
        if (a < 0) {
            return this;
        }
        int outer = Axis.combinations(axes.subList(0, a));
        int run = Axis.combinations(axes.subList(a + 1, axes.size())) * cells;
        double[] kept = new double[outer * positions.length * run];
        for (int o = 0; o < outer; o++) {
            for (int p = 0; p < positions.length; p++) {
                System.arraycopy(
                        values,
                        (o * axes.get(a).size() + positions[p]) * run,
                        kept,
                        (o * positions.length + p) * run,
                        run);
            }
        }
        List<Axis> changed = new ArrayList<>(axes);
        changed.set(a, axes.get(a).select(positions));
        return new Field(name, unit, changed, kept, attributes);
    }

    /** One position of an axis, without that axis. */
    public Field slice(String axisName, int position) {
        List<Axis> others =
                axes.stream().filter(axis -> !axis.name().equals(axisName)).toList();
        return new Field(name, unit, others, select(axisName, position).values, attributes);
    }

    @Override
    public Parts toParts() {
        return Parts.of("field", 1)
                .with("name", name)
                .with("unit", unit)
                .withAll("axes", axes)
                .with("values", values)
                .with("attributes", Attributes.toParts(attributes));
    }

    public static Field fromParts(Parts parts) {
        parts.expect("field", 1);
        return new Field(
                parts.text("name"),
                parts.text("unit"),
                parts.all("axes", Axis::fromParts),
                parts.numbers("values"),
                Attributes.fromParts(parts.child("attributes")));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that
                && name.equals(that.name)
                && unit.equals(that.unit)
                && axes.equals(that.axes)
                && Arrays.equals(values, that.values)
                && attributes.equals(that.attributes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, unit, axes, Arrays.hashCode(values), attributes);
    }

    @Override
    public String toString() {
        return name + " (" + unit + ") " + axes;
    }
}
