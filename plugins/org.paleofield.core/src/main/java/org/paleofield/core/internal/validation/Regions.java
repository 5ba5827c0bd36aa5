package org.paleofield.core.internal.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;

/** Divides places into compact regions with about as many places each, between which errors are nearly independent. */
public final class Regions {
    private static final int FEWEST = 8;
    private static final int MOST = 20;

    private Regions() {}

    /** The regions number the root of the distinct places, within limits. Every datum must have coordinates. */
    public static Splitter of(int count, IntToDoubleFunction lat, IntToDoubleFunction lon) {
        Splitter places = Splitter.by(count, i -> List.of(lat.applyAsDouble(i), lon.applyAsDouble(i)));
        double[][] points = new double[places.units()][];
        for (int i = 0; i < count; i++) {
            points[places.unitOf(i)] = onSphere(lat.applyAsDouble(i), lon.applyAsDouble(i));
        }
        int regions = (int) Math.max(FEWEST, Math.min(MOST, Math.sqrt(points.length)));
        int[] regionOf = new int[points.length];
        divide(points, IntStream.range(0, points.length).toArray(), Math.min(regions, points.length), regionOf);
        return Splitter.by(count, i -> regionOf[places.unitOf(i)]);
    }

    /** The unit vector of a place. */
    static double[] onSphere(double lat, double lon) {
        double radius = Math.cos(Math.toRadians(lat));
        return new double[] {
            radius * Math.cos(Math.toRadians(lon)),
            radius * Math.sin(Math.toRadians(lon)),
            Math.sin(Math.toRadians(lat))
        };
    }

    /** Cuts across the direction of the greatest spread. A region is known by one of its points. */
    private static void divide(double[][] points, int[] own, int regions, int[] regionOf) {
        if (regions <= 1) {
            Arrays.stream(own).forEach(point -> regionOf[point] = own[0]);
            return;
        }
        double[] widest = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(own)
                        .mapToDouble(point -> points[point][axis])
                        .toArray())
                .max(Comparator.comparingDouble(Moments::variance))
                .orElseThrow();
        int[] sorted = Arrays.stream(Sorting.order(widest)).map(i -> own[i]).toArray();
        int cut = own.length * (regions / 2) / regions;
        divide(points, Arrays.copyOfRange(sorted, 0, cut), regions / 2, regionOf);
        divide(points, Arrays.copyOfRange(sorted, cut, own.length), regions - regions / 2, regionOf);
    }
}
