package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;

/**
 * What a NetCDF file holds, decoded by the CF conventions; the values stay in the file.
 *
 * @param ours whether Paleofield wrote it, so that nothing need be guessed
 * @param stepYears the length of a time step by its bounds; NaN if there are none
 * @param monthLengths the days of each month, if the file defines a calendar of its own; otherwise empty
 */
public record CfFile(
        Path path,
        Map<String, String> attributes,
        boolean ours,
        List<Stack> stacks,
        double stepYears,
        String monthLengths) {
    /**
     * A variable that is a stack of maps.
     *
     * @param axes what each of its other dimensions means, by the dimension's position; those that add nothing are absent
     * @param rows the position of the dimension that counts the rows
     */
    public record Stack(Variable variable, Placement placement, int rows, int columns, Map<Integer, Axis> axes) {
        public String name() {
            return variable.name();
        }

        public Optional<Axis> axis(String name) {
            return axes.values().stream()
                    .filter(axis -> axis.name().equals(name))
                    .findFirst();
        }
    }

    /** Only the wanted variables are decoded, so that a fault in another does not matter. */
    public static CfFile scan(Path path, Predicate<String> wanted, Set<String> seen, Monitor monitor) {
        return Datasets.with(path, monitor, dataset -> {
            boolean ours = dataset.attributes().getOrDefault("source", "").startsWith(CfPlan.SOURCE);
            var grids = new CfGrids(dataset, monitor);
            var times = new CfTimes(dataset, monitor);
            var axes = new CfAxes(dataset, ours, times, monitor);
            List<Stack> stacks = new ArrayList<>();
            List<String> others = new ArrayList<>();
            boolean anyMap = false;
            for (Variable variable : dataset.variables()) {
                Optional<CfGrids.Coordinates> coordinates = grids.coordinates(variable);
                if (coordinates.isEmpty()) {
                    others.add(variable.name());
                    continue;
                }
                anyMap = true;
                seen.add(variable.name());
                if (wanted.test(variable.name())) {
                    stacks.add(stack(variable, coordinates.get(), grids, axes));
                }
            }
            if (!anyMap) {
                throw new InputException(
                        "No variable lies on a grid of latitudes and longitudes; it has "
                                + (others.isEmpty() ? "none" : Text.list(others)) + ".",
                        "Give the coordinates the units degrees_north and degrees_east. Regrid an unstructured or projected grid with cdo, and move data out of groups.");
            }
            return new CfFile(path, dataset.attributes(), ours, stacks, times.stepYears(), times.monthLengths());
        });
    }

    private static Stack stack(Variable variable, CfGrids.Coordinates coordinates, CfGrids grids, CfAxes meanings)
            throws IOException {
        int rows = variable.dimensions().indexOf(coordinates.rows());
        int columns = variable.dimensions().indexOf(coordinates.columns());
        Map<Integer, Axis> axes = new TreeMap<>();
        for (int d = 0; d < variable.dimensions().size(); d++) {
            Optional<Axis> axis = d == rows || d == columns ? Optional.empty() : meanings.of(variable, d);
            if (axis.isPresent()) {
                // Of a file's model and run dimensions, only the first can be the member.
                boolean taken = axes.values().stream()
                        .anyMatch(other -> other.name().equals(axis.get().name()));
                axes.put(
                        d,
                        taken
                                ? Axis.labelled(
                                        variable.dimensions().get(d) + "_" + (d + 1),
                                        axis.get().labels())
                                : axis.get());
            }
        }
        return new Stack(variable, grids.placement(coordinates), rows, columns, axes);
    }
}
