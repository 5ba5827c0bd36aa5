package org.paleofield.core.transfer;

import java.util.List;
import org.paleofield.core.InputException;

/** How a {@link KnownChange} is tested. Immutable: start from {@link #DEFAULT}. */
public final class KnownChangeSettings {
    public static final KnownChangeSettings DEFAULT = new KnownChangeSettings(List.of(), 1, 1);

    private final List<List<Double>> changes;
    private final int splits;
    private final long seed;

    private KnownChangeSettings(List<List<Double>> changes, int splits, long seed) {
        this.changes = changes;
        this.splits = splits;
        this.seed = seed;
    }

    /**
     * Each change has an amount for each of the transfer model's variables, in its order: in the variable's unit, or in
     * percent for precipitation and others on a log or root scale. With none, four run from a warming to a glacial.
     */
    public KnownChangeSettings withChanges(List<List<Double>> others) {
        return new KnownChangeSettings(others.stream().map(List::copyOf).toList(), splits, seed);
    }

    /** How often the training set is split anew, and the test repeated. */
    public KnownChangeSettings withSplits(int count) {
        if (count < 1) {
            throw new InputException("The test has no split of the training set.", "Use one or more.");
        }
        return new KnownChangeSettings(changes, count, seed);
    }

    public KnownChangeSettings withSeed(long other) {
        return new KnownChangeSettings(changes, splits, other);
    }

    public List<List<Double>> changes() {
        return changes;
    }

    public int splits() {
        return splits;
    }

    public long seed() {
        return seed;
    }
}
