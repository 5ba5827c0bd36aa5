package org.paleofield.core.model.spatial.internal.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.data.TaxonData;
import org.paleofield.core.model.spatial.internal.data.ValueData;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;

/** What a fit says about proxies, for cross-validation. Taxa are judged with the coefficients' modern posterior mode. */
public record Predictions(List<Group> groups, Proxies proxies, SpatialSettings settings, Posterior fit) {
    public Forecast forecast(int datum, RandomStream random) {
        Draws prior = fit.prior().orElseThrow();
        if (datum < proxies.values().size()) {
            Datum value = proxies.values().get(datum).datum();
            return new Forecast.Values(withError(fit.draws(), value, random), withError(prior, value, random));
        }
        Proxies.Sample sample = proxies.samples().get(datum - proxies.values().size());
        double[][] posterior = brier(fit.draws(), sample);
        double[][] before = brier(prior, sample);
        return new Forecast.Taxa(posterior[0], before[0], posterior[1], before[1]);
    }

    /** The likelihood of all data in the withheld ones' cells, over that of the others there. */
    public double[] logLikelihood(BitSet withheld) {
        List<Datum> data = proxies.data();
        Set<Integer> cells = withheld.stream().mapToObj(i -> data.get(i).cell()).collect(Collectors.toSet());
        IntPredicate near = i -> cells.contains(data.get(i).cell());
        double[] sum = new double[fit.draws().count()];
        for (Group group : groups) {
            Vectors.addScaled(sum, 1, logLikelihood(group, group.own(proxies.where(near))));
            Vectors.addScaled(sum, -1, logLikelihood(group, group.own(proxies.where(near.and(i -> !withheld.get(i))))));
        }
        return sum;
    }

    private double[] logLikelihood(Group group, Proxies some) {
        Draws draws = fit.draws();
        Ensemble ensemble = group.ensemble();
        var support = new Support(group, some);
        int[] columns = Arrays.stream(support.values)
                .map(value -> draws.layout().offset(ensemble.variables().get(ensemble.variableOf(value)))
                        + ensemble.cellOf(value))
                .toArray();
        var values = new ValueData(support, some.values());
        IntFunction<ErrorModel.Errors> errors = errors(group);
        Optional<TaxonData> taxa = group.responses()
                .filter(responses -> !some.samples().isEmpty())
                .map(responses -> new TaxonData(group, support, some.samples(), settings));
        return IntStream.range(0, draws.count())
                .mapToDouble(d -> {
                    double[] x = new double[columns.length];
                    Arrays.setAll(x, i -> draws.get(d, columns[i]) - support.mean[i]);
                    return values.likelihood(errors.apply(d)).at(x)
                            + taxa.map(stage -> CellLikelihood.sum(
                                            stage.cells,
                                            x,
                                            group.responses().orElseThrow().modes(),
                                            true,
                                            new double[x.length]))
                                    .orElse(0.0);
                })
                .toArray();
    }

    private IntFunction<ErrorModel.Errors> errors(Group group) {
        Map<String, double[]> extra = new HashMap<>();
        group.ensemble()
                .variables()
                .forEach(variable -> extra.put(variable, parameter(ErrorModel.extraErrorName(variable), 0)));
        double[] correlation = parameter(
                ErrorModel.correlationName(group), settings.recordCorrelation().orElse(0));
        return d -> {
            Map<String, Double> own = new HashMap<>();
            extra.forEach((variable, draws) -> own.put(variable, draws[d]));
            return new ErrorModel.Errors(own, correlation[d]);
        };
    }

    /** A parameter's draws, or a constant if the fit does not have it. */
    private double[] parameter(String name, double otherwise) {
        return fit.layout().find(name).isPresent()
                ? fit.draws().of(name, 0)
                : Vectors.filled(fit.draws().count(), otherwise);
    }

    /** The prior's prediction gets the same errors as the posterior's, so that skill measures the field alone. */
    private double[] withError(Draws draws, Datum datum, RandomStream random) {
        double[] extra = parameter(ErrorModel.extraErrorName(datum.variable()), 0);
        double[] values = draws.of(datum.variable(), datum.cell());
        for (int d = 0; d < values.length; d++) {
            values[d] +=
                    Math.hypot(datum.sd(), extra[(int) ((long) d * extra.length / values.length)]) * random.normal();
        }
        return values;
    }

    /** For each draw, the score of the taxa present and that of all taxa, averaged over the groups with response functions. */
    private double[][] brier(Draws draws, Proxies.Sample sample) {
        List<Group> calibrated =
                groups.stream().filter(group -> group.responses().isPresent()).toList();
        double[][] scores = new double[2][draws.count()];
        for (Group group : calibrated) {
            PresenceLikelihood responses = group.responses().orElseThrow();
            List<Units.Conversion> conversions = TaxonData.conversions(group.ensemble(), responses);
            List<double[]> climate = responses.variables().stream()
                    .map(name -> Arrays.stream(draws.of(name, sample.datum().cell()))
                            .map(value ->
                                    value + group.biasAt(name, sample.datum().cell()))
                            .toArray())
                    .toList();
            double[][] coefficients = responses.modes();
            for (int d = 0; d < draws.count(); d++) {
                double[] point = new double[climate.size()];
                for (int v = 0; v < point.length; v++) {
                    point[v] = conversions.get(v).value(climate.get(v)[d]);
                }
                double[] terms = responses.basis().terms(point);
                double present = 0;
                double absent = 0;
                for (int t = 0; t < coefficients.length; t++) {
                    double p = Logistic.probability(Vectors.dot(coefficients[t], terms));
                    if (sample.present().get(t)) {
                        present += (1 - p) * (1 - p);
                    } else {
                        absent += p * p;
                    }
                }
                scores[0][d] += present / Math.max(1, sample.present().cardinality()) / calibrated.size();
                scores[1][d] += (present + absent) / coefficients.length / calibrated.size();
            }
        }
        return scores;
    }
}
