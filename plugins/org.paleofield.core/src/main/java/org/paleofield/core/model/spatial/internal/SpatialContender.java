package org.paleofield.core.model.spatial.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Reconstructor;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.CovarianceMethod;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.SpatialPrior;

/** Forms of the spatial model, by name, that share a covariance. */
public record SpatialContender(CovarianceMethod covariance, Map<String, SpatialSettings> models) implements Contender {
    private static final int FEWEST_MEMBERS = 3;

    @Override
    public List<String> names() {
        return List.copyOf(models.keySet());
    }

    @Override
    public void check(Fields ensemble) {
        if (ensemble.axis(Axis.AGE).filter(ages -> ages.size() > 1).isPresent()) {
            throw new InputException(
                    "The ensemble has several ages, and the spatial models reconstruct one period.",
                    "Choose the space-time models instead, or load one period.");
        }
        int members = ensemble.axis(Axis.MEMBER).map(Axis::size).orElse(0);
        if (members < FEWEST_MEMBERS) {
            throw new InputException(
                    "Fewer than " + FEWEST_MEMBERS + " members are left for the prior.",
                    "Load at least " + FEWEST_MEMBERS + " simulations besides the truth.");
        }
        Ensemble.of(ensemble);
    }

    @Override
    public void check(Fields ensemble, Monitor monitor) {
        check(ensemble);
        if (covariance instanceof Glasso) {
            Glasso.warnOfMixedUnits(ensemble, monitor);
        }
    }

    @Override
    public Map<String, Reconstructor> prepare(Fields ensemble, Monitor building) {
        SpatialPrior prior = covariance.fit(Ensemble.of(ensemble), building);
        Map<String, Reconstructor> prepared = new LinkedHashMap<>();
        models.forEach((name, settings) -> prepared.put(name, (proxies, seed, monitor) -> SpatialProblem.of(
                        prior,
                        SpatialData.ofValues(proxies),
                        settings.withSampler(settings.sampler().withSeed(seed)),
                        monitor)
                .solve(monitor)));
        return prepared;
    }
}
