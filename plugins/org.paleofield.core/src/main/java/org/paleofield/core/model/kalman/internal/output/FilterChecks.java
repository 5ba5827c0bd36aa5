package org.paleofield.core.model.kalman.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.TDistribution;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.check.ResidualChecks.Misfit;
import org.paleofield.core.internal.check.ResidualChecks.Residual;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Item;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Probe;
import org.paleofield.core.model.kalman.internal.data.Source;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.filter.Prediction;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;
import org.paleofield.core.regional.Region;
import org.paleofield.core.score.NormalForecast;

/** Answers the checks of outliers and of conflict with the prior, and names the steps without proxies and the indices without cells.
 *
 * @param inflation of the prior with which the proxies are compared
 */
public record FilterChecks(Study study, TunedFilter filter, List<Network> networks, double inflation) {
    /** No limit for outliers is lower than this many standard deviations, so a milder value needs no name. */
    private static final double MILD = 2.5;

    public void report(Monitor monitor) {
        List<Network> observed =
                networks.stream().filter(network -> !network.items().isEmpty()).toList();
        monitor.raise(
                ResidualChecks.outliers(Parallel.map(observed.size(), monitor, n -> residuals(observed.get(n))).stream()
                        .flatMap(List::stream)
                        .toList()));
        int comparisons =
                study.steps().count() * study.simulations().fields().variables().size();
        // The members' spread is itself an estimate, so its part is widened from the normal limit to Student's.
        double chance = ResidualChecks.FALSE_ALARMS / (2 * comparisons);
        double widening = Math.sqrt(inflation * (1 + 1.0 / study.members()))
                * TDistribution.of(study.members() - 1).inverseSurvivalProbability(chance)
                / ResidualChecks.limit(comparisons);
        monitor.raise(ResidualChecks.priorConflict(
                Parallel.map(observed.size(), monitor, n -> misfits(observed.get(n), widening)).stream()
                        .flatMap(List::stream)
                        .toList()));
        List<String> uncovered = study.settings().indices().stream()
                .filter(region -> !region.isCovered(
                        study.simulations().fields().grid(),
                        cell -> study.simulations().position(0, cell) >= 0))
                .map(Region::name)
                .toList();
        if (!uncovered.isEmpty()) {
            monitor.raise(Finding.note(
                    "no-index",
                    "The maps cover under half of " + Text.list(uncovered) + ", so there is no such index."));
        }
        List<String> empty = networks.stream()
                .filter(network -> network.items().isEmpty())
                .flatMapToInt(network -> Arrays.stream(network.steps()))
                .sorted()
                .mapToObj(study.steps()::label)
                .toList();
        if (!empty.isEmpty()) {
            monitor.raise(Finding.note(
                    "no-proxies",
                    "Of the " + study.steps().count() + " maps, "
                            + Text.count(empty.size(), "has no proxy and is", "have no proxy and are")
                            + " the prior alone: " + Text.list(empty) + "."));
        }
    }

    /** Leaving out a value moves the estimate at its site by z sqrt(v / R) posterior standard deviations, where v + R is its forecast's variance. */
    private List<Residual> residuals(Network network) {
        Prediction others = filter.leaveOneOut(network);
        List<Residual> residuals = new ArrayList<>();
        for (int row = 0; row < network.rows(); row++) {
            for (int i = 0; i < network.items().size(); i++) {
                Item item = network.items().get(i);
                Source source = study.proxies().sources().get(item.source());
                NormalForecast forecast = others.at(row, i);
                double difference = network.values()[row][i] - forecast.mean();
                double z = Math.abs(difference) / forecast.sd();
                Field variable = study.simulations()
                        .fields()
                        .variables()
                        .get(source.probe().variable());
                residuals.add(new Residual(
                        new Misfit(
                                z < MILD ? "" : variable.name() + " at " + source.site() + when(network.steps()[row]),
                                difference,
                                forecast.sd(),
                                unit(variable, source.probe())),
                        z * Math.sqrt(Math.max(0, forecast.sd() * forecast.sd() / filter.errorVariance(item) - 1))));
            }
        }
        return residuals;
    }

    private List<Misfit> misfits(Network network, double widening) {
        Function<Item, Probe> probe =
                item -> study.proxies().sources().get(item.source()).probe();
        Map<Integer, Probe> variables = new TreeMap<>();
        network.items().stream().map(probe).forEach(own -> variables.putIfAbsent(own.variable(), own));
        List<Misfit> misfits = new ArrayList<>();
        variables.forEach((v, first) -> {
            Field variable = study.simulations().fields().variables().get(v);
            TunedFilter.MeanMisfit misfit =
                    filter.misfit(network, item -> probe.apply(item).variable() == v);
            double sd = Math.sqrt(widening * widening * misfit.priorVariance() + misfit.errorVariance());
            for (int row = 0; row < network.rows(); row++) {
                misfits.add(new Misfit(
                        "the " + variable.name() + " proxies" + when(network.steps()[row]),
                        misfit.byStep()[row],
                        sd,
                        unit(variable, first)));
            }
        });
        return misfits;
    }

    private String when(int step) {
        return study.steps().kind() == Steps.Kind.SLICE
                ? ""
                : " in " + study.steps().label(step);
    }

    private static String unit(Field variable, Probe probe) {
        return probe.scale() == VariableScale.LINEAR ? variable.unit() : "";
    }
}
