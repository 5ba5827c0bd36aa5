package org.paleofield.core.model.spatial;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.likelihood.VariableScale;

/**
 * How the field may differ from the simulations.
 *
 * @param fromReference whether the change from the reference is reconstructed, if one is given. Sites are then moved to their
 *     cell's climate, cells without a reference are missing, and the simulations' own relief is discounted
 * @param discrepancy whether a Matern field that no simulation shows is added, and the weight of their patterns inferred
 * @param rangeKm of the discrepancy; empty to fit it to the proxies
 * @param positiveScale for amounts such as precipitation, unless a transfer model brings its own
 */
public record ChangeSettings(
        boolean fromReference, boolean discrepancy, OptionalDouble rangeKm, VariableScale positiveScale)
        implements Storable {
    /** As published: the field differs from the simulations only as they differ from each other. */
    public static final ChangeSettings NONE =
            new ChangeSettings(false, false, OptionalDouble.empty(), VariableScale.LINEAR);

    public static final ChangeSettings RECOMMENDED =
            new ChangeSettings(true, true, OptionalDouble.empty(), VariableScale.ROOT);

    public ChangeSettings {
        if (!(rangeKm.orElse(1) > 0 && Double.isFinite(rangeKm.orElse(1)))) {
            throw new InputException(
                    "The discrepancy's range is not positive.", "Leave it to be fitted, or give one in kilometres.");
        }
    }

    public ChangeSettings withReference(boolean used) {
        return new ChangeSettings(used, discrepancy, rangeKm, positiveScale);
    }

    public ChangeSettings withDiscrepancy(boolean added) {
        return new ChangeSettings(fromReference, added, rangeKm, positiveScale);
    }

    public ChangeSettings withRange(OptionalDouble km) {
        return new ChangeSettings(fromReference, discrepancy, km, positiveScale);
    }

    public ChangeSettings withPositiveScale(VariableScale scale) {
        return new ChangeSettings(fromReference, discrepancy, rangeKm, scale);
    }

    @Override
    public Parts toParts() {
        return Parts.of("spatial-change-settings", 1)
                .with("from_reference", fromReference)
                .with("discrepancy", discrepancy)
                .with("range_km", rangeKm.stream().toArray())
                .with("positive_scale", positiveScale.name());
    }

    static ChangeSettings fromParts(Parts parts) {
        return new ChangeSettings(
                parts.expect("spatial-change-settings", 1).flag("from_reference"),
                parts.flag("discrepancy"),
                Arrays.stream(parts.numbers("range_km")).findFirst(),
                parts.choice("positive_scale", VariableScale.class));
    }
}
