package org.paleofield.core.score;

import org.paleofield.core.posterior.Datum;

/**
 * How well one datum was predicted without it.
 *
 * @param index its position in the problem's data
 * @param paretoShape k of its fold's importance weights; NaN if none were tried
 * @param converged whether the draws that predict it had converged
 */
record Withheld(int index, Datum datum, Score score, double paretoShape, Route route, boolean converged) {
    /** How a fold's data were taken out of the posterior. */
    enum Route {
        CONDITIONAL,
        REWEIGHTED,
        REFIT
    }

    boolean isValue() {
        return !Double.isNaN(score.crps());
    }

    Withheld with(Score other) {
        return new Withheld(index, datum, other, paretoShape, route, converged);
    }
}
