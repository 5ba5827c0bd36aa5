package org.paleofield.core.model.kalman.internal.filter;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Arcsine;
import org.paleofield.core.internal.math.GaspariCohn;
import org.paleofield.core.model.kalman.internal.data.Probe;

/**
 * What the repeats of one window share: the columns of the appended state, first the targets and then the proxies' estimates, and
 * the matrices between the estimates (rows) and all columns.
 */
final class Geometry {
    /** As in cfr and the Last Millennium Reanalysis, whose maps this reproduces. */
    private static final double EARTH_RADIUS_KM = 6367;

    final List<Probe> columns;
    final int targets;
    private final DMatrixRMaj distances;
    private @Nullable DMatrixRMaj taper;
    private double taperKm;
    private @Nullable DMatrixRMaj fixed;

    Geometry(List<Probe> targets, List<Probe> estimates) {
        this.targets = targets.size();
        columns = Stream.concat(targets.stream(), estimates.stream()).toList();
        double[][] points = columns.stream().map(Geometry::point).toArray(double[][]::new);
        distances =
                Matrices.of(estimates.size(), columns.size(), (e, c) -> distance(points[this.targets + e], points[c]));
    }

    private static double[] point(Probe probe) {
        double lat = Math.toRadians(probe.lat());
        double lon = Math.toRadians(probe.lon());
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }

    private static double distance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return 2 * EARTH_RADIUS_KM * Arcsine.of(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2));
    }

    int estimates() {
        return distances.numRows;
    }

    /** The weights w. They must not be changed. */
    synchronized DMatrixRMaj taper(double km) {
        if (taper == null || taperKm != km) {
            taper = Matrices.of(
                    estimates(), columns.size(), (e, c) -> GaspariCohn.weight(distances.unsafe_get(e, c), km));
            taperKm = km;
        }
        return taper;
    }

    /** F, before it is scaled to each column. It must not be changed. */
    synchronized DMatrixRMaj fixed(FixedCovariance covariance) {
        if (fixed == null) {
            fixed = covariance.between(columns.subList(targets, columns.size()), columns);
        }
        return fixed;
    }
}
