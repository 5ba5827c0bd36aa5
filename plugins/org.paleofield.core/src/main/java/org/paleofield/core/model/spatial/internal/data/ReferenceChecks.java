package org.paleofield.core.model.spatial.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/** Compares the simulations of one variable with the reference, which is by cell and may be empty. */
final class ReferenceChecks {
    /** Simulations on the reference's relief give about 0, and a coarse model's own output -0.5 to -0.9. */
    private static final double LACKS_RELIEF = -0.3;

    /** Over the root of the number of cells, a correlation that chance does not reach. */
    private static final double BEYOND_CHANCE = -4;

    /** Larger than any change of climate over a whole region. */
    private static final double OTHER_SCALE_KELVIN = 60;

    private static final double OTHER_UNIT_RATIO = 8;

    private ReferenceChecks() {}

    static void requireOneScale(Field members, double[] reference) {
        double[] mean = mean(members);
        int[] shared = IntStream.range(0, reference.length)
                .filter(cell -> Double.isFinite(mean[cell] + reference[cell]))
                .toArray();
        if (members.isAnomaly() || shared.length == 0) {
            return;
        }
        double past = Moments.mean(Sorting.gather(mean, shared));
        double today = Moments.mean(Sorting.gather(reference, shared));
        if (Frame.isAmount(members)
                ? !(Math.abs(Math.log(past / today)) < Math.log(OTHER_UNIT_RATIO))
                : PhysicalRange.isTemperature(members.name(), members.unit())
                        && Math.abs(past - today) > OTHER_SCALE_KELVIN) {
            throw new InputException(
                    "The simulations' " + members.name() + " averages " + Text.number(past)
                            + ", and the modern climate's " + Text.number(today) + ": probably their units differ.",
                    "State the unit in both files.");
        }
    }

    /**
     * A model that cannot resolve a mountain is too warm on it, so its "change" mirrors the reference's fine detail. A change
     * taken from the model's own control run does not. One variable that shows it speaks for all.
     */
    static boolean haveOwnRelief(List<Field> variables, List<double[]> references, Grid grid, Monitor monitor) {
        boolean own =
                IntStream.range(0, variables.size()).anyMatch(v -> mirrors(variables.get(v), references.get(v), grid));
        if (own) {
            monitor.raise(
                    Finding.note(
                            "own-relief",
                            "The simulations lack the modern climate's coasts and mountains, so the pattern of their change counts only as far as the proxies bear it out."
                                    + " Simulated anomalies added to the modern climate, as in the workflow correct-ensemble, make a better prior."));
        }
        return own;
    }

    private static boolean mirrors(Field members, double[] reference, Grid grid) {
        if (members.isAnomaly() || reference.length == 0) {
            return false;
        }
        double[] change = mean(members);
        Vectors.addScaled(change, -1, reference);
        double[] changeDetail = detail(change, grid);
        int[] cells = IntStream.range(0, change.length)
                .filter(cell -> Double.isFinite(changeDetail[cell]))
                .toArray();
        double[] simulated = Sorting.gather(changeDetail, cells);
        double[] real = Sorting.gather(detail(reference, grid), cells);
        double correlation =
                Vectors.dot(simulated, real) / Math.sqrt(Vectors.dot(simulated, simulated) * Vectors.dot(real, real));
        return correlation < Math.min(LACKS_RELIEF, BEYOND_CHANCE / Math.sqrt(cells.length));
    }

    private static double[] mean(Field members) {
        double[] mean = new double[members.cells()];
        IntStream.range(0, members.layers())
                .forEach(k -> Vectors.addScaled(mean, 1.0 / members.layers(), members.layer(k)));
        return mean;
    }

    /** Each cell less the mean of its four neighbours; NaN at an edge or a mask. */
    private static double[] detail(double[] map, Grid grid) {
        int columns = grid.columns();
        double[] detail = Vectors.filled(map.length, Double.NaN);
        for (int cell = columns; cell < map.length - columns; cell++) {
            if (cell % columns > 0 && cell % columns < columns - 1) {
                detail[cell] =
                        map[cell] - (map[cell - 1] + map[cell + 1] + map[cell - columns] + map[cell + columns]) / 4;
            }
        }
        return detail;
    }
}
