package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyKind;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.data.TaxonData;
import org.paleofield.core.model.spatial.internal.data.ValueData;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;

/** What a fit's draws say about proxies, for cross-validation. Taxa are judged with the coefficients' modern posterior mode. */
public record Predictions(List<GroupFit> groups, Proxies proxies) {
    public Forecast forecast(int datum, RandomStream random) {
        if (datum < proxies.values().size()) {
            ProxyValue value = proxies.values().get(datum);
            GroupFit fit = groups.stream()
                    .filter(group ->
                            group.data.group.ensemble().indexOf(value.datum().variable()) >= 0)
                    .findFirst()
                    .orElseThrow();
            int position = fit.data.support.position(value);
            return new Forecast.Values(
                    withError(fit, fit.forecast(position, random), value, random),
                    withError(fit, fit.priorForecast(position, random), value, random));
        }
        Proxies.Sample sample = proxies.samples().get(datum - proxies.values().size());
        return Forecast.Taxa.of(
                presences(groups.stream().map(fit -> fit.data.group).toList(), sample),
                probabilities(sample, (fit, position) -> fit.forecast(position, random)),
                probabilities(sample, (fit, position) -> fit.priorForecast(position, random)));
    }

    /** Of the taxa of each group with response functions, one group after the other. */
    public static double[] presences(List<Group> groups, Proxies.Sample sample) {
        return groups.stream()
                .flatMap(group -> group.responses().stream())
                .flatMapToDouble(
                        responses -> IntStream.range(0, responses.taxa().size())
                                .mapToDouble(t -> sample.present().get(t) ? 1 : 0))
                .toArray();
    }

    /** The likelihood of all data in the withheld ones' cells, over that of the others there. */
    public double[] logLikelihood(BitSet withheld) {
        List<Datum> data = proxies.data();
        Set<Integer> cells = withheld.stream().mapToObj(i -> data.get(i).cell()).collect(Collectors.toSet());
        IntPredicate near = i -> cells.contains(data.get(i).cell());
        double[] sum = new double[groups.get(0).draws()];
        for (GroupFit fit : groups) {
            Vectors.addScaled(sum, 1, logLikelihood(fit, fit.data.group.own(proxies.where(near))));
            Vectors.addScaled(
                    sum, -1, logLikelihood(fit, fit.data.group.own(proxies.where(near.and(i -> !withheld.get(i))))));
        }
        return sum;
    }

    private static double[] logLikelihood(GroupFit fit, Proxies some) {
        Group group = fit.data.group;
        var support = new Support(group, some, fit.data.settings);
        List<double[]> seen = IntStream.range(0, support.size())
                .mapToObj(i -> fit.seen(support, i))
                .toList();
        var values = new ValueData(support, some, fit.data.settings);
        List<TaxonData.Cell> taxa = some.samples().isEmpty()
                ? List.of()
                : new TaxonData(group, support, some.samples(), fit.data.settings).cells;
        double[][] modes = group.responses().map(PresenceLikelihood::modes).orElse(new double[0][]);
        return IntStream.range(0, fit.draws())
                .mapToDouble(d -> {
                    double[] x = new double[support.size()];
                    Arrays.setAll(x, i -> seen.get(i)[d] - support.mean[i]);
                    return (some.values().isEmpty()
                                    ? 0
                                    : values.logLikelihood(fit.data.errors.errors(fit.parameters(d)), x))
                            + CellLikelihood.sum(taxa, x, modes, true, new double[x.length]);
                })
                .toArray();
    }

    /** The prior's prediction gets the same errors as the posterior's, so that skill measures the field alone. */
    private static double[] withError(GroupFit fit, double[] draws, ProxyValue value, RandomStream random) {
        VariableScale scale =
                fit.data.group.frame().get(value.datum().variable()).scale();
        double[] sds = fit.errorSds(value);
        double[] offsets = fit.offsets(value);
        for (int d = 0; d < draws.length; d++) {
            int given = (int) ((long) d * sds.length / draws.length);
            draws[d] = scale.invert(
                    draws[d] + offsets[given] + sds[given] * fit.data.values.drawTail(random) * random.normal());
        }
        return draws;
    }

    /** By draw, and then as {@link #presences}. The function gives the draws of what the taxa see at a position. */
    private double[][] probabilities(Proxies.Sample sample, BiFunction<GroupFit, Integer, double[]> draws) {
        List<double[][]> byGroup = new ArrayList<>();
        for (GroupFit fit : groups) {
            Group group = fit.data.group;
            group.responses().ifPresent(responses -> {
                List<Units.Conversion> conversions = TaxonData.conversions(group.ensemble(), responses);
                List<double[]> climate = new ArrayList<>();
                for (int v = 0; v < conversions.size(); v++) {
                    String name = responses.variables().get(v);
                    double bias = group.biasAt(name, sample.datum().cell());
                    double[] own = draws.apply(
                            fit,
                            fit.data.support.position(
                                    ProxyKind.PRESENCES, name, sample.datum().cell()));
                    climate.add(Arrays.stream(own)
                            .map(value -> value + bias)
                            .map(conversions.get(v)::value)
                            .toArray());
                }
                byGroup.add(IntStream.range(0, climate.get(0).length)
                        .mapToObj(d -> responses
                                .basis()
                                .terms(climate.stream()
                                        .mapToDouble(own -> own[d])
                                        .toArray()))
                        .map(terms -> probabilities(responses.modes(), terms))
                        .toArray(double[][]::new));
            });
        }
        return byGroup.size() == 1
                ? byGroup.get(0)
                : IntStream.range(0, byGroup.get(0).length)
                        .mapToObj(d -> Vectors.concat(
                                byGroup.stream().map(own -> own[d]).toArray(double[][]::new)))
                        .toArray(double[][]::new);
    }

    private static double[] probabilities(double[][] coefficients, double[] terms) {
        double[] probabilities = new double[coefficients.length];
        Arrays.setAll(probabilities, t -> Logistic.probability(Vectors.dot(coefficients[t], terms)));
        return probabilities;
    }
}
