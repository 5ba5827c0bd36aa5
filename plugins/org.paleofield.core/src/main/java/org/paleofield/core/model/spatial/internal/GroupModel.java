package org.paleofield.core.model.spatial.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.data.ValueData;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.sampler.CollapsedSampler;
import org.paleofield.core.model.spatial.internal.sampler.ExactSampler;
import org.paleofield.core.model.spatial.internal.sampler.GroupChain;
import org.paleofield.core.model.spatial.internal.sampler.GroupSampler;
import org.paleofield.core.model.spatial.internal.sampler.LatentSampler;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/** One group's stages put together, with the sampler that suits its data. */
final class GroupModel {
    final Group group;
    private final Proxies proxies;
    private final SpatialSettings settings;
    private final ErrorModel errors;
    private final FieldPrior prior;
    private final double[] lowerBounds;

    GroupModel(Group group, Proxies all, SpatialSettings settings) {
        this.group = group;
        this.settings = settings;
        proxies = group.own(all);
        errors = new ErrorModel(group.ensemble(), proxies.values(), settings);
        prior = new FieldPrior(group, new Support(group, proxies), settings.process());
        lowerBounds = Vectors.filled(group.ensemble().variables().size(), Double.NEGATIVE_INFINITY);
        settings.lowerBounds().forEach((variable, bound) -> {
            if (group.ensemble().indexOf(variable) >= 0) {
                lowerBounds[group.ensemble().indexOf(variable)] = bound;
            }
        });
    }

    GroupSampler sampler(Monitor monitor) {
        if (!proxies.areGaussian()) {
            return new LatentSampler(group, prior, proxies, errors, settings, monitor);
        }
        var data = new ValueData(prior.support, proxies.values());
        return errors.size() == 0
                ? new ExactSampler(prior, data.likelihood(errors.errors(new double[0])), monitor)
                : new CollapsedSampler(prior, data, errors, monitor);
    }

    void warnOfOverconfidentRecords(Draws draws, Monitor monitor) {
        String name = ErrorModel.correlationName(group);
        double correlation = draws.layout().find(name).isPresent()
                ? Moments.mean(draws.of(name, 0))
                : settings.recordCorrelation().orElse(0);
        List<String> sites = new ValueData(prior.support, proxies.values()).overconfident(correlation);
        if (!sites.isEmpty()) {
            monitor.raise(Finding.warning(
                    "cancelling-errors",
                    "With a correlation of " + Text.number(correlation) + " within records, the unequal errors at "
                            + Text.list(sites)
                            + " cancel, and those records count as more precise than they can be.",
                    "Give each record one value or one error, or fix a lower correlation."));
        }
    }

    List<Quantity> fields() {
        List<Field> variables = group.ensemble().fields().variables();
        return IntStream.range(0, variables.size())
                .mapToObj(v -> Quantity.field(
                                variables.get(v).name(), variables.get(v).unit())
                        .withAnomaly(variables.get(v).isAnomaly())
                        .withPointMass(Double.isFinite(lowerBounds[v])))
                .toList();
    }

    List<Quantity> parameters() {
        List<Quantity> quantities =
                new ArrayList<>(prior.weights.quantities(group.ensemble().memberNames(), group.suffix()));
        if (prior.sets() > 1) {
            quantities.add(Quantity.parameter(
                            "covariance_set" + group.suffix(),
                            "1",
                            "Which of the prior's parameter sets holds (tau), from 1")
                    .withPointMass(true));
        }
        quantities.addAll(errors.quantities(group));
        if (settings.jointResponses() && !proxies.samples().isEmpty()) {
            PresenceLikelihood responses = group.responses().orElseThrow();
            quantities.add(Quantity.parameter(
                    "response_coefficient" + group.suffix(),
                    "1",
                    "Coefficients of the response functions, on standardised variables",
                    Axis.labelled("taxon", responses.taxa()),
                    Axis.labelled("term" + group.suffix(), responses.basis().names())));
        }
        return quantities;
    }

    /** The values of the {@link #parameters}. */
    double[] parameters(GroupChain chain, RandomStream random) {
        return Vectors.concat(
                prior.weights.report(chain.choice().weights(), random),
                prior.sets() > 1 ? new double[] {chain.choice().set() + 1} : new double[0],
                chain.dataParameters());
    }

    /** The values of the {@link #fields}, drawn without data. */
    double[] priorMaps(RandomStream random) {
        return maps(prior.drawField(prior.drawChoice(random), random));
    }

    /** The values of the {@link #fields}: the field on the whole grid, masked and clipped. */
    double[] maps(double[] field) {
        Ensemble ensemble = group.ensemble();
        int cells = ensemble.grid().cells();
        double[] maps = Vectors.filled(lowerBounds.length * cells, Double.NaN);
        for (int i = 0; i < field.length; i++) {
            maps[ensemble.variableOf(i) * cells + ensemble.cellOf(i)] =
                    Math.max(field[i], lowerBounds[ensemble.variableOf(i)]);
        }
        return maps;
    }
}
