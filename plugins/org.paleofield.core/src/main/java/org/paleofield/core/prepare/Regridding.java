package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;

/**
 * Which grid is wanted, and how values get there.
 *
 * @param grid the very grid; then the region only crops it
 * @param cellSize in degrees; if there is neither this nor a grid, the source's own cells are kept
 * @param minimumCoverage the share of a cell's weight that must come from values that are not missing
 */
public record Regridding(
        Optional<Grid> grid, Region region, OptionalDouble cellSize, Method method, double minimumCoverage) {
    /** Keeps every cell as it is. */
    public static final Regridding NONE =
            new Regridding(Optional.empty(), Region.EVERYWHERE, OptionalDouble.empty(), Method.BILINEAR, 0.5);

    /** How a cell's value is made from those of the source. */
    public enum Method {
        /** Between the four centres around it. */
        BILINEAR,
        /** The mean of the cells it overlaps, weighted by the areas of the overlaps. */
        CONSERVATIVE,
        /** That of the cell it lies in, as classes need. */
        NEAREST
    }

    public Regridding {
        if (grid.isPresent() && cellSize.isPresent()) {
            throw new InputException(
                    "Both a target grid and a cell size are given.", "Empty the cell size, or disconnect the grid.");
        }
    }

    /** The grid for data that cover this much; empty if the source's own cells are to be kept. */
    public Optional<Grid> target(Region data) {
        return cellSize.isPresent() ? Optional.of(region.cells(cellSize.getAsDouble(), data)) : grid.map(region::crop);
    }

    public Fields apply(Fields fields, Monitor monitor) {
        Optional<Grid> other = target(Region.of(fields.grid()));
        Grid target = other.orElseGet(() -> region.crop(fields.grid()));
        Memory.require(
                (2
                                        * Double.BYTES
                                        * fields.variables().stream()
                                                .mapToDouble(Field::layers)
                                                .sum()
                                + (other.isPresent() ? 4 : 1) * Remap.WEIGHT_BYTES)
                        * target.cells(),
                "The regridded fields",
                "the region or the period, or use larger cells");
        Remap remap = Remap.of(fields.grid(), target, other.isPresent() ? method : Method.NEAREST, monitor);
        List<Field> variables = new ArrayList<>();
        for (Field field : fields.variables()) {
            double[] values = new double[Math.multiplyExact(field.layers(), target.cells())];
            for (int l = 0; l < field.layers(); l++) {
                int layer = l;
                monitor.checkCancelled();
                remap.apply(cell -> field.value(layer, cell), minimumCoverage, values, layer * target.cells());
            }
            variables.add(field.withValues(field.axes(), values));
        }
        return new Fields(target, variables, fields.attributes());
    }
}
