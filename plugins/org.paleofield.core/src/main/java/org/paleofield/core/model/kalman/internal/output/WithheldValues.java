package org.paleofield.core.model.kalman.internal.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Networks;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.filter.ProxyForecasts;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;
import org.paleofield.core.score.NormalForecast;

/** Forecasts of a study's proxy values under one tuning, for cross-validation. */
public final class WithheldValues {
    private static final int DRAWS = 200;

    private final Study study;
    private final TunedFilter filter;

    public WithheldValues(Study study, Tuning tuning, Monitor monitor) {
        this(study, study.ofProxies(tuning, monitor));
    }

    public WithheldValues(Study study, TunedFilter filter) {
        this.study = study;
        this.filter = filter;
    }

    /** The withheld values in ascending order, from the others. */
    public List<NormalForecast> without(BitSet withheld, Monitor monitor) {
        Proxies wanted = study.proxies().where(withheld::get);
        Set<Integer> steps =
                Arrays.stream(wanted.years()).mapToObj(study.steps()::nearest).collect(Collectors.toSet());
        return ProxyForecasts.of(
                filter,
                study.steps(),
                Networks.of(
                        study.proxies().where(i -> !withheld.get(i)),
                        study.steps(),
                        study.simulations(),
                        steps::contains),
                wanted,
                monitor);
    }

    /** Every value, from some of them. One that is among those is predicted as a second measurement would be. */
    public List<NormalForecast> from(Proxies observed, Monitor monitor) {
        return ProxyForecasts.of(filter, study.steps(), study.networks(observed), study.proxies(), monitor);
    }

    /** Every value, from the prior alone. */
    public List<NormalForecast> fromPrior(Monitor monitor) {
        return from(study.proxies().where(i -> false), monitor);
    }

    /** Draws of one value in its variable's unit. Each lies in its own slice of equal probability, so that few suffice. */
    public double[] draws(int value, NormalForecast forecast, RandomStream random) {
        VariableScale scale = study.proxies().source(value).probe().scale();
        return IntStream.range(0, DRAWS)
                .mapToDouble(d -> scale.invert(forecast.quantile((d + random.uniform()) / DRAWS)))
                .toArray();
    }
}
