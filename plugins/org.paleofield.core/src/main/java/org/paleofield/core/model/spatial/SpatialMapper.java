package org.paleofield.core.model.spatial;

import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.KnownChange;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;

/** The recommended spatial model, with two short chains, as the field model of a {@link KnownChange}. */
public final class SpatialMapper {
    private static final int WARM_UP = 30;

    private SpatialMapper() {}

    /** The draws are those of each chain. */
    public static KnownChange.Mapper of(Fields ensemble, Fields reference, int draws, Monitor building) {
        SpatialPrior prior = SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), building);
        return (model, fossil, seed, monitor) -> SpatialProblem.of(
                        prior,
                        data(model, fossil, monitor).withReference(reference),
                        SpatialSettings.RECOMMENDED.withSampler(
                                new SamplerSettings(2, WARM_UP, draws, false, draws, seed)),
                        monitor)
                .solve(monitor);
    }

    private static SpatialData data(TransferModel model, Table fossil, Monitor monitor) {
        if (model instanceof AssemblageLikelihood likelihood) {
            return SpatialData.ofEstimates(likelihood.estimate(fossil, monitor));
        }
        return model instanceof ResponseFunctions responses
                ? SpatialData.ofTaxa(responses, fossil)
                : SpatialData.ofValues(model.reconstruct(fossil, monitor));
    }
}
