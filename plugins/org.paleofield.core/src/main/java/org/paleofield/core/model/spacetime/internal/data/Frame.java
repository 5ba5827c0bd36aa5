package org.paleofield.core.model.spacetime.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.proxy.Place;

/**
 * Where and when the field is reconstructed.
 *
 * @param domain the cells that the model carries, ascending: every cell that an anchor has or the mask ever shows
 * @param masked a bit for each {@code step * cells + cell} that takes no data and is not reported
 * @param iced those of them that only the ice masks
 */
public record Frame(Grid grid, Timeline timeline, int[] domain, BitSet masked, BitSet iced) {

    /**
     * Without any maps, the grid is laid around the places.
     *
     * @param anchors the simulations, whose cells are reconstructed unless a mask says otherwise
     */
    static Frame of(
            Timeline timeline,
            double cellSize,
            List<Anchor> anchors,
            SpaceTimeInputs inputs,
            List<Place> places,
            Monitor monitor) {
        Optional<Fields> mask = inputs.mask();
        List<Grid> grids = Stream.concat(
                        anchors.stream().map(Anchor::grid),
                        Stream.of(mask, inputs.ice(), inputs.reference())
                                .flatMap(Optional::stream)
                                .map(Fields::grid))
                .toList();
        Grid grid = grids.isEmpty() ? around(places, cellSize) : grids.get(0);
        for (Grid other : grids) {
            if (!grid.matches(other)) {
                throw new InputException(
                        "The simulations, the mask, the ice and the reference are not on one grid: " + grid + ", and "
                                + other + ".",
                        "Bring them to one grid with Regrid Fields.");
            }
        }
        int cells = grid.cells();
        Memory.require(
                (double) Double.BYTES * cells * timeline.steps() * 100,
                "A field of " + cells + " cells and " + timeline.steps() + " steps",
                "the grid or the number of steps");
        mask.ifPresent(maps -> check(maps, "mask", timeline, monitor));
        inputs.ice().ifPresent(maps -> check(maps, "ice", timeline, monitor));
        var carried = new BitSet();
        anchors.forEach(anchor -> Arrays.stream(anchor.cells()).forEach(carried::set));
        var masked = new BitSet();
        var iced = new BitSet();
        for (int step = 0; step < timeline.steps(); step++) {
            double age = timeline.age(step);
            Optional<double[]> map = mask.map(fields -> mapAt(fields, age));
            double[] ice = inputs.ice().map(fields -> mapAt(fields, age)).orElseGet(() -> new double[cells]);
            for (int cell = 0; cell < cells; cell++) {
                if (map.isPresent() ? Math.abs(map.get()[cell]) > 0 : anchors.isEmpty() || carried.get(cell)) {
                    carried.set(cell);
                    iced.set(step * cells + cell, ice[cell] > 0);
                } else {
                    masked.set(step * cells + cell);
                }
            }
        }
        masked.or(iced);
        return new Frame(grid, timeline, carried.stream().toArray(), masked, iced);
    }

    private static void check(Fields mask, String name, Timeline timeline, Monitor monitor) {
        if (mask.variables().size() != 1
                || mask.variables().get(0).axes().stream()
                        .anyMatch(axis -> axis.size() > 1 && !axis.name().equals(Axis.AGE))) {
            throw new InputException(
                    "The " + name + " must be one variable, with one map or one for each age.",
                    "Load only that variable, with its ages in years BP.");
        }
        double[] ages = Sorting.sorted(mask.axis(Axis.AGE).map(Axis::values).orElse(new double[0]));
        if (ages.length == 0) {
            return;
        }
        double oldest = ages[ages.length - 1];
        String span = "The " + name + " reaches only from " + Text.number(oldest) + " to " + Text.number(ages[0])
                + " years BP";
        if (ages.length > 1 && TransientRun.looksLikeKa(oldest, timeline)) {
            throw new InputException(span + ".", "Are its ages in ka? Then give its age axis the unit 'ka BP'.");
        }
        if (oldest < timeline.age(2) || ages[0] > timeline.age(timeline.steps() - 3)) {
            monitor.raise(Finding.warning(
                    "short-mask", span + "; beyond that, its nearest map is used.", "Give maps for the whole span."));
        }
    }

    private static double[] mapAt(Fields mask, double age) {
        Field field = mask.variables().get(0);
        return field.layer(field.axis(Axis.AGE)
                .flatMap(axis -> IntStream.range(0, axis.size())
                        .boxed()
                        .min(Comparator.comparingDouble(i -> Math.abs(axis.value(i) - age))))
                .orElse(0));
    }

    /** Whole cells around the places, leaving out the widest gap in longitude. */
    private static Grid around(List<Place> places, double size) {
        double[] lons = places.stream()
                .mapToDouble(place -> Math.IEEEremainder(place.lon(), 360))
                .sorted()
                .toArray();
        double west = lons[0];
        double east = lons[lons.length - 1];
        for (int i = 1; i < lons.length; i++) {
            if (lons[i - 1] + 360 - lons[i] < east - west) {
                west = lons[i];
                east = lons[i - 1] + 360;
            }
        }
        double[] lats = places.stream().mapToDouble(Place::lat).sorted().toArray();
        double south = Math.max(-90, Math.min(90 - size, size * Math.floor(lats[0] / size)));
        double first = size * Math.floor(west / size);
        return Grid.regular(
                south + size / 2,
                first + size / 2,
                size,
                (int) Math.min(1 + (lats[lats.length - 1] - south) / size, (90 - south) / size + 0.5),
                (int) Math.min(1 + (east - first) / size, 360 / size));
    }

    boolean isIced(int step, int cell) {
        return iced.get(step * grid.cells() + cell);
    }

    public boolean isMasked(int step, int cell) {
        return masked.get(step * grid.cells() + cell);
    }

    /** In grid steps. */
    public double diagonal() {
        return Math.hypot(grid.rows(), grid.columns());
    }
}
