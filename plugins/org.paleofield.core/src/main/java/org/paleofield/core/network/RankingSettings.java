package org.paleofield.core.network;

import java.util.OptionalDouble;
import org.paleofield.core.regional.Region;

/**
 * The index for which sites are ranked, and the new record.
 *
 * @param variable empty for the first
 * @param when the map of a posterior through time, as its axis counts: a year CE or years BP. Empty for the middle one
 * @param errorSd of a new record, in the variable's unit. Empty for one like the existing ones, or if there are none,
 *     the standard deviation of a typical cell
 * @param radiusKm at which sampled covariances are tapered to zero; infinite for no taper, and empty to estimate it
 */
public record RankingSettings(
        String variable, Region region, OptionalDouble when, OptionalDouble errorSd, OptionalDouble radiusKm) {
    public static final RankingSettings DEFAULT = new RankingSettings(
            "", Region.WHOLE_GRID, OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

    public RankingSettings {
        if (!(errorSd.orElse(1) > 0 && radiusKm.orElse(1) > 0)) {
            throw new IllegalArgumentException("The error and the radius must be positive.");
        }
    }
}
