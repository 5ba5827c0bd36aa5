package org.paleofield.core.posterior;

import java.util.Optional;
import org.paleofield.core.data.Storable;

/**
 * Where {@link Draws} come from. A result whose draws are too many to hold, such as a thousand yearly maps, computes them
 * when they are asked for, and is fastest when read one map after the other. It is called from several threads at once.
 */
public interface DrawSource extends Storable {
    /** A value's exact distribution, which is normal. Both figures are NaN for a value that does not exist. */
    record Marginal(double mean, double sd) {}

    int count();

    double get(int draw, int value);

    /** Every draw of one value. */
    double[] of(int value);

    /** Fills the array with one draw of the values from the first on, which are of one quantity. */
    void read(int draw, int first, double[] values);

    boolean has(int value);

    /** Empty if the draws are all that is known of the value. */
    default Optional<Marginal> marginal(int value) {
        return Optional.empty();
    }
}
