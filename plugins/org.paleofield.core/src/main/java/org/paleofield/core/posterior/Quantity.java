package org.paleofield.core.posterior;

import java.util.List;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * A named array of which a posterior holds draws. The last axis varies fastest, and the grid's cells faster still.
 *
 * @param gridded whether each combination of positions on the axes is a map
 * @param pointMass whether one value can hold all the probability, as for an index or a clipped value. Otherwise draws
 *     that never move are a stuck chain
 * @param anomaly whether the values are differences from a reference
 */
public record Quantity(
        String name,
        Kind kind,
        String unit,
        String description,
        List<Axis> axes,
        boolean gridded,
        boolean pointMass,
        boolean anomaly)
        implements Storable {
    /** Reconstructed values must meet a stricter standard of convergence than the other parameters. */
    public enum Kind {
        FIELD,
        PARAMETER
    }

    public Quantity {
        axes = List.copyOf(axes);
    }

    /** Reconstructed maps. */
    public static Quantity field(String name, String unit, Axis... axes) {
        return new Quantity(name, Kind.FIELD, unit, ClimateVariable.describe(name), List.of(axes), true, false, false);
    }

    /** Reconstructed values that are not on a grid, such as histories by site and age. */
    public static Quantity series(String name, String unit, Axis... axes) {
        return new Quantity(name, Kind.FIELD, unit, ClimateVariable.describe(name), List.of(axes), false, false, false);
    }

    public static Quantity parameter(String name, String unit, String description, Axis... axes) {
        return new Quantity(name, Kind.PARAMETER, unit, description, List.of(axes), false, false, false);
    }

    public Quantity withPointMass(boolean value) {
        return new Quantity(name, kind, unit, description, axes, gridded, value, anomaly);
    }

    public Quantity withAnomaly(boolean value) {
        return new Quantity(name, kind, unit, description, axes, gridded, pointMass, value);
    }

    public Quantity named(String newName) {
        return new Quantity(newName, kind, unit, description, axes, gridded, pointMass, anomaly);
    }

    @Override
    public Parts toParts() {
        return Parts.of("quantity", 1)
                .with("name", name)
                .with("kind", kind.name())
                .with("unit", unit)
                .with("description", description)
                .withAll("axes", axes)
                .with("gridded", gridded)
                .with("point_mass", pointMass)
                .with("anomaly", anomaly);
    }

    public static Quantity fromParts(Parts parts) {
        parts.expect("quantity", 1);
        return new Quantity(
                parts.text("name"),
                parts.choice("kind", Kind.class),
                parts.text("unit"),
                parts.text("description"),
                parts.all("axes", Axis::fromParts),
                parts.flag("gridded"),
                parts.flag("point_mass"),
                parts.flag("anomaly"));
    }
}
