package org.paleofield.core.internal.validation;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One round of cross-validation.
 *
 * @param scored the withheld data whose predictions count, ascending; not to be changed
 * @param keeps which data may be used to predict them
 */
public record Fold(int[] scored, IntPredicate keeps) {
    /** Those of the data 0 to count - 1 that may not be used, as a set that belongs to the caller. */
    public BitSet withheld(int count) {
        var withheld = new BitSet(count);
        IntStream.range(0, count).filter(keeps.negate()).forEach(withheld::set);
        return withheld;
    }
}
