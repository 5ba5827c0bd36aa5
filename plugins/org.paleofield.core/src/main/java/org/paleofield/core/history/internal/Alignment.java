package org.paleofield.core.history.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * The common history m of series with unequal spans, by weighted least squares:
 *
 * <pre>value(series, step) = level(series) + m(step) + error</pre>
 *
 * Each series has its own level, so the mean does not jump where a warm or a cold one ends.
 */
public final class Alignment {
    private static final double TOLERANCE = 1e-12;

    private final List<int[]> steps;
    private final int length;

    /** For each series, the steps at which it has values. They must be {@link #linked}. */
    public Alignment(List<int[]> steps, int length) {
        this.steps = steps;
        this.length = length;
    }

    /** The sets of series that overlap, directly or through others. Between two sets no change can be measured. */
    public static List<int[]> linked(List<int[]> steps) {
        List<int[]> sets = new ArrayList<>();
        var left = new BitSet();
        left.set(0, steps.size());
        while (!left.isEmpty()) {
            var members = new BitSet();
            var reached = new BitSet();
            int before = -1;
            while (members.cardinality() > before) {
                before = members.cardinality();
                for (int s = left.nextSetBit(0); s >= 0; s = left.nextSetBit(s + 1)) {
                    if (members.isEmpty() || Arrays.stream(steps.get(s)).anyMatch(reached::get)) {
                        members.set(s);
                        left.clear(s);
                        Arrays.stream(steps.get(s)).forEach(reached::set);
                    }
                }
            }
            sets.add(members.stream().toArray());
        }
        return sets;
    }

    /** The steps at which any series has a value. */
    public int[] covered() {
        return steps.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    }

    /** At every step, up to a constant, by conjugate gradients. The values are by series and then by its own steps. */
    public double[] history(double[][] values, double[] weights) {
        double[] residual = new double[length];
        double[] diagonal = new double[length];
        for (int s = 0; s < values.length; s++) {
            addCentred(residual, steps.get(s), values[s], weights[s]);
            for (int step : steps.get(s)) {
                diagonal[step] += weights[s];
            }
        }
        double[] history = new double[length];
        double[] direction = scaled(residual, diagonal);
        double size = Vectors.dot(residual, direction);
        double enough = TOLERANCE * Math.max(size, TOLERANCE);
        for (int round = 0; round < 2 * length && size > enough; round++) {
            double[] image = new double[length];
            for (int s = 0; s < values.length; s++) {
                addCentred(image, steps.get(s), Sorting.gather(direction, steps.get(s)), weights[s]);
            }
            double stride = size / Vectors.dot(direction, image);
            Vectors.addScaled(history, stride, direction);
            Vectors.addScaled(residual, -stride, image);
            double[] next = scaled(residual, diagonal);
            double smaller = Vectors.dot(residual, next);
            direction = Vectors.plus(next, smaller / size, direction);
            size = smaller;
        }
        return history;
    }

    private static void addCentred(double[] sums, int[] at, double[] values, double weight) {
        double mean = Moments.mean(values);
        for (int i = 0; i < at.length; i++) {
            sums[at[i]] += weight * (values[i] - mean);
        }
    }

    private static double[] scaled(double[] residual, double[] diagonal) {
        double[] scaled = new double[residual.length];
        Arrays.setAll(scaled, i -> diagonal[i] > 0 ? residual[i] / diagonal[i] : 0);
        return scaled;
    }
}
