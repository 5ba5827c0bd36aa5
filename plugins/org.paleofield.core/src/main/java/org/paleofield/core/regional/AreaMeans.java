package org.paleofield.core.regional;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Quantity;

/** Averages each draw of one quantity over one region, so that the intervals respect the cells' correlation. */
final class AreaMeans {

    private final Draws draws;
    private final int offset;
    private final int cells;
    private final double[] added;
    private final Optional<double[]> subtracted;

    /**
     * The index in every draw: NaN if no cell of a box has a value.
     *
     * @param covered the share of the box's area that has values; of two boxes, the smaller share
     */
    record Index(double[] draws, double covered) {}

    AreaMeans(Draws draws, Quantity quantity, Region region) {
        Grid grid = draws.layout().grid().orElseThrow();
        this.draws = draws;
        offset = draws.layout().offset(quantity.name());
        cells = grid.cells();
        added = region.box().orElseGet(() -> Box.around(grid)).shares(grid);
        subtracted = region.minus().map(box -> box.shares(grid));
    }

    /** Leaves out, from now on, the cells that lack a value in any of the first so many layers. */
    void keepCellsOfAll(int layers) {
        for (int cell = 0; cell < cells; cell++) {
            int first = offset + cell;
            if (!IntStream.range(0, layers).allMatch(layer -> draws.has(first + layer * cells))) {
                added[cell] = 0;
                if (subtracted.isPresent()) {
                    subtracted.get()[cell] = 0;
                }
            }
        }
    }

    /** The index in one layer, from the cells that have a value in other layers too. */
    Index at(int layer, int... alsoIn) {
        Index first = mean(added, layer, alsoIn);
        return subtracted
                .map(shares -> minus(first, mean(shares, layer, alsoIn)))
                .orElse(first);
    }

    static Index minus(Index a, Index b) {
        double[] difference = new double[a.draws.length];
        Arrays.setAll(difference, d -> a.draws[d] - b.draws[d]);
        return new Index(difference, Math.min(a.covered, b.covered));
    }

    private Index mean(double[] shares, int layer, int[] alsoIn) {
        int start = offset + layer * cells;
        int[] used = IntStream.range(0, cells)
                .filter(cell -> shares[cell] > 0
                        && draws.has(start + cell)
                        && Arrays.stream(alsoIn).allMatch(other -> draws.has(offset + other * cells + cell)))
                .toArray();
        double covered = Arrays.stream(used).mapToDouble(cell -> shares[cell]).sum();
        double[] means = new double[draws.count()];
        for (int d = 0; d < means.length; d++) {
            for (int cell : used) {
                means[d] += shares[cell] * draws.get(d, start + cell);
            }
            means[d] /= covered;
        }
        return new Index(means, Math.min(1, covered));
    }
}
