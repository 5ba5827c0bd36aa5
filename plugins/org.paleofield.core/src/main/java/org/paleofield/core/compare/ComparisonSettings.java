package org.paleofield.core.compare;

import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;

/** How two reconstructions are compared. Immutable. */
public final class ComparisonSettings {
    public static final ComparisonSettings DEFAULT =
            new ComparisonSettings(Optional.empty(), OptionalDouble.empty(), 0.95, 1);

    private final Optional<Fields> reference;
    private final OptionalDouble age;
    private final double level;
    private final long seed;

    private ComparisonSettings(Optional<Fields> reference, OptionalDouble age, double level, long seed) {
        if (!(level > 0.5 && level < 1)) {
            throw new InputException(
                    "A difference cannot be credible at " + level + ".", "Use a level between 0.5 and 1.");
        }
        this.reference = reference;
        this.age = age;
        this.level = level;
        this.seed = seed;
    }

    /** Today's climate, on any grid, which is taken from absolute values to compare them with anomalies. */
    public ComparisonSettings withReference(Fields value) {
        return new ComparisonSettings(Optional.of(value), age, level, seed);
    }

    /** Compares only the step nearest to these years BP, of each side that has steps. */
    public ComparisonSettings withAge(double value) {
        return new ComparisonSettings(reference, OptionalDouble.of(value), level, seed);
    }

    /** The probability of its sign from which a difference counts as credible. */
    public ComparisonSettings withLevel(double value) {
        return new ComparisonSettings(reference, age, value, seed);
    }

    public ComparisonSettings withSeed(long value) {
        return new ComparisonSettings(reference, age, level, value);
    }

    public Optional<Fields> reference() {
        return reference;
    }

    public OptionalDouble age() {
        return age;
    }

    public double level() {
        return level;
    }

    public long seed() {
        return seed;
    }
}
