package org.paleofield.nodes.internal.common;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Region;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.core.prepare.Regridding.Method;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The settings that choose a region and a grid, alike wherever fields are regridded. */
public final class GridParameters {
    public static final Port<Fields> GRID =
            Port.optional(PortType.FIELDS, "Grid", "Fields whose grid is wanted, instead of a cell size.");

    private static final Parameter<OptionalDouble> SOUTH =
            side("south", "South", 90, "The region's southern edge. Leave empty to follow the data.");
    private static final Parameter<OptionalDouble> NORTH =
            side("north", "North", 90, "The region's northern edge. Leave empty to follow the data.");
    private static final Parameter<OptionalDouble> WEST =
            side("west", "West", 360, "The western edge, in either convention. Give it with the east, or neither.");
    private static final Parameter<OptionalDouble> EAST =
            side("east", "East", 360, "The eastern edge. From 170 to -170 crosses the date line.");
    private static final Parameter<OptionalDouble> CELL_SIZE = Parameter.optionalReal(
                    "cell_size", "Cell size", 0.01, 90)
            .unit("degrees")
            .help(
                    "Regrids to square cells that start at the region's south-west corner. Leave empty to keep the cells as they are.");
    private static final Parameter<Method> METHOD = Parameter.choice(
                    "method",
                    "Regridding",
                    List.of(
                            Option.of(Method.BILINEAR, "Bilinear"),
                            Option.of(Method.CONSERVATIVE, "Area-conserving"),
                            Option.of(Method.NEAREST, "Nearest cell")))
            .help(
                    "Bilinear suits smooth fields and finer cells; area-conserving suits precipitation and coarser cells; nearest suits classes.");
    private static final Parameter<Double> COVERAGE = Parameter.real("minimum_coverage", "Minimum coverage", 0.5, 0, 1)
            .help("A new cell is masked unless this share of its weight comes from cells with values.")
            .advanced();

    public static final List<Parameter<?>> ALL = List.of(SOUTH, NORTH, WEST, EAST, CELL_SIZE, METHOD, COVERAGE);

    private GridParameters() {}

    public static Regridding of(Values values, Optional<Fields> grid) {
        return new Regridding(
                grid.map(Fields::grid),
                new Region(
                        values.get(SOUTH).orElse(Double.NaN),
                        values.get(NORTH).orElse(Double.NaN),
                        values.get(WEST).orElse(Double.NaN),
                        values.get(EAST).orElse(Double.NaN)),
                values.get(CELL_SIZE),
                values.get(METHOD),
                values.get(COVERAGE));
    }

    /** Adds the sentence for the methods, if anything was regridded. */
    public static void describe(Regridding regridding, Grid grid, Execution execution) {
        if (regridding.grid().isPresent() || regridding.cellSize().isPresent()) {
            String how =
                    switch (regridding.method()) {
                        case BILINEAR -> "interpolated bilinearly";
                        case CONSERVATIVE -> "averaged by area";
                        case NEAREST -> "taken from the nearest cell";
                    };
            execution.methods("Fields were " + how + " onto a grid of " + Text.number(grid.latitudeStep()) + " by "
                    + Text.number(grid.longitudeStep()) + " degrees.");
        }
    }

    private static Parameter<OptionalDouble> side(String key, String label, double limit, String help) {
        return Parameter.optionalReal(key, label, -limit, limit).unit("degrees").help(help);
    }
}
