package org.paleofield.core.model.kalman.internal.data;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.regression.Season;

/**
 * Inflation that varies from cell to cell. A simulation varies too little in some regions and too much in others, so one factor for
 * the whole map leaves the intervals wrong in both. Each cell's deviations are multiplied by
 *
 * <pre>(observed sd / simulated sd)^0.7</pre>
 *
 * with the observed sd from the calibration years, and the logarithm of the ratio smoothed over 500 km. Far from any observed cell
 * the factor is 1.
 */
public final class SpreadMatching {
    /** Both standard deviations have errors, so the prior goes only part of the way. */
    private static final double POWER = 0.7;

    private static final double LARGEST_RATIO = 4;
    private static final double SMOOTHING_KM = 500;

    /** The weight of a ratio of 1 in each cell's mean, beside 1 for an observation in the cell itself. */
    private static final double OWN_WEIGHT = 0.02;

    private static final int FEWEST_YEARS = 15;

    private SpreadMatching() {}

    /** The simulations with their spread matched to that of the chosen years. */
    public static Simulations apply(Simulations simulations, Fields instrumental, DoublePredicate usesYear) {
        Fields fields = simulations.fields();
        return simulations.withSpread(IntStream.range(0, fields.variables().size())
                .mapToObj(v -> instrumental
                        .find(fields.names().get(v))
                        .map(observed ->
                                factors(simulations, v, YearlyField.of(observed), instrumental.grid(), usesYear))
                        .orElseGet(() -> Vectors.filled(fields.grid().cells(), 1)))
                .toArray(double[][]::new));
    }

    private static double[] factors(
            Simulations simulations, int variable, YearlyField observed, Grid observedGrid, DoublePredicate usesYear) {
        Grid grid = simulations.fields().grid();
        double[] sums = new double[grid.cells()];
        double[] weights = Vectors.filled(grid.cells(), OWN_WEIGHT);
        double reachDegrees = Math.toDegrees(3 * SMOOTHING_KM / Grid.EARTH_RADIUS_KM);
        for (Placed<Integer> placed : simulations.under(observedGrid, variable)) {
            double[] series = IntStream.range(0, observed.times())
                    .filter(time -> usesYear.test(observed.year(time)))
                    .mapToDouble(time -> observed.at(0, time, placed.proxy(), Season.ANNUAL))
                    .filter(Double::isFinite)
                    .toArray();
            double ratio = series.length < FEWEST_YEARS
                    ? Double.NaN
                    : Math.sqrt(Moments.variance(series)
                            / Moments.variance(simulations.series(variable, placed.cell(), Season.ANNUAL)));
            if (!(ratio > 0 && Double.isFinite(ratio))) {
                continue;
            }
            double log = Math.log(Math.max(1 / LARGEST_RATIO, Math.min(LARGEST_RATIO, ratio)));
            double lat = grid.lat(placed.cell());
            for (int row = 0; row < grid.cells(); row += grid.columns()) {
                for (int cell = row;
                        cell < row + grid.columns() && Math.abs(grid.lat(row) - lat) < reachDegrees;
                        cell++) {
                    double weight = Math.exp(-Math.pow(
                            Grid.distanceKm(lat, grid.lon(placed.cell()), grid.lat(cell), grid.lon(cell))
                                    / SMOOTHING_KM,
                            2));
                    sums[cell] += weight * log;
                    weights[cell] += weight;
                }
            }
        }
        return IntStream.range(0, sums.length)
                .mapToDouble(cell -> Math.exp(POWER * sums[cell] / weights[cell]))
                .toArray();
    }
}
