package org.paleofield.core.summary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;

/** Single numbers that describe a map. Masked cells take no part. */
final class MapStatistics {
    private final double[] areas;
    /** Each cell's eight neighbours, or -1 beyond the grid; east, west, north and south come first. */
    private final int[][] neighbours;

    MapStatistics(Grid grid) {
        areas = IntStream.range(0, grid.cells()).mapToDouble(grid::area).toArray();
        int[][] steps = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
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
        return meanOverCells(map, cell -> meanDifference(map, cell, 0, 8));
    }

    /** Half the mean squared gradient (Weitzel's thesis, equation 3.31), per grid step. */
    double gradientEnergy(double[] map) {
        return meanOverCells(map, cell -> {
            double zonal = meanDifference(map, cell, 0, 2);
            double meridional = meanDifference(map, cell, 2, 4);
            return Double.isNaN(zonal) && Double.isNaN(meridional)
                    ? Double.NaN
                    : (square(zonal) + square(meridional)) / 2;
        });
    }

    /** The mean absolute difference to some of a cell's neighbours; NaN if it or all of them are masked. */
    private double meanDifference(double[] map, int cell, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int n = from; n < to; n++) {
            int other = neighbours[cell][n];
            if (other >= 0 && !Double.isNaN(map[other] - map[cell])) {
                sum += Math.abs(map[other] - map[cell]);
                count++;
            }
        }
        return sum / count;
    }

    private static double meanOverCells(double[] map, IntToDoubleFunction statistic) {
        return IntStream.range(0, map.length)
                .mapToDouble(statistic)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    private static double square(double difference) {
        return Double.isNaN(difference) ? 0 : difference * difference;
    }
}
