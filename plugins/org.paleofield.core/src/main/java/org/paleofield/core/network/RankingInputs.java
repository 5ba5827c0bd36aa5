package org.paleofield.core.network;

import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;

/**
 * What sites are ranked from. A posterior brings its own prior and records, which the other inputs replace.
 *
 * @param ensemble a prior as members, years or both
 * @param sites lat, lon and sd, which is on the climate's scale; optionally site, variable, unit and age_bp
 */
public record RankingInputs(
        Optional<Posterior> posterior, Optional<Fields> ensemble, Optional<SpatialPrior> prior, Optional<Table> sites) {
    public RankingInputs {
        require(posterior.isPresent(), ensemble.isPresent(), prior.isPresent());
    }

    /** Refuses inputs that give no covariance, or two priors. */
    public static void require(boolean posterior, boolean ensemble, boolean prior) {
        if ((ensemble && prior) || !(posterior || ensemble || prior)) {
            throw new InputException(
                    ensemble ? "Both an ensemble and a spatial prior are given." : "There is nothing to rank sites by.",
                    "Connect a posterior, or one prior (an ensemble or a spatial prior), or a posterior and one prior.");
        }
    }
}
