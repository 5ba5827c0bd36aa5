package org.paleofield.core.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.math.Vectors;

/** The covariance of the errors of a few variables at one site. Immutable; it may be singular, or zero. */
public final class Covariance implements Storable {
    private final double[][] entries;

    private Covariance(double[][] entries) {
        this.entries = entries;
    }

    /** Only the lower triangle is asked for. */
    public static Covariance of(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] entries = new double[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                entries[a][b] = entry.applyAsDouble(a, b);
                entries[b][a] = entries[a][b];
            }
        }
        return new Covariance(entries);
    }

    /** Independent errors with these standard deviations. */
    public static Covariance independent(double... sds) {
        return of(sds.length, (a, b) -> a.equals(b) ? sds[a] * sds[a] : 0);
    }

    public int size() {
        return entries.length;
    }

    public double get(int a, int b) {
        return entries[a][b];
    }

    public double sd(int variable) {
        return Math.sqrt(entries[variable][variable]);
    }

    public Covariance times(double factor) {
        return of(size(), (a, b) -> factor * entries[a][b]);
    }

    public Covariance plus(Covariance other) {
        return of(size(), (a, b) -> entries[a][b] + other.entries[a][b]);
    }

    /** Of some of the variables, in the order given. */
    public Covariance select(int... variables) {
        return of(variables.length, (a, b) -> entries[variables[a]][variables[b]]);
    }

    @Override
    public Parts toParts() {
        return Parts.of("covariance", 1).with("size", size()).with("entries", Vectors.concat(entries));
    }

    public static Covariance fromParts(Parts parts) {
        return new Covariance(Vectors.split(parts.expect("covariance", 1).numbers("entries"), parts.integer("size")));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that && Arrays.deepEquals(entries, that.entries);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(entries);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(entries);
    }
}
