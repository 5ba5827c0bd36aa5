package org.paleofield.core.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;

/** Single numbers that describe a map. Masked cells take no part. */
final class MapStatistics {
    private final double[] areas;
    /** Each cell's eight neighbours, or -1 beyond the grid; the eastern and the northern one come first. */
    private final int[][] neighbours;

    MapStatistics(Grid grid) {
        areas = IntStream.range(0, grid.cells()).mapToDouble(grid::area).toArray();
        int[][] steps = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
        neighbours = IntStream.range(0, grid.cells())
                .mapToObj(cell -> Arrays.stream(steps)
                        .mapToInt(step -> {
                            int row = cell / grid.columns() + step[0];
                            int east = cell % grid.columns() + step[1];
                            int column = grid.isPeriodic() ? Math.floorMod(east, grid.columns()) : east;
                            return row < 0 || row >= grid.rows() || column < 0 || column >= grid.columns()
                                    ? -1
                                    : row * grid.columns() + column;
                        })
                        .toArray())
                .toArray(int[][]::new);
    }

    double areaMean(double[] map) {
        double sum = 0;
        double area = 0;
        for (int cell = 0; cell < map.length; cell++) {
            if (!Double.isNaN(map[cell])) {
                sum += areas[cell] * map[cell];
                area += areas[cell];
            }
        }
        return sum / area;
    }

    /** H of Weitzel et al. (2019): each cell's mean absolute difference to its neighbours, averaged over the cells. */
    double homogeneity(double[] map) {
        double sum = 0;
        int cells = 0;
        for (int cell = 0; cell < map.length; cell++) {
            double differences = 0;
            int count = 0;
            for (int other : neighbours[cell]) {
                if (other >= 0 && !Double.isNaN(map[other] - map[cell])) {
                    differences += Math.abs(map[other] - map[cell]);
                    count++;
                }
            }
            if (count > 0) {
                sum += differences / count;
                cells++;
            }
        }
        return sum / cells;
    }

    /** Half the mean squared gradient, in differences from one cell to the next. */
    double gradientEnergy(double[] map) {
        double energy = 0;
        for (int direction = 0; direction < 2; direction++) {
            double squares = 0;
            int count = 0;
            for (int cell = 0; cell < map.length; cell++) {
                int other = neighbours[cell][direction];
                if (other >= 0 && !Double.isNaN(map[other] - map[cell])) {
                    squares += (map[other] - map[cell]) * (map[other] - map[cell]);
                    count++;
                }
            }
            energy += count == 0 ? 0 : squares / count / 2;
        }
        return energy;
    }
}
