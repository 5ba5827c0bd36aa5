package org.paleofield.benchmarks;

import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;

/** The sparse precision of a Matern field with unit mean variance, on a padded grid whose nodes run along meridians. */
final class PaddedMatern {

    private static final int PADDING = 3;

    /** A precision that holds a node at a given value. */
    private static final double HELD = 1e14;

    final double range;
    final double anisotropy;
    final int nodes;
    final BandedGaussian precision;
    final double logDeterminant;

    private final Grid grid;
    private final int rows;
    private final int columns;

    PaddedMatern(Grid grid, double range, double anisotropy) {
        this.grid = grid;
        this.range = range;
        this.anisotropy = anisotropy;
        rows = grid.rows() + 2 * PADDING;
        columns = grid.columns() + 2 * PADDING;
        nodes = rows * columns;
        Matern unscaled = new MaternGrid(grid).matern(range, anisotropy);
        double variance = IntStream.range(0, grid.cells())
                .mapToDouble(unscaled::variance)
                .average()
                .orElseThrow();
        double identity = 8 / (range * range);
        double north = Math.sin(anisotropy);
        double east = Math.cos(anisotropy);
        double[] weights = {identity + 2 * north + 2 * east, -north, -north, -east, -east};
        precision = empty();
        double sum = 0;
        for (int node = 0; node < nodes; node++) {
            int i = node % rows;
            int j = node / rows;
            int[] stencil = {
                node,
                i > 0 ? node - 1 : node,
                i < rows - 1 ? node + 1 : node,
                j > 0 ? node - rows : node,
                j < columns - 1 ? node + rows : node
            };
            for (int a = 0; a < stencil.length; a++) {
                for (int b = 0; b < stencil.length; b++) {
                    if (stencil[b] <= stencil[a]) {
                        precision.add(stencil[a], stencil[b], variance * weights[a] * weights[b]);
                    }
                }
            }
            sum += Math.log(variance)
                    + 2
                            * Math.log(identity
                                    + north * (2 - 2 * Math.cos(Math.PI * i / rows))
                                    + east * (2 - 2 * Math.cos(Math.PI * j / columns)));
        }
        logDeterminant = sum;
    }

    BandedGaussian empty() {
        return new BandedGaussian(nodes, 2 * rows);
    }

    int node(int cell) {
        return (cell % grid.columns() + PADDING) * rows + cell / grid.columns() + PADDING;
    }

    /** A draw on all nodes of a field with this variance, given its values in the cells. */
    double[] padded(double[] map, double variance, RandomStream random) {
        BandedGaussian conditional = empty();
        conditional.add(1 / variance, precision);
        double[] pull = new double[nodes];
        for (int cell = 0; cell < map.length; cell++) {
            conditional.add(node(cell), node(cell), HELD);
            pull[node(cell)] = HELD * map[cell];
        }
        return conditional.draw(pull, random);
    }

    double[] cells(double[] padded) {
        return IntStream.range(0, grid.cells())
                .mapToDouble(cell -> padded[node(cell)])
                .toArray();
    }
}
