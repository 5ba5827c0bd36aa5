package org.paleofield.core.model.kalman.internal;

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
        Optional<SpatialPrior> covariance = settings.tuning().blend() == 0 ? Optional.empty() : Optional.of(SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), building));
        return Map.of(name, (proxies, seed, monitor) -> KalmanProblem.of(
                        new KalmanInputs(ensemble, proxies, Optional.empty(), Optional.empty(), covariance), settings.withIndices(List.of()).withSeed(seed), monitor)
                .solve(monitor)
                .posterior());
    }
}
