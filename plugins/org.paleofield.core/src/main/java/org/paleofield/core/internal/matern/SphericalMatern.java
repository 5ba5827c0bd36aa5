package org.paleofield.core.internal.matern;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.DenseCovariance;
import org.paleofield.core.internal.math.Bessel;

/**
 * A Matern correlation of a grid's cells by their distance through the sphere. That chord is within 1 % of the great circle
 * up to 3,000 km, and unlike it keeps every smoothness positive definite.
 */
public final class SphericalMatern implements CellCovariance {
    /** On the diagonal, since a pole's cells coincide and long ranges are close to singular. */
    static final double NUGGET = 1e-6;

    /** The shape of the correlation, as a function of u = distance / range. */
    public enum Smoothness {
        /** Nu = 1/2: exp(-u). */
        ROUGH,
        /** Nu = 1: u K1(u). */
        BESSEL,
        /** Nu = 3/2: (1 + sqrt(3) u) exp(-sqrt(3) u). */
        SMOOTH;

        /** Cut off before products of such correlations turn subnormal, which is slow. */
        public double at(double u) {
            return u > 50
                    ? 0
                    : switch (this) {
                        case ROUGH -> Math.exp(-u);
                        case BESSEL -> Bessel.timesK1(u);
                        case SMOOTH -> (1 + Math.sqrt(3) * u) * Math.exp(-Math.sqrt(3) * u);
                    };
        }
    }

    private final Grid grid;
    private final Smoothness smoothness;
    private final double rangeKm;

    /** The unit vector to each cell, one after the other. */
    private final double[] directions;

    /** Made when first needed, as a fit tries many ranges and draws from none. */
    private volatile @Nullable MapOperator operator;

    public SphericalMatern(Grid grid, Smoothness smoothness, double rangeKm) {
        this(grid, smoothness, rangeKm, directions(grid));
    }

    private SphericalMatern(Grid grid, Smoothness smoothness, double rangeKm, double[] directions) {
        this.grid = grid;
        this.smoothness = smoothness;
        this.rangeKm = rangeKm;
        this.directions = directions;
    }

    public SphericalMatern withRange(double km) {
        return new SphericalMatern(grid, smoothness, km, directions);
    }

    public double rangeKm() {
        return rangeKm;
    }

    /** What one needs to draw a map. */
    public static double bytes(Grid grid) {
        return ZonalWaves.suit(grid) ? ZonalWaves.bytes(grid) : 3.0 * Double.BYTES * grid.cells() * grid.cells();
    }

    @Override
    public double variance(int cell) {
        return 1 + NUGGET;
    }

    @Override
    public double covariance(int first, int second) {
        if (operator instanceof Dense dense) {
            return dense.matrix.get(first, second);
        }
        double x = directions[3 * first] - directions[3 * second];
        double y = directions[3 * first + 1] - directions[3 * second + 1];
        double z = directions[3 * first + 2] - directions[3 * second + 2];
        return first == second ? variance(first) : atChord(Math.sqrt(x * x + y * y + z * z));
    }

    @Override
    public DMatrixRMaj among(int[] cells, double[] scales) {
        var matrix = new DMatrixRMaj(cells.length, cells.length);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.unsafe_set(i, j, scales[i] * scales[j] * covariance(cells[i], cells[j]));
            }
        }
        return matrix;
    }

    @Override
    public double[] times(double[] map) {
        return operator().times(map);
    }

    @Override
    public double[] draw(RandomStream random) {
        return operator().draw(random);
    }

    private double atChord(double onUnitSphere) {
        return smoothness.at(Grid.EARTH_RADIUS_KM * onUnitSphere / rangeKm);
    }

    private synchronized MapOperator operator() {
        MapOperator made = operator;
        if (made == null) {
            made = ZonalWaves.suit(grid)
                    ? new ZonalWaves(grid, this::atChord)
                    : new Dense(new DenseCovariance(grid.cells(), this::covariance), grid.cells());
            operator = made;
        }
        return made;
    }

    private static double[] directions(Grid grid) {
        double[] directions = new double[3 * grid.cells()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            double lat = Math.toRadians(grid.lat(cell));
            double lon = Math.toRadians(grid.lon(cell));
            directions[3 * cell] = Math.cos(lat) * Math.cos(lon);
            directions[3 * cell + 1] = Math.cos(lat) * Math.sin(lon);
            directions[3 * cell + 2] = Math.sin(lat);
        }
        return directions;
    }

    /** Products and draws on the whole grid. */
    interface MapOperator {
        double[] times(double[] map);

        double[] draw(RandomStream random);
    }

    private record Dense(DenseCovariance matrix, int cells) implements MapOperator {
        @Override
        public double[] times(double[] map) {
            return matrix.times(map);
        }

        @Override
        public double[] draw(RandomStream random) {
            return matrix.colour(random.normals(cells));
        }
    }
}
