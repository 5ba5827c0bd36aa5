package org.paleofield.core.score;

import java.util.OptionalDouble;

/**
 * How predictions are scored against a truth.
 *
 * @param areaWeights whether the cells of a true field count by their areas
 * @param addError whether the standard error in a table of true values is added to both predictions
 * @param threshold if present, the event that a value exceeds it gets a Brier score
 * @param probabilities whether the draws are probabilities of an event, and the truth is 0 or 1
 * @param seed for the added errors, and for ties in the ranks
 */
public record ScoreSettings(
        boolean areaWeights, boolean addError, OptionalDouble threshold, boolean probabilities, long seed) {
    public static final ScoreSettings DEFAULT = new ScoreSettings(true, true, OptionalDouble.empty(), false, 1);

    public ScoreSettings withAreaWeights(boolean value) {
        return new ScoreSettings(value, addError, threshold, probabilities, seed);
    }

    public ScoreSettings withSeed(long value) {
        return new ScoreSettings(areaWeights, addError, threshold, probabilities, value);
    }
}
