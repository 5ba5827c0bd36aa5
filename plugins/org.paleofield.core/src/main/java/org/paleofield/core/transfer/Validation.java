package org.paleofield.core.transfer;

import org.paleofield.core.InputException;

/**
 * How a transfer function is tested on its training set.
 *
 * @param folds for {@link Scheme#K_FOLD}
 * @param distanceKm for {@link Scheme#DISTANCE_BLOCKED}
 * @param seed of the folds, and of anything else that the fit draws
 */
public record Validation(Scheme scheme, int folds, double distanceKm, long seed) {
    public static final Validation DEFAULT = new Validation(Scheme.K_FOLD, 10, 100, 1);

    public enum Scheme {
        /** The sites are dealt at random into folds, each predicted from the others. */
        K_FOLD,
        LEAVE_ONE_OUT,
        /** Each sample is predicted from those beyond a distance, which cannot lend it their shared surroundings. */
        DISTANCE_BLOCKED
    }

    public Validation {
        if (folds < 2 || !(distanceKm >= 0)) {
            throw new InputException(
                    "Validation cannot use " + folds + " folds and a distance of " + distanceKm + " km.",
                    "Use at least two folds, and no negative distance.");
        }
    }

    public Validation with(Scheme value) {
        return new Validation(value, folds, distanceKm, seed);
    }
}
