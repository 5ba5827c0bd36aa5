package org.paleofield.core.model.spatial;

import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * The errors of proxies that are not as stated, or do not average out. Assemblages bring their own regional and common errors;
 * the shares here are for values and presences.
 *
 * @param regionalShare the standard deviation of the error that nearby sites share, over that of a typical proxy
 * @param rangeKm at which the correlation of regional errors has fallen to 1/e
 * @param commonShare as the regional share, for the error that all sites share
 * @param inferFactor whether the stated errors are multiplied by an inferred factor
 * @param heavyTails whether a record's errors follow Student's t with 4 degrees of freedom, so that a wild one is discounted
 */
public record ErrorSettings(
        double regionalShare, double rangeKm, double commonShare, boolean inferFactor, boolean heavyTails)
        implements Storable {
    /** As published: the errors are as stated, and no two sites share any. */
    public static final ErrorSettings INDEPENDENT = new ErrorSettings(0, 300, 0, false, false);

    public static final ErrorSettings RECOMMENDED = new ErrorSettings(0.4, 300, 0.2, true, false);

    public ErrorSettings {
        if (!(regionalShare >= 0
                && commonShare >= 0
                && rangeKm > 0
                && Double.isFinite(regionalShare + commonShare + rangeKm))) {
            throw new InputException(
                    "A setting of the shared errors is out of range.", "Use no negative share, and a positive range.");
        }
    }

    public boolean areShared() {
        return regionalShare > 0 || commonShare > 0;
    }

    public ErrorSettings withRegional(double share, double km) {
        return new ErrorSettings(share, km, commonShare, inferFactor, heavyTails);
    }

    public ErrorSettings withCommon(double share) {
        return new ErrorSettings(regionalShare, rangeKm, share, inferFactor, heavyTails);
    }

    public ErrorSettings withInferredFactor(boolean inferred) {
        return new ErrorSettings(regionalShare, rangeKm, commonShare, inferred, heavyTails);
    }

    public ErrorSettings withHeavyTails(boolean heavy) {
        return new ErrorSettings(regionalShare, rangeKm, commonShare, inferFactor, heavy);
    }

    @Override
    public Parts toParts() {
        return Parts.of("spatial-error-settings", 1)
                .with("regional_share", regionalShare)
                .with("range_km", rangeKm)
                .with("common_share", commonShare)
                .with("infer_factor", inferFactor)
                .with("heavy_tails", heavyTails);
    }

    static ErrorSettings fromParts(Parts parts) {
        return new ErrorSettings(
                parts.expect("spatial-error-settings", 1).number("regional_share"),
                parts.number("range_km"),
                parts.number("common_share"),
                parts.flag("infer_factor"),
                parts.flag("heavy_tails"));
    }
}
