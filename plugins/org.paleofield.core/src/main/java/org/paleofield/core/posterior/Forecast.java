package org.paleofield.core.posterior;

/**
 * What a fit and its prior predict for one datum. The posterior's arrays follow the fit's draws one for one, so that
 * importance weights apply to them. The arrays belong to the caller.
 */
public sealed interface Forecast {
    /** Draws of a measured value, with the proxy's error added to both. */
    record Values(double[] posterior, double[] prior) implements Forecast {}

    /**
     * Brier scores of a sample of taxa, for each draw: the mean of (1 - p)^2 over the taxa present, and the mean of
     * (outcome - p)^2 over all taxa.
     */
    record Taxa(double[] posterior, double[] prior, double[] posteriorWithAbsences, double[] priorWithAbsences)
            implements Forecast {}
}
