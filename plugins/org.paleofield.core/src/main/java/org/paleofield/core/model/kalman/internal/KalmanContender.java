package org.paleofield.core.model.kalman.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Reconstructor;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;

/** The filter in a twin experiment. The shrinkage covariance is fitted once for all reconstructions of a truth. */
public record KalmanContender(String name, KalmanSettings settings) implements Contender {
    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public void check(Fields ensemble) {
        Ensemble.of(ensemble);
    }

    @Override
    public Map<String, Reconstructor> prepare(Fields ensemble, Monitor building) {
        Optional<SpatialPrior> covariance = settings.tuning().blend() == 0
                ? Optional.empty()
                : Optional.of(SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), building));
        return Map.of(name, (proxies, seed, monitor) -> KalmanProblem.of(
                        new KalmanInputs(ensemble, proxies, Optional.empty(), Optional.empty(), covariance),
                        settings.withIndices(List.of()).withSeed(seed),
                        monitor)
                .solve(monitor)
                .posterior());
    }
}
