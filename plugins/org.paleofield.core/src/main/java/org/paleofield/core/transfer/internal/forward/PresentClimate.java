package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Elevations;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.proxy.Place;

/**
 * Today's climate at fossil sites. A column such as modern_mtwa gives it. Otherwise it is the mean of the training samples
 * around the site, by inverse squared distance, each moved to the site's elevation where both are known.
 */
final class PresentClimate {
    private static final double REACH_KM = 100;

    /** Added to each distance, so that a sample at the site itself has a finite weight, and by far the greatest. */
    private static final double SAME_PLACE_KM = 1;

    /** The change with height is learnt within boxes of this size, where little else changes. */
    private static final double BOX_DEGREES = 1;

    /** In square metres: ten samples that differ by 100 m. A flatter training set gets a change of nearly zero. */
    private static final double LEAST_RELIEF = 1e5;

    private final JointTraining training;
    private final DMatrixRMaj climate;

    /** Of each variable on its scale, per metre. */
    private final double[] lapse;

    PresentClimate(JointTraining training) {
        this.training = training;
        climate = training.climate();
        lapse = new double[climate.numCols];
        double squares = LEAST_RELIEF;
        for (Fold box : TrainingFolds.blocks(training.places(), BOX_DEGREES).each()) {
            int[] rows = Arrays.stream(box.scored())
                    .filter(i -> Double.isFinite(training.elevations()[i]))
                    .toArray();
            double mean = Moments.mean(Sorting.gather(training.elevations(), rows));
            for (int i : rows) {
                double height = training.elevations()[i] - mean;
                Vectors.addScaled(lapse, height, Matrices.row(climate, i));
                squares += height * height;
            }
        }
        for (int v = 0; v < lapse.length; v++) {
            lapse[v] = Elevations.affect(training.variables().get(v)) ? lapse[v] / squares : 0;
        }
    }

    /** For each of these places of the table, the variables on their scales; NaN where nothing tells. */
    List<double[]> at(Table fossil, List<Place> sites, Monitor monitor) {
        double[] elevations = JointTraining.elevations(fossil, sites);
        Map<List<Double>, double[]> known = new HashMap<>();
        List<double[]> today = IntStream.range(0, sites.size())
                .mapToObj(i -> known.computeIfAbsent(
                                List.of(sites.get(i).lat(), sites.get(i).lon(), elevations[i]), position -> {
                                    monitor.checkCancelled();
                                    return around(sites.get(i), elevations[i]);
                                })
                        .clone())
                .toList();
        for (int v = 0; v < lapse.length; v++) {
            double[] given = given(fossil, v);
            for (int i = 0; i < sites.size(); i++) {
                double value = given[sites.get(i).row()];
                if (training.scales().get(v).admits(value)) {
                    today.get(i)[v] = training.scales().get(v).apply(value);
                }
            }
        }
        return today;
    }

    private double[] given(Table fossil, int variable) {
        String name = training.variables().get(variable);
        String unit = training.units().get(variable);
        for (Column column : fossil.columns()) {
            if (Text.key(column.name()).equals("modern_" + name)) {
                Units.Conversion conversion =
                        Units.conversion(column.unit(), unit).orElse(Units.Conversion.NONE);
                double[] values =
                        Arrays.stream(column.numbers()).map(conversion::value).toArray();
                PhysicalRange.require(name, unit, values, row -> "row " + (row + 1) + " of " + column.name());
                return values;
            }
        }
        return Vectors.filled(fossil.rowCount(), Double.NaN);
    }

    private double[] around(Place site, double elevation) {
        double[] sums = new double[climate.numCols];
        double total = 0;
        for (int i = 0; i < training.size(); i++) {
            Place place = training.places().get(i);
            if (Math.toRadians(Math.abs(place.lat() - site.lat())) * Grid.EARTH_RADIUS_KM <= REACH_KM) {
                double km = Grid.distanceKm(site.lat(), site.lon(), place.lat(), place.lon());
                if (km <= REACH_KM) {
                    double weight = 1 / ((km + SAME_PLACE_KM) * (km + SAME_PLACE_KM));
                    double climb = elevation - training.elevations()[i];
                    Vectors.addScaled(sums, weight, Matrices.row(climate, i));
                    Vectors.addScaled(sums, Double.isFinite(climb) ? weight * climb : 0, lapse);
                    total += weight;
                }
            }
        }
        for (int v = 0; v < sums.length; v++) {
            sums[v] /= total;
        }
        return sums;
    }
}
