package org.paleofield.core.model.kalman.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Networks;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.filter.Filter;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.model.kalman.internal.filter.ProxyForecasts;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;
import org.paleofield.core.score.NormalForecast;

/**
 * Withholds the proxies of a fifth of the cells at a time, and predicts them from the others. The loss is their mean negative log
 * density. A normal prior on the logarithms of the inflation and the error factor keeps a small network from choosing extremes.
 */
final class ProxyTrial implements Trial {
    private static final int FOLDS = 5;
    private static final int MOST_STEPS = 24;
    private static final double LOG_INFLATION_SD = 1;
    private static final double LOG_ERROR_FACTOR_SD = 0.7;

    private final Steps steps;
    private final Filter filter;
    private final List<Part> folds;

    private record Part(List<Network> kept, Proxies withheld) {}

    private ProxyTrial(Steps steps, Filter filter, List<Part> folds) {
        this.steps = steps;
        this.filter = filter;
        this.folds = folds;
    }

    /** Empty if the proxies lie in one cell. */
    static Optional<Trial> of(Study study, Optional<FixedCovariance> fixed) {
        Steps steps = study.steps();
        Proxies all = study.proxies();
        int[] tried = Trial.some(
                Arrays.stream(all.where(study.unfitted()).years())
                        .mapToInt(steps::nearest)
                        .sorted()
                        .distinct()
                        .toArray(),
                MOST_STEPS);
        IntPredicate isTried = step -> Arrays.binarySearch(tried, step) >= 0;
        Proxies proxies =
                all.where(i -> steps.of(all.years()[i], all.spans()[i]).anyMatch(isTried));
        Splitter cells =
                Splitter.by(proxies.size(), i -> proxies.source(i).probe().cell());
        if (cells.units() < 2) {
            return Optional.empty();
        }
        List<Part> folds = cells
                .dealt(FOLDS, RandomStream.of(study.settings().seed()).child("tuning"))
                .stream()
                .map(fold -> fold.withheld(proxies.size()))
                .map(withheld -> new Part(
                        Networks.of(proxies.where(i -> !withheld.get(i)), steps, study.simulations(), isTried),
                        proxies.where(i -> withheld.get(i) && isTried.test(steps.nearest(proxies.years()[i])))))
                .toList();
        return Optional.of(new ProxyTrial(
                steps,
                new Filter(
                        study.simulations(),
                        fixed,
                        study.settings(),
                        proxies,
                        Networks.of(proxies, steps, study.simulations(), isTried),
                        List.of()),
                folds));
    }

    @Override
    public double loss(Tuning tuning, Monitor monitor) {
        TunedFilter tuned = filter.with(tuning, 0);
        double sum = (Math.pow(Math.log(tuning.inflation()) / LOG_INFLATION_SD, 2)
                        + Math.pow(Math.log(tuning.errorFactor()) / LOG_ERROR_FACTOR_SD, 2))
                / 2;
        for (double own : Parallel.map(folds.size(), monitor, f -> loss(tuned, folds.get(f), monitor.quiet()))) {
            sum += own;
        }
        return sum / folds.stream().mapToInt(fold -> fold.withheld.size()).sum();
    }

    private double loss(TunedFilter tuned, Part fold, Monitor monitor) {
        List<NormalForecast> forecasts = ProxyForecasts.of(tuned, steps, fold.kept, fold.withheld, monitor);
        double sum = 0;
        for (int i = 0; i < forecasts.size(); i++) {
            NormalForecast forecast = forecasts.get(i);
            sum += Math.log(forecast.sd() / fold.withheld.source(i).sd())
                    + Math.pow((fold.withheld.values()[i] - forecast.mean()) / forecast.sd(), 2) / 2;
        }
        return sum;
    }

    @Override
    public int firstErrorPower() {
        return 0;
    }

    @Override
    public String criterion() {
        return "the log score of proxies withheld in " + folds.size() + " folds of cells";
    }
}
