package org.paleofield.core.network;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.GaspariCohn;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * A covariance estimated from members or draws. Among N of them, cells that have nothing in common still show a squared
 * correlation of 1/N, which would pass for a gain. So the covariance is tapered with distance, by the Gaspari-Cohn function
 * of the chord, and the radius can be chosen by an estimate of the squared error that it leaves.
 */
final class SampledCovariance implements StateCovariance {
    /** The most values at which a radius is judged, each against all others. */
    private static final int PROBES = 200;

    private final Grid grid;
    /** A row for each value, scaled so that the product of two rows is their covariance. */
    private final DMatrixRMaj deviations;

    private final double[] variances;
    private final double[][] points;
    private final double radiusKm;

    private SampledCovariance(Grid grid, DMatrixRMaj deviations, double[] variances, double radiusKm) {
        this.grid = grid;
        this.deviations = deviations;
        this.variances = variances;
        this.radiusKm = radiusKm;
        points = IntStream.range(0, variances.length)
                .mapToObj(value -> point(grid.lat(value % grid.cells()), grid.lon(value % grid.cells())))
                .toArray(double[][]::new);
    }

    /** Without a taper, from the samples of each value. A value that any sample lacks is masked. */
    static SampledCovariance of(Grid grid, double[][] samples) {
        int count = samples[0].length;
        var deviations = new DMatrixRMaj(samples.length, count);
        double[] variances = new double[samples.length];
        for (int i = 0; i < samples.length; i++) {
            double mean = Moments.mean(samples[i]);
            variances[i] = Double.isNaN(mean) ? mean : Moments.variance(samples[i]);
            for (int k = 0; k < count && variances[i] > 0; k++) {
                deviations.unsafe_set(i, k, (samples[i][k] - mean) / Math.sqrt(count - 1));
            }
        }
        return new SampledCovariance(grid, deviations, variances, Double.POSITIVE_INFINITY);
    }

    /** The radius is where the taper reaches zero. */
    SampledCovariance tapered(double radius) {
        return new SampledCovariance(grid, deviations, variances, radius);
    }

    int samples() {
        return deviations.numCols;
    }

    @Override
    public double[] variances() {
        return variances.clone();
    }

    @Override
    public DMatrixRMaj rows(int[] values) {
        DMatrixRMaj rows = untapered(values);
        for (int i = 0; i < values.length && Double.isFinite(radiusKm); i++) {
            for (int j = 0; j < variances.length; j++) {
                rows.data[i * variances.length + j] *= GaspariCohn.weight(chord(values[i], j), radiusKm);
            }
        }
        return rows;
    }

    /** The samples' own variance of a weighted sum, which needs no taper. */
    double variance(double[] weights) {
        double[] sums = Matrices.transposeTimes(deviations, weights);
        return Vectors.dot(sums, sums);
    }

    /**
     * The best radius for the correlations r between cells. A taper t leaves the error t²r² - 2tu plus a constant, where
     * u = n (n r² - 1) / ((n - 1)(n + 2)) estimates the true square from n degrees of freedom.
     */
    double radiusForPairs() {
        int[] probes = probes();
        DMatrixRMaj rows = untapered(probes);
        double n = degreesOfFreedom();
        return best(radius -> {
            double risk = 0;
            for (int i = 0; i < probes.length; i++) {
                for (int j = 0; j < variances.length; j++) {
                    if (variances[j] > 0) {
                        double square = rows.get(i, j) * rows.get(i, j) / (variances[probes[i]] * variances[j]);
                        double t = GaspariCohn.weight(chord(probes[i], j), radius);
                        risk += t * t * square - 2 * t * n * (n * square - 1) / ((n - 1) * (n + 2));
                    }
                }
            }
            return risk;
        });
    }

    /**
     * The best radius for the cells' covariances m with an index, to which weak but wide correlations matter more. A tapered
     * estimate a leaves the error (a - m)² + 2 cov(a, m) plus a constant, and cov(s[j,k], s[j,l]) is (s[j,j] s[k,l] + s[j,k]
     * s[j,l]) / n.
     */
    double radiusForIndex(double[] weights) {
        int[] probes = probes();
        DMatrixRMaj rows = untapered(probes);
        double[] plain = Matrices.times(deviations, Matrices.transposeTimes(deviations, weights));
        int[] used =
                IntStream.range(0, weights.length).filter(k -> weights[k] != 0).toArray();
        double n = degreesOfFreedom();
        return best(radius -> {
            double risk = 0;
            for (int i = 0; i < probes.length; i++) {
                double tapered = 0;
                double noise = 0;
                for (int k : used) {
                    double weight = weights[k] * GaspariCohn.weight(chord(probes[i], k), radius);
                    tapered += weight * rows.get(i, k);
                    noise += weight * plain[k];
                }
                double m = plain[probes[i]];
                risk += ((tapered - m) * (tapered - m) + 2 * tapered * m / n) / variances[probes[i]] + 2 * noise / n;
            }
            return risk;
        });
    }

    /** Successive draws or years may be alike. This is Bartlett's count for the covariance of two first-order series. */
    private double degreesOfFreedom() {
        int count = samples();
        double lagged = Arrays.stream(probes())
                .mapToDouble(i -> Vectors.dot(deviations.data, i * count, deviations.data, i * count + 1, count - 1)
                        / variances[i])
                .map(correlation -> correlation * correlation - 1.0 / count)
                .average()
                .orElse(0);
        return Math.max(2, (count - 1) * Math.min(1, (1 - lagged) / (1 + lagged)));
    }

    /** Of radii from two cells to beyond the globe's width, and none. */
    private double best(DoubleUnaryOperator risk) {
        double cellKm = Math.toRadians(Math.max(grid.latitudeStep(), grid.longitudeStep())) * Grid.EARTH_RADIUS_KM;
        double[] radii = DoubleStream.concat(
                        DoubleStream.of(Double.POSITIVE_INFINITY),
                        DoubleStream.iterate(
                                48_000, radius -> radius > Math.max(1, 2 * cellKm), radius -> radius / Math.sqrt(2)))
                .toArray();
        return radii[
                Vectors.argMax(Arrays.stream(radii)
                        .map(radius -> -risk.applyAsDouble(radius))
                        .toArray())];
    }

    /** Steps of the golden ratio spread them over rows and columns alike. */
    private int[] probes() {
        int[] varying = IntStream.range(0, variances.length)
                .filter(i -> variances[i] > 0)
                .toArray();
        return varying.length <= PROBES
                ? varying
                : IntStream.range(0, PROBES)
                        .map(i -> varying[(int) (i * 0.6180339887 % 1 * varying.length)])
                        .toArray();
    }

    private DMatrixRMaj untapered(int[] values) {
        return Matrices.timesTranspose(
                Matrices.of(values.length, samples(), (i, k) -> deviations.unsafe_get(values[i], k)), deviations);
    }

    /** Unlike the arc, the chord keeps a taper of any radius positive definite. */
    private double chord(int a, int b) {
        double x = points[a][0] - points[b][0];
        double y = points[a][1] - points[b][1];
        double z = points[a][2] - points[b][2];
        return Grid.EARTH_RADIUS_KM * Math.sqrt(x * x + y * y + z * z);
    }

    private static double[] point(double lat, double lon) {
        double phi = Math.toRadians(lat);
        double lambda = Math.toRadians(lon);
        return new double[] {Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)};
    }
}
