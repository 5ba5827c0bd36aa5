package org.paleofield.core.model.reduced.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.reduced.internal.data.Components;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.process.CacheBudget;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.Knot;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.UniformPrior;

/** A hierarchical model on six cells with fixed priors, written out from the thesis's equations to simulate from. */
final class SmallModel {
    static final int CELLS = 6;
    static final int YEARS = 7;
    static final int TERMS = 2;
    static final double SCALE = 0.7;
    static final double LOG_SD_SCALE = 0.25;
    static final double LOG_SD_MEAN = -0.3;
    static final UniformPrior RANGES = new UniformPrior(200, 3000);
    static final UniformPrior WIDTHS = new UniformPrior(300, 1500);
    static final Grid GRID = Grid.regular(10, 170, 4, 2, 3);
    static final List<Knot> KNOTS = List.of(new Knot(11, 171), new Knot(13, -183));
    static final DMatrixRMaj DESIGN =
            new Components(DMatrixRMaj.wrap(YEARS, 1, RandomStream.of(3).normals(YEARS)), 1).design();

    private SmallModel() {}

    static Hierarchy of(DMatrixRMaj field, boolean scaled) {
        return of(field, scaled, new CacheBudget(1));
    }

    static Hierarchy of(DMatrixRMaj field, boolean scaled, CacheBudget budget) {
        var geometry = new Geometry(GRID, IntStream.range(0, CELLS).toArray());
        Regression data = Regression.of(DESIGN, field);
        return new Hierarchy(
                geometry,
                data,
                scaled,
                new SpatialLayer(geometry, KNOTS, SCALE, RANGES, WIDTHS, budget),
                new SpatialLayer(geometry, KNOTS, LOG_SD_SCALE, RANGES, WIDTHS, budget),
                LOG_SD_MEAN,
                RANGES,
                budget);
    }

    /** delta, range, tau and width from their priors. */
    static double[] hyperparameters(double scale, RandomStream random) {
        return new double[] {
            scale * Math.abs(random.normal()),
            uniform(RANGES, random),
            scale * Math.abs(random.normal()),
            uniform(WIDTHS, random)
        };
    }

    static double uniform(UniformPrior interval, RandomStream random) {
        return interval.low() + random.uniform() * (interval.high() - interval.low());
    }

    /** Equations 4, 7, 8, 11 and 12, with the intercept and the weights integrated out. */
    static DMatrixRMaj layer(double scale, double[] hyper) {
        double[] north = covariate(GRID::lat);
        double[] east = covariate(GRID::lon);
        return Matrices.of(CELLS, CELLS, (i, j) -> {
            double kernels = KNOTS.stream()
                    .mapToDouble(knot -> kernel(i, knot, hyper[3]) * kernel(j, knot, hyper[3]))
                    .sum();
            return scale * scale * (4 + (north[i] * north[j] + east[i] * east[j]) * kernels)
                    + hyper[0] * hyper[0] * Math.exp(-distance(i, j) / rounded(hyper[1], 0.15))
                    + (i == j ? hyper[2] * hyper[2] : 0);
        });
    }

    /** Equations 9 and 10. */
    static DMatrixRMaj residualCovariance(double[] sd, double range) {
        return Matrices.of(CELLS, CELLS, (i, j) -> sd[i] * sd[j] * Math.exp(-distance(i, j) / rounded(range, 0.025)));
    }

    static double rounded(double range, double logStep) {
        return Math.exp(logStep * Math.rint(Math.log(range) / logStep));
    }

    private static double kernel(int cell, Knot knot, double width) {
        return Math.exp(-Math.pow(chord(cell, knot.lat(), knot.lon()) / width, 2));
    }

    private static double distance(int i, int j) {
        return chord(i, GRID.lat(j), GRID.lon(j));
    }

    private static double chord(int cell, double lat, double lon) {
        double[] between = point(GRID.lat(cell), GRID.lon(cell));
        Vectors.addScaled(between, -1, point(lat, lon));
        return Grid.EARTH_RADIUS_KM * Math.sqrt(Vectors.dot(between, between));
    }

    private static double[] point(double lat, double lon) {
        double north = Math.toRadians(lat);
        double east = Math.toRadians(lon);
        return new double[] {Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)};
    }

    private static double[] covariate(IntToDoubleFunction coordinate) {
        double[] x = IntStream.range(0, CELLS).mapToDouble(coordinate).toArray();
        return Arrays.stream(x)
                .map(each -> (each - Moments.mean(x)) / Math.sqrt(Moments.variance(x)))
                .toArray();
    }
}
