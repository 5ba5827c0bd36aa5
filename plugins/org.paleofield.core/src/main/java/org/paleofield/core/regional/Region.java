package org.paleofield.core.regional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/**
 * What an index averages: a box, or one box less another.
 *
 * @param box empty for the whole grid
 * @param minus the box whose mean is subtracted, if any
 */
public record Region(String name, Optional<Box> box, Optional<Box> minus) {

    public static final Region WHOLE_GRID = new Region("Whole grid", Optional.empty(), Optional.empty());
    public static final Region NINO_1_2 = of("Nino 1+2", new Box(-10, 0, -90, -80));
    public static final Region NINO_3 = of("Nino 3", new Box(-5, 5, -150, -90));
    public static final Region NINO_3_4 = of("Nino 3.4", new Box(-5, 5, -170, -120));
    public static final Region NINO_4 = of("Nino 4", new Box(-5, 5, 160, -150));

    /** Nino 1+2 less Nino 4, neither of them standardised. */
    public static final Region TRANS_NINO = new Region("Trans-Nino", NINO_1_2.box, NINO_4.box);

    /**
     * The southern, northern, western and eastern halves of the cells that have values in all maps of a posterior's first
     * variable. A single row or column is not divided.
     */
    public static List<Region> halves(Posterior posterior) {
        Quantity maps = RegionalIndex.maps(posterior, List.of()).get(0);
        Grid grid = posterior.layout().grid().orElseThrow();
        int offset = posterior.layout().offset(maps.name());
        int[] cells = IntStream.range(0, grid.cells())
                .filter(cell -> IntStream.range(0, Axis.combinations(maps.axes()))
                        .allMatch(layer -> posterior.draws().has(offset + layer * grid.cells() + cell)))
                .toArray();
        Box all = Box.around(grid);
        List<Region> halves = new ArrayList<>();
        middle(cells, cell -> cell / grid.columns()).ifPresent(row -> {
            double lat = grid.latitudeEdges()[row];
            String name = Text.degrees(Math.abs(lat)) + (lat < 0 ? " S" : " N");
            halves.add(of("South of " + name, new Box(all.south(), lat, all.west(), all.east())));
            halves.add(of("North of " + name, new Box(lat, all.north(), all.west(), all.east())));
        });
        middle(cells, cell -> cell % grid.columns()).ifPresent(column -> {
            double lon = grid.longitudeEdges()[column];
            double signed = Math.IEEEremainder(lon, 360);
            String name = Text.degrees(Math.abs(signed)) + (signed < 0 ? " W" : " E");
            halves.add(of("West of " + name, new Box(all.south(), all.north(), all.west(), lon)));
            halves.add(of("East of " + name, new Box(all.south(), all.north(), lon, all.east())));
        });
        return halves;
    }

    /** Whether cells with values fill at least half of each box, so that the index means what its name says. */
    public boolean isCovered(Grid grid, IntPredicate hasValue) {
        return Stream.concat(box.stream(), minus.stream())
                .map(part -> part.shares(grid))
                .allMatch(shares -> IntStream.range(0, shares.length)
                                .filter(hasValue)
                                .mapToDouble(cell -> shares[cell])
                                .sum()
                        >= 0.5);
    }

    /** The first row or column of the second half; empty if there is only one. */
    private static OptionalInt middle(int[] cells, IntUnaryOperator line) {
        int[] sorted = Arrays.stream(cells).map(line).sorted().toArray();
        return Arrays.stream(sorted, sorted.length / 2, sorted.length)
                .filter(each -> each > sorted[0])
                .findFirst();
    }

    /** The weight of each cell in the index. Those of a box sum to 1 over its cells that have values. */
    public double[] weights(Grid grid, IntPredicate hasValue, Monitor monitor) {
        double[] added = weights(box.orElseGet(() -> Box.around(grid)), grid, hasValue, monitor);
        return minus.map(other -> Vectors.plus(added, -1, weights(other, grid, hasValue, monitor)))
                .orElse(added);
    }

    private double[] weights(Box part, Grid grid, IntPredicate hasValue, Monitor monitor) {
        double[] shares = part.shares(grid);
        Arrays.setAll(shares, cell -> hasValue.test(cell) ? shares[cell] : 0);
        double covered = Arrays.stream(shares).sum();
        if (covered == 0) {
            throw new InputException(
                    "The region '" + name + "' has no cell with values.",
                    "Choose a box within the grid, which has " + grid + ".");
        }
        if (covered < 0.5 && box.isPresent()) {
            monitor.raise(Finding.warning(
                    "partial-region",
                    "The maps cover only " + Text.percent(covered) + " of the region '" + name
                            + "'; its index describes that part.",
                    "Choose a box that the maps cover."));
        }
        return Arrays.stream(shares).map(share -> share / covered).toArray();
    }

    public static Region of(String name, Box box) {
        return new Region(name, Optional.of(box), Optional.empty());
    }
}
