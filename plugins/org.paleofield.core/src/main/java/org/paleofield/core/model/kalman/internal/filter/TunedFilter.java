package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.data.Item;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.ProxyErrors;

/** A filter with its tuning, which updates one network at a time. It is called from several threads at once. */
public final class TunedFilter {
    private final Filter filter;
    private final Tuning tuning;
    private final int draws;

    /** Of the proxies that are predicted: whether they are taken to share errors with the others. */
    private final ProxyErrors wantedErrors;

    private final Recent<List<Update>> updates;

    /** Of the first repeat's members, for the checks. */
    private final Recent<JointUpdate> checks;

    /**
     * The mean misfit of a step's proxies to the prior, each weighted by its precision.
     *
     * @param priorVariance of that mean, among the members as they are
     */
    public record MeanMisfit(double[] byStep, double priorVariance, double errorVariance) {}

    TunedFilter(Filter filter, Tuning tuning, int draws, ProxyErrors wantedErrors) {
        this.wantedErrors = wantedErrors;
        this.filter = filter;
        this.tuning = tuning;
        this.draws = draws;
        boolean serial = filter.settings.update() == KalmanSettings.Update.SERIAL;
        updates = new Recent<>(Filter.BUDGET_BYTES, filter.windowBytes, window -> filter.backgrounds(window).stream()
                .map(background ->
                        serial ? new SerialUpdate(background, tuning) : new JointUpdate(background, tuning, draws))
                .toList());
        // Only the serial filter can use a taper that is not positive definite.
        Tuning definite = Double.isFinite(tuning.localizationKm())
                ? tuning.withLocalization(Math.min(20_000, tuning.localizationKm()))
                : tuning;
        checks = new Recent<>(
                0, 1, window -> new JointUpdate(filter.backgrounds(window).get(0), definite, draws));
    }

    /** One that predicts a proxy from the climate alone, and not from the errors of its neighbours. */
    public TunedFilter throughClimateAlone() {
        return new TunedFilter(filter, tuning, draws, filter.errors.independent());
    }

    public Tuning tuning() {
        return tuning;
    }

    public int repeats() {
        return filter.repeats();
    }

    /** The number of deviations of one repeat. */
    public int spread() {
        return Background.spread(filter.members(), tuning.blend(), draws);
    }

    /** The targets, in the network's {@link Network#row rows}. */
    public Analysis analyse(Network network, int repeat) {
        return updates.get(network.window()).get(repeat).analyse(observed(network, item -> filter.takes(repeat, item)));
    }

    /** The targets' means and variances over all repeats. */
    public Prediction summarise(Network network) {
        return Prediction.pooled(
                IntStream.range(0, repeats())
                        .mapToObj(repeat -> Prediction.of(analyse(network, repeat)))
                        .toList(),
                spread());
    }

    /** Values of other proxies with their errors, over all repeats. */
    public Prediction predict(Network network, List<Item> wanted) {
        var others = new Observed(
                wanted,
                filter.positions(network.window(), wanted),
                new double[0][],
                wantedErrors,
                tuning.errorFactor());
        return Prediction.pooled(
                IntStream.range(0, repeats())
                        .mapToObj(repeat -> updates.get(network.window())
                                .get(repeat)
                                .predict(observed(network, item -> filter.takes(repeat, item)), others))
                        .toList(),
                spread());
    }

    /** Each of the network's values, as the others predict it. */
    public Prediction leaveOneOut(Network network) {
        return checks.get(network.window()).leaveOneOut(observed(network, item -> true));
    }

    public double errorVariance(Item item) {
        return tuning.errorFactor() * filter.errors.variance(item);
    }

    /** Of some of a network's proxies. Neither inflation nor localization enters, as they may have been fitted to this misfit. */
    public MeanMisfit misfit(Network network, Predicate<Item> group) {
        Observed observed = observed(network, group);
        Background background = filter.backgrounds(network.window()).get(0);
        double[] weights = IntStream.range(0, observed.size())
                .mapToDouble(i -> 1 / observed.variance(i))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double[] onColumns = new double[background.mean.length];
        double errorVariance = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
            onColumns[filter.targets() + observed.estimates()[i]] += weights[i];
            errorVariance += weights[i] * weights[i] * observed.variance(i);
            for (int j = 0; filter.errors.areCorrelated() && j < i; j++) {
                errorVariance += 2
                        * weights[i]
                        * weights[j]
                        * observed.covariance(i, observed.items().get(j));
            }
        }
        double expected = Vectors.dot(onColumns, background.mean);
        return new MeanMisfit(
                Arrays.stream(observed.values())
                        .mapToDouble(values -> Vectors.dot(weights, values) - expected)
                        .toArray(),
                background.variance(onColumns),
                errorVariance);
    }

    private Observed observed(Network network, Predicate<Item> taken) {
        int[] kept = IntStream.range(0, network.items().size())
                .filter(i -> taken.test(network.items().get(i)))
                .toArray();
        List<Item> items = Arrays.stream(kept).mapToObj(network.items()::get).toList();
        return new Observed(
                items,
                filter.positions(network.window(), items),
                Arrays.stream(network.values(), 0, network.rows())
                        .map(values -> Sorting.gather(values, kept))
                        .toArray(double[][]::new),
                filter.errors,
                tuning.errorFactor());
    }
}
