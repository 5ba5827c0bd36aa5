package org.paleofield.core.score;

import java.util.Optional;
import java.util.function.Supplier;
import org.paleofield.core.posterior.Datum;

/**
 * A target and the draws that predict it. They are fetched when needed, as a copy of them all might not fit.
 *
 * @param error the standard error of the target; 0 if it is exact
 * @param prior no draws if there is no prior
 * @param onMap the target as a datum in its cell, if the draws are of a map
 */
record Pairing(
        Target target, double error, Supplier<double[]> posterior, Supplier<double[]> prior, Optional<Datum> onMap) {
    Pairing withoutError() {
        return new Pairing(target, 0, posterior, prior, onMap);
    }
}
