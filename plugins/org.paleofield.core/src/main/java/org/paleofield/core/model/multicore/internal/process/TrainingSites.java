package org.paleofield.core.model.multicore.internal.process;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Place;

/** The places of the training set that inform the spatial covariance, each with its modern value. */
public record TrainingSites(double[] lats, double[] lons, double[] values) {
    /** Each proposal factors their covariance, and this many pin down its three parameters well enough. */
    public static final int MOST = 300;

    /**
     * Samples at one place count once, with their mean: equal values there would drive the nugget to zero. Of too many
     * places, evenly spaced ones in the order of latitude are kept.
     */
    public static TrainingSites of(TrainingSet training, Monitor monitor) {
        training.requireLocations("The spatio-temporal mode", "choose another mode");
        Map<List<Long>, List<Integer>> byPlace = IntStream.range(0, training.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> key(training.places().get(i))));
        List<List<Integer>> all = byPlace.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<List<Long>, List<Integer>> e) ->
                                e.getKey().get(0))
                        .thenComparing(e -> e.getKey().get(1)))
                .map(Map.Entry::getValue)
                .toList();
        if (all.size() < TrainingSet.FEWEST_SAMPLES) {
            throw new InputException(
                    "The training samples come from " + Text.count(all.size(), "place", "places")
                            + ", too few for a spatial covariance.",
                    "Check their coordinates, or choose another mode.");
        }
        int count = Math.min(MOST, all.size());
        if (count < all.size()) {
            monitor.raise(Finding.note(
                    "thinned",
                    "The spatial covariance uses " + count + " of the " + all.size() + " places in the training set."));
        }
        var sites = new TrainingSites(new double[count], new double[count], new double[count]);
        for (int s = 0; s < count; s++) {
            List<Integer> samples = all.get((int) ((long) s * all.size() / count));
            sites.lats[s] = training.places().get(samples.get(0)).lat();
            sites.lons[s] = training.places().get(samples.get(0)).lon();
            sites.values[s] = Moments.mean(
                    samples.stream().mapToDouble(i -> training.values()[i]).toArray());
        }
        return sites;
    }

    private static List<Long> key(Place place) {
        return List.of(Math.round(place.lat() * 1e5), Math.round(east(place.lon(), 0) * 1e5));
    }

    /** The degrees east of an origin, from -180 to 180. */
    private static double east(double lon, double origin) {
        return Math.IEEEremainder(lon - origin, 360);
    }

    static DMatrixRMaj distancesKm(double[] lats, double[] lons) {
        return Matrices.of(lats.length, lats.length, (i, j) -> Grid.distanceKm(lats[i], lons[i], lats[j], lons[j]));
    }

    double extentKm() {
        return CommonOps_DDRM.elementMax(distancesKm(lats, lons));
    }

    double centreLat() {
        return Moments.mean(lats);
    }

    double centreLon() {
        return east(
                lons[0]
                        + Moments.mean(Arrays.stream(lons)
                                .map(lon -> east(lon, lons[0]))
                                .toArray()),
                0);
    }

    /** The rows (1, latitude, longitude) of equation 19. */
    DMatrixRMaj design(double originLat, double originLon) {
        return Matrices.of(
                lats.length, 3, (i, k) -> k == 0 ? 1 : k == 1 ? lats[i] - originLat : east(lons[i], originLon));
    }

    /** The variance about the least-squares trend: the point estimate of nu1 + nu3. */
    public double residualVariance() {
        DMatrixRMaj design = design(centreLat(), centreLon());
        DMatrixRMaj normal = Matrices.transposeTimes(design, design);
        for (int k = 1; k < 3; k++) {
            // Sites on a transect leave one slope undetermined.
            normal.add(k, k, 1e-9 * (normal.get(1, 1) + normal.get(2, 2)));
        }
        double[] residuals = Vectors.plus(
                values, -1, Matrices.times(design, Cholesky.of(normal).solve(Matrices.transposeTimes(design, values))));
        return Math.max(Vectors.dot(residuals, residuals) / (values.length - 3), 1e-4 * Moments.variance(values));
    }
}
