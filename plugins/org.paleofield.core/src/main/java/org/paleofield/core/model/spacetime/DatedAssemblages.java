package org.paleofield.core.model.spacetime;

import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;

/**
 * Fossil samples as their calibrated estimates, with the errors of their ages.
 *
 * @param ageSds in years, by row of the fossil table; NaN or 0 for an age that is taken as known
 */
public record DatedAssemblages(SiteEstimates estimates, double[] ageSds) implements Storable {

    /** The table has site, lat, lon, age_bp, optionally age_sd, and a column for each taxon. */
    public static DatedAssemblages of(TransferModel model, Table fossil, Monitor monitor) {
        Role.AGE.require(fossil);
        double[] ageSds = Role.AGE_SD.find(fossil).map(Column::numbers).orElseGet(() -> new double[fossil.rowCount()]);
        if (model instanceof MarineCalibration marine) {
            return new DatedAssemblages(marine.estimate(fossil, monitor), ageSds);
        }
        if (!(model instanceof AssemblageLikelihood likelihood)) {
            throw new InputException(
                    "The space-time model needs a transfer model whose estimates are unbiased, and this one's are pulled"
                            + " towards the training set's mean.",
                    "Connect Fit Assemblage Likelihood instead.");
        }
        return new DatedAssemblages(likelihood.estimate(fossil, monitor), ageSds);
    }

    @Override
    public Parts toParts() {
        return Parts.of("dated-assemblages", 1).with("estimates", estimates).with("age_sds", ageSds);
    }

    public static DatedAssemblages fromParts(Parts parts) {
        return new DatedAssemblages(
                SiteEstimates.fromParts(parts.expect("dated-assemblages", 1).child("estimates")),
                parts.numbers("age_sds"));
    }
}
