package org.paleofield.core.marine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.proxy.Place;

/**
 * Lines for TEX86 that vary between boxes of 20 degrees, as BAYSPAR's do. The line of all core tops is updated by those in and
 * around a box, and that again by those within it. So a box with few core tops stays near its surroundings.
 */
final class RegionalLines {
    private static final double DEGREES = 20;

    /** Reaches the middles of the boxes next to a box, in kilometres from its own. */
    private static final double AROUND_KM = 3300;

    /** How far a region's slope is expected to lie from the wider one, as a share of it. */
    private static final double SLOPE_SPREAD = 0.2;

    /** The wider line's noise counts as this many core tops. */
    private static final double NOISE_WEIGHT = 10;

    private RegionalLines() {}

    static String name(Place place) {
        return "tex86 around " + Text.number(middle(place.lat(), 90)) + " N " + Text.number(east(place)) + " E";
    }

    /** For each box that has core tops. */
    static Map<String, Coefficients> of(List<MarineSample> tops, Coefficients whole) {
        List<MarineSample> located =
                tops.stream().filter(top -> top.place().isLocated()).toList();
        Map<String, Coefficients> lines = new TreeMap<>();
        located.stream()
                .collect(Collectors.groupingBy(top -> name(top.place())))
                .forEach((name, within) -> {
                    Place place = within.get(0).place();
                    List<MarineSample> around = located.stream()
                            .filter(top -> Grid.distanceKm(
                                            middle(place.lat(), 90),
                                            east(place),
                                            top.place().lat(),
                                            top.place().lon())
                                    < AROUND_KM)
                            .toList();
                    lines.put(name, updated(name, updated(name, whole, around), within));
                });
        return lines;
    }

    private static Coefficients updated(String name, Coefficients wider, List<MarineSample> tops) {
        double pivot = tops.stream().mapToDouble(MarineSample::modern).average().orElseThrow();
        double slopeVariance = Math.pow(SLOPE_SPREAD * wider.mean()[1], 2);
        // The level at the core tops' mean temperature may differ by as much as the wider line's noise.
        double[][] prior = {
            {wider.noise() * wider.noise() + pivot * pivot * slopeVariance, -pivot * slopeVariance},
            {-pivot * slopeVariance, slopeVariance}
        };
        Coefficients fit = CoreTopFit.regression(tops, wider, new DMatrixRMaj(prior), NOISE_WEIGHT);
        // A line that is nearly level would turn noise into huge changes of temperature.
        Coefficients kept = fit.mean()[1] > wider.mean()[1] / 2 ? fit : wider;
        return new Coefficients(name, kept.mean(), kept.covariance(), kept.noise(), wider.coldest(), wider.warmest());
    }

    private static double east(Place place) {
        return middle(place.lon() - 360 * Math.floor((place.lon() + 180) / 360), 180);
    }

    private static double middle(double degrees, double limit) {
        return Math.min(limit - DEGREES / 2, DEGREES * (Math.floor((degrees + limit) / DEGREES) + 0.5) - limit);
    }
}
