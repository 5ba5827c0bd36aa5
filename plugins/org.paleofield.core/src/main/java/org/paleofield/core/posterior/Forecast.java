package org.paleofield.core.posterior;

import java.util.Arrays;
import org.paleofield.core.internal.math.Vectors;

/**
 * What a fit and its prior predict for one datum. The posterior's arrays follow the fit's draws one for one, so that
 * importance weights apply to them. The arrays belong to the caller.
 */
public sealed interface Forecast {
    /** Draws of a measured value, with the proxy's error added to both. */
    record Values(double[] posterior, double[] prior) implements Forecast {}

    /**
     * Brier scores of a sample of taxa, for each draw: the mean of (1 - p)^2 over the taxa present, and the mean of
     * (outcome - p)^2 over all taxa. Both are improper; the proper score needs the probabilities.
     *
     * @param probabilities by draw and then taxon, like the prior's; none if they are not known
     */
    record Taxa(
            double[] posterior,
            double[] prior,
            double[] posteriorWithAbsences,
            double[] priorWithAbsences,
            double[][] probabilities,
            double[][] priorProbabilities)
            implements Forecast {
        public Taxa(double[] posterior, double[] prior, double[] posteriorWithAbsences, double[] priorWithAbsences) {
            this(posterior, prior, posteriorWithAbsences, priorWithAbsences, new double[0][], new double[0][]);
        }

        /** From the sample's {@link Problem#presences}, and their probabilities by draw and then taxon. */
        public static Taxa of(double[] presences, double[][] posterior, double[][] prior) {
            double[] all = Vectors.filled(presences.length, 1);
            return new Taxa(
                    brier(presences, posterior, presences),
                    brier(presences, prior, presences),
                    brier(presences, posterior, all),
                    brier(presences, prior, all),
                    posterior,
                    prior);
        }

        private static double[] brier(double[] presences, double[][] draws, double[] counted) {
            double count = Math.max(1, Arrays.stream(counted).sum());
            return Arrays.stream(draws)
                    .mapToDouble(p -> {
                        double sum = 0;
                        for (int t = 0; t < p.length; t++) {
                            sum += counted[t] * (presences[t] - p[t]) * (presences[t] - p[t]);
                        }
                        return sum / count;
                    })
                    .toArray();
        }
    }

    /** The log density of a datum of any other likelihood, for each draw. */
    record Density(double[] posterior, double[] prior) implements Forecast {}
}
