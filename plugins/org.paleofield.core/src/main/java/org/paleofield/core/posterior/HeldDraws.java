package org.paleofield.core.posterior;

import java.util.Arrays;
import org.paleofield.core.data.Parts;

/** Draws in memory, one row for each. */
record HeldDraws(float[][] rows) implements DrawSource {
    @Override
    public int count() {
        return rows.length;
    }

    @Override
    public double get(int draw, int value) {
        return rows[draw][value];
    }

    @Override
    public double[] of(int value) {
        double[] draws = new double[rows.length];
        for (int d = 0; d < rows.length; d++) {
            draws[d] = rows[d][value];
        }
        return draws;
    }

    @Override
    public void read(int draw, int first, double[] values) {
        float[] row = rows[draw];
        for (int i = 0; i < values.length; i++) {
            values[i] = row[first + i];
        }
    }

    @Override
    public boolean has(int value) {
        return Arrays.stream(rows).anyMatch(row -> !Float.isNaN(row[value]));
    }

    @Override
    public Parts toParts() {
        return Parts.of("draws", 1).with("rows", rows);
    }
}
