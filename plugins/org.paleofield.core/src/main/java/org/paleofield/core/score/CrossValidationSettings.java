package org.paleofield.core.score;

import java.util.OptionalDouble;
import org.paleofield.core.InputException;

/**
 * How a posterior is cross-validated.
 *
 * @param alwaysRefit whether to solve every fold anew, even where reweighting the posterior's draws would do
 * @param flagLevel the probability with which a proxy that agrees with its neighbours goes unflagged
 * @param periodLength if present, scores are also given for periods of this many years
 */
public record CrossValidationSettings(
        Withholding withholding, boolean alwaysRefit, double flagLevel, OptionalDouble periodLength, long seed) {
    public static final CrossValidationSettings DEFAULT = new CrossValidationSettings(
            new Withholding.Each(Withholding.Unit.CELL), false, 0.99, OptionalDouble.empty(), 1);

    public CrossValidationSettings {
        if (!(flagLevel > 0 && flagLevel < 1) || !(periodLength.orElse(1) > 0)) {
            throw new InputException(
                    "The level for flags or the length of a period is impossible.",
                    "Use a level between 0 and 1, and a positive length.");
        }
    }

    public CrossValidationSettings with(Withholding value) {
        return new CrossValidationSettings(value, alwaysRefit, flagLevel, periodLength, seed);
    }

    public CrossValidationSettings withAlwaysRefit(boolean value) {
        return new CrossValidationSettings(withholding, value, flagLevel, periodLength, seed);
    }
}
