package org.paleofield.core.model.spacetime.internal.data;

import java.util.stream.IntStream;

/** Evenly spaced ages in years BP. Step 0 is the oldest. */
public record Timeline(double oldest, double length, int steps) {

    public double age(int step) {
        return oldest - step * length;
    }

    public double[] ages() {
        return IntStream.range(0, steps).mapToDouble(this::age).toArray();
    }

    /** Whether the age lies within half a step of one of the ages. */
    public boolean covers(double age) {
        return age <= oldest + length / 2 && age >= age(steps - 1) - length / 2;
    }

    /** The nearest step, which for an age beyond the span is the first or the last. */
    public int step(double age) {
        return Math.max(0, Math.min(steps - 1, (int) ((oldest - age) / length + 0.5)));
    }
}
