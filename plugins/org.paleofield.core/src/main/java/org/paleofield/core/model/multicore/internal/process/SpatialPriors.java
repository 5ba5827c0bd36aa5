package org.paleofield.core.model.multicore.internal.process;

import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Moments;

/**
 * The priors of section 2.5. The sill nu1 is inverse gamma with shape 1/2, the range nu2 inverse Gaussian with a shape
 * 2.5 times its mean, the nugget nu3 gamma, and the trend's intercept and slopes omega are normal.
 *
 * @param originLat with originLon, where the intercept applies
 * @param smallestNugget the nugget's prior is cut off here, or two cores in one lake could have a singular C_S
 */
public record SpatialPriors(
        double sillScale,
        double rangeMean,
        double nuggetShape,
        double nuggetScale,
        double smallestNugget,
        double originLat,
        double originLon,
        double[] trendMeans,
        double[] trendSds) {
    static final double SILL_SHAPE = 0.5;
    static final double RANGE_SHAPE_PER_MEAN = 2.5;

    public static final SpatialPriors PUBLISHED =
            new SpatialPriors(0.2, 200, 0.01, 10, 1e-6, 0, 0, new double[] {47, -1, 0}, new double[] {3, 0.5, 0.5});

    /** The published priors' proportions, applied to these sites' extent and their scatter about the trend. */
    public static SpatialPriors derived(TrainingSites sites) {
        double scatter = sites.residualVariance();
        double sd = Math.sqrt(Moments.variance(sites.values()));
        double extent = sites.extentKm();
        // A slope one sd from zero changes the variable by about twenty of its own sds across the sites.
        double slope = 20 * sd / Math.toDegrees(extent / Grid.EARTH_RADIUS_KM);
        return new SpatialPriors(
                0.7 * scatter,
                extent / 8,
                1,
                scatter / 3,
                1e-6 * scatter,
                sites.centreLat(),
                sites.centreLon(),
                new double[] {Moments.mean(sites.values()), 0, 0},
                new double[] {2 * sd, slope, slope});
    }

    /** The log density of the logarithms of the three, up to a constant. */
    public double logDensity(double sill, double range, double nugget) {
        if (nugget < smallestNugget) {
            return Double.NEGATIVE_INFINITY;
        }
        double ratio = range / rangeMean;
        return -SILL_SHAPE * Math.log(sill)
                - sillScale / sill
                - Math.log(range) / 2
                - RANGE_SHAPE_PER_MEAN * (ratio - 1) * (ratio - 1) / (2 * ratio)
                + nuggetShape * Math.log(nugget)
                - nugget / nuggetScale;
    }
}
