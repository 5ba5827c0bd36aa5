package org.paleofield.core.proxy.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.proxy.internal.ColumnName.Likeness;

/** A numeric column that its name does not rule out as a taxon, with its values in the rows that are examined. */
final class Candidate {
    final int position;
    final Column column;
    final ColumnName name;
    /** Zero for an empty cell. */
    final double[] values;

    final double total;
    /** The row of the largest value. */
    final int peak;

    Likeness likeness;
    String evidence = "its name";

    Candidate(int position, Column column, ColumnName name, int[] rows) {
        this.position = position;
        this.column = column;
        this.name = name;
        values = new double[rows.length];
        double sum = 0;
        int largest = 0;
        for (int i = 0; i < rows.length; i++) {
            double value = column.number(rows[i]);
            values[i] = Double.isFinite(value) ? value : 0;
            sum += values[i];
            largest = values[i] > values[largest] ? i : largest;
        }
        total = sum;
        peak = largest;
        likeness = isStated() ? Likeness.TAXON : name.likeness();
    }

    /** Whether the file or the analyst says that it is a taxon. */
    boolean isStated() {
        return column.spec().counted() == Counted.YES;
    }

    boolean isNamed() {
        return likeness == Likeness.TAXON;
    }

    int count(DoublePredicate test) {
        int count = 0;
        for (double value : values) {
            count += test.test(value) ? 1 : 0;
        }
        return count;
    }

    /** Nearly every taxon is absent from some sample, and hardly any measurement is ever zero. */
    boolean isEverAbsent() {
        return count(value -> value == 0) > 0;
    }

    /** Mostly neither whole numbers nor halves, as which broken grains are counted. */
    boolean isFractional() {
        return isFractionalIn(IntStream.range(0, values.length).toArray());
    }

    boolean isFractionalIn(int[] rows) {
        int balance = 0;
        for (int row : rows) {
            balance += lean(row);
        }
        return balance > 0;
    }

    /** 1 for a fraction, -1 for a count, and 0 for zero. */
    int lean(int row) {
        return values[row] == 0 ? 0 : 2 * values[row] == Math.rint(2 * values[row]) ? -1 : 1;
    }

    /** The standard deviation over the mean. */
    double variation() {
        double mean = total / values.length;
        return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length) / mean;
    }

    static double[] sums(Collection<Candidate> columns, int rows) {
        double[] sums = new double[rows];
        for (Candidate candidate : columns) {
            for (int row = 0; row < rows; row++) {
                sums[row] += candidate.values[row];
            }
        }
        return sums;
    }
}
