package org.paleofield.core.score;

import org.paleofield.core.posterior.Datum;

/**
 * How well one datum was predicted without it.
 *
 * @param index its position in the problem's data
 * @param brierWithAbsences NaN for a value, like the prior's
 * @param paretoShape k of its fold's importance weights; NaN if none were tried
 * @param converged whether the draws that predict it had converged
 */
record Withheld(
        int index,
        Datum datum,
        Score score,
        double brierWithAbsences,
        double priorBrierWithAbsences,
        double paretoShape,
        boolean refitted,
        boolean converged) {
    boolean isTaxa() {
        return Double.isNaN(score.crps());
    }
}
