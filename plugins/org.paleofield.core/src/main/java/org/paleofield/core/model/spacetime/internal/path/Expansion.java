package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * A field as an envelope times a sum of products of a function of time and one of place. Fields are indexed by
 * {@code step * places + place}, and coefficients by {@code temporal function * spatial functions + spatial function}.
 *
 * @param time by step and function
 * @param space by place and function
 */
record Expansion(DMatrixRMaj time, DMatrixRMaj space, double[] envelope) {

    /** One field, times one coefficient. */
    static Expansion ofPattern(int steps, double[] pattern) {
        return new Expansion(ones(steps), ones(pattern.length / steps), pattern);
    }

    static Expansion of(DMatrixRMaj time, DMatrixRMaj space) {
        return new Expansion(time, space, Vectors.filled(time.numRows * space.numRows, 1));
    }

    static DMatrixRMaj ones(int rows) {
        return Matrices.of(rows, 1, (i, j) -> 1);
    }

    /** The standard deviations of the coefficients of a field whose variances are products. */
    static double[] sds(double[] temporal, double[] spatial) {
        return Matrices.of(temporal.length, spatial.length, (j, k) -> Math.sqrt(temporal[j] * spatial[k])).data;
    }

    /** A field of some places only. */
    static double[] restrict(double[] field, int steps, int[] places) {
        int all = field.length / steps;
        return Matrices.of(steps, places.length, (t, p) -> field[t * all + places[p]]).data;
    }

    int size() {
        return time.numCols * space.numCols;
    }

    Expansion on(int[] places) {
        return new Expansion(
                time,
                Matrices.of(places.length, space.numCols, (p, k) -> space.get(places[p], k)),
                restrict(envelope, time.numRows, places));
    }

    /** Adds the field of the coefficients that begin at the offset. */
    void addTo(double[] field, double[] coefficients, int offset) {
        var own = DMatrixRMaj.wrap(
                time.numCols, space.numCols, Arrays.copyOfRange(coefficients, offset, offset + size()));
        double[] sum = Matrices.times(time, Matrices.timesTranspose(own, space)).data;
        for (int i = 0; i < field.length; i++) {
            field[i] += envelope[i] * sum[i];
        }
    }

    /** The transpose of {@link #addTo}. It overwrites its coefficients. */
    void project(double[] field, double[] coefficients, int offset) {
        var weighted = new DMatrixRMaj(time.numRows, space.numRows);
        for (int i = 0; i < field.length; i++) {
            weighted.data[i] = envelope[i] * field[i];
        }
        System.arraycopy(
                Matrices.times(Matrices.transposeTimes(time, weighted), space).data, 0, coefficients, offset, size());
    }

    /** The field of one coefficient. */
    double[] function(int coefficient) {
        int j = coefficient / space.numCols;
        double[] map = Matrices.column(space, coefficient % space.numCols);
        return Matrices.of(
                        time.numRows,
                        map.length,
                        (t, p) -> envelope[t * map.length + p] * time.unsafe_get(t, j) * map[p])
                .data;
    }
}
