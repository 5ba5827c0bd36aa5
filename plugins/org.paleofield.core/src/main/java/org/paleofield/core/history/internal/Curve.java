package org.paleofield.core.history.internal;

import java.util.Arrays;

/** Straight lines between points, and level beyond the first and the last. Points at one place are averaged. */
public final class Curve {
    private final double[] x;
    private final double[] y;

    /** The integral from the first point to each. */
    private final double[] area;

    private Curve(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        area = new double[x.length];
        for (int i = 1; i < x.length; i++) {
            area[i] = area[i - 1] + (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2;
        }
    }

    /** From one point or more, whose x do not decrease. */
    public static Curve of(double[] xs, double[] ys) {
        double[] x = new double[xs.length];
        double[] y = new double[xs.length];
        int count = 0;
        int tied = 0;
        for (int i = 0; i < xs.length; i++) {
            if (i == 0 || xs[i] > xs[i - 1]) {
                x[count++] = xs[i];
                tied = 0;
            }
            y[count - 1] += (ys[i] - y[count - 1]) / ++tied;
        }
        return new Curve(Arrays.copyOf(x, count), Arrays.copyOf(y, count));
    }

    public boolean spans(double place) {
        return place >= x[0] && place <= x[x.length - 1];
    }

    public double at(double place) {
        return at(place, before(place));
    }

    /** Over an interval, which shrinks on both sides near an end of the points, so that a trend does not bias it. */
    public double mean(double middle, double width) {
        double half = Math.min(width / 2, Math.min(middle - x[0], x[x.length - 1] - middle));
        return half > 1e-6 * width ? (integral(middle + half) - integral(middle - half)) / (2 * half) : at(middle);
    }

    private double integral(double place) {
        int i = before(place);
        return area[i] + (place - x[i]) * (y[i] + at(place, i)) / 2;
    }

    private double at(double place, int i) {
        return i == x.length - 1 || place <= x[i]
                ? y[i]
                : y[i] + (y[i + 1] - y[i]) * (place - x[i]) / (x[i + 1] - x[i]);
    }

    private int before(double place) {
        int found = Arrays.binarySearch(x, place);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }
}
