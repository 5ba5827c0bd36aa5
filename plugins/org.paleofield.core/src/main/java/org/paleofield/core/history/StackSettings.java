package org.paleofield.core.history;

import java.util.OptionalDouble;
import org.paleofield.core.regional.Box;

/**
 * How records are averaged. Ages and spans are in years.
 *
 * @param youngest with the oldest, the ages of the first and the last step; empty to follow the records
 * @param step empty to follow the records' resolution
 * @param referenceFrom with referenceTo, the period whose mean is zero; if both are empty, the youngest tenth of the stack
 * @param longestGap a record says nothing between samples further apart than this
 * @param ageError as a share of the age, for samples with neither age models nor age_sd
 * @param persistence over which a record's own errors stay alike
 */
public record StackSettings(
        Box region,
        OptionalDouble youngest,
        OptionalDouble oldest,
        OptionalDouble step,
        OptionalDouble referenceFrom,
        OptionalDouble referenceTo,
        double longestGap,
        double ageError,
        double persistence,
        int draws,
        long seed) {

    private static final OptionalDouble NONE = OptionalDouble.empty();

    public static final StackSettings DEFAULT =
            new StackSettings(new Box(-90, 90, -180, 180), NONE, NONE, NONE, NONE, NONE, 3000, 0.05, 500, 500, 1);

    public StackSettings withSteps(double first, double last, double years) {
        return new StackSettings(
                region,
                OptionalDouble.of(first),
                OptionalDouble.of(last),
                OptionalDouble.of(years),
                referenceFrom,
                referenceTo,
                longestGap,
                ageError,
                persistence,
                draws,
                seed);
    }

    public StackSettings withReference(double from, double to) {
        return new StackSettings(
                region,
                youngest,
                oldest,
                step,
                OptionalDouble.of(from),
                OptionalDouble.of(to),
                longestGap,
                ageError,
                persistence,
                draws,
                seed);
    }

    public StackSettings withDraws(int count, long otherSeed) {
        return new StackSettings(
                region,
                youngest,
                oldest,
                step,
                referenceFrom,
                referenceTo,
                longestGap,
                ageError,
                persistence,
                count,
                otherSeed);
    }
}
