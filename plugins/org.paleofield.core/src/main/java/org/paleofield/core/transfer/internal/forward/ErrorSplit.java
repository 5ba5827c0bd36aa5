package org.paleofield.core.transfer.internal.forward;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.proxy.Place;

/**
 * The shares of an estimate's error variance that other samples have too, from the correlations of the withheld residuals.
 * One set of shares serves all variables, as a training set seldom has enough distant pairs to tell theirs apart.
 *
 * @param record shared within a site alone
 * @param regional shared with the correlation exp(-distance / range)
 */
record ErrorSplit(double record, double regional, double rangeKm) {
    /** What holds where the training set cannot tell: about the shares of European pollen. */
    private static final double USUAL_REGIONAL = 0.2;

    private static final double USUAL_RECORD = 0.4;
    private static final double USUAL_RANGE_KM = 300;

    /** The usual shares count as so many independent pairs. */
    private static final double PRIOR_PAIRS = 20;

    /** Pairs share their samples, so those of one distance class count as no more than so many. */
    private static final double MOST_PAIRS = 1000;

    private static final double LEAST_OWN = 0.1;

    /** Samples are averaged in boxes of this share of a block, so that a dense survey does not outvote the rest. */
    private static final double BOX = 0.1;

    private static final int MOST_BOXES = 3000;
    private static final int CLASSES = 8;
    private static final double KM_PER_DEGREE = Math.toRadians(Grid.EARTH_RADIUS_KM);

    /** The residuals are by sample and variable, and whitened. */
    static ErrorSplit of(List<Place> places, DMatrixRMaj residuals, double blockDegrees) {
        double degrees = blockDegrees > 0 ? blockDegrees : USUAL_RANGE_KM / KM_PER_DEGREE;
        List<DistanceClass> classes = correlogram(places, residuals, BOX * degrees);
        ErrorSplit best = new ErrorSplit(0, USUAL_REGIONAL, USUAL_RANGE_KM);
        double least = Double.POSITIVE_INFINITY;
        // A shorter range would fit the neighbours within a block, and miss the far weaker correlation that decides a
        // map's error.
        for (int step = 0; step <= 6 && !classes.isEmpty(); step++) {
            double range = degrees * KM_PER_DEGREE * Math.pow(2, step / 2.0);
            double products = PRIOR_PAIRS * USUAL_REGIONAL;
            double squares = PRIOR_PAIRS;
            for (DistanceClass each : classes) {
                double decay = Math.exp(-each.km / range);
                products += each.weight * decay * each.correlation;
                squares += each.weight * decay * decay;
            }
            double share = Math.max(0, Math.min(1 - LEAST_OWN, products / squares));
            double misfit = share * (share * squares - 2 * products);
            if (misfit < least) {
                least = misfit;
                best = new ErrorSplit(0, share, range);
            }
        }
        double withinSite = Math.min(1 - LEAST_OWN, withinSite(places, residuals));
        return new ErrorSplit(Math.max(0, withinSite - best.regional), best.regional, best.rangeKm);
    }

    ErrorBudget budget(Covariance total, double commonShare) {
        return new ErrorBudget(
                total.times(1 - record - regional),
                total.times(record),
                total.times(regional),
                rangeKm,
                total.times(commonShare));
    }

    /** One less the semivariance of samples that share a site, each site counting once. */
    private static double withinSite(List<Place> places, DMatrixRMaj residuals) {
        double sum = PRIOR_PAIRS * (1 - USUAL_RECORD - USUAL_REGIONAL);
        double count = PRIOR_PAIRS;
        for (Fold site : TrainingFolds.blocks(places, 0).each()) {
            if (site.scored().length > 1) {
                DMatrixRMaj own = Shares.rows(residuals, site.scored());
                for (int v = 0; v < own.numCols; v++) {
                    sum += Moments.variance(Matrices.column(own, v)) / own.numCols;
                }
                count++;
            }
        }
        return 1 - sum / count;
    }

    private record DistanceClass(double km, double correlation, double weight) {}

    private record Box(double[] direction, double[] residual) {}

    /** In classes of distance that double, from the size of a box. */
    private static List<DistanceClass> correlogram(List<Place> places, DMatrixRMaj residuals, double boxDegrees) {
        List<Fold> all = TrainingFolds.blocks(places, boxDegrees).each().stream()
                .filter(box -> places.get(box.scored()[0]).isLocated())
                .toList();
        int count = Math.min(all.size(), MOST_BOXES);
        List<Box> boxes = IntStream.range(0, count)
                .mapToObj(b -> all.get((int) ((long) b * all.size() / count)).scored())
                .map(rows ->
                        new Box(direction(places.get(rows[0])), ForwardRegression.means(Shares.rows(residuals, rows))))
                .toList();
        double[] pairs = new double[CLASSES];
        double[] distances = new double[CLASSES];
        double[] products = new double[CLASSES];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                // The chord, which is within 2 % of the arc up to 4,000 km.
                double km = Grid.EARTH_RADIUS_KM
                        * Math.sqrt(Math.max(0, 2 - 2 * Vectors.dot(boxes.get(a).direction, boxes.get(b).direction)));
                int k = Math.getExponent(km / (boxDegrees * KM_PER_DEGREE));
                if (k >= 0 && k < CLASSES) {
                    pairs[k]++;
                    distances[k] += km;
                    products[k] += Vectors.dot(boxes.get(a).residual, boxes.get(b).residual) / residuals.numCols;
                }
            }
        }
        return IntStream.range(0, CLASSES)
                .filter(k -> pairs[k] > 0)
                .mapToObj(k -> new DistanceClass(
                        distances[k] / pairs[k], products[k] / pairs[k], 1 / (1 / pairs[k] + 1 / MOST_PAIRS)))
                .toList();
    }

    private static double[] direction(Place place) {
        double lat = Math.toRadians(place.lat());
        double lon = Math.toRadians(place.lon());
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }
}
