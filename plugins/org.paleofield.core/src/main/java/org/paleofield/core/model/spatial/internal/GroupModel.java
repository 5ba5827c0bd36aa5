package org.paleofield.core.model.spatial.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.sampler.CollapsedSampler;
import org.paleofield.core.model.spatial.internal.sampler.ExactSampler;
import org.paleofield.core.model.spatial.internal.sampler.GroupChain;
import org.paleofield.core.model.spatial.internal.sampler.GroupSampler;
import org.paleofield.core.model.spatial.internal.sampler.LatentSampler;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/** One group's stages put together, with the sampler that suits its data. */
final class GroupModel {
    final GroupData data;
    final GroupSampler sampler;
    private final Group group;
    private final FieldPrior prior;
    private final List<Frame.Layer> layers;
    private final double[] lowerBounds;

    GroupModel(GroupData data, Monitor monitor) {
        this.data = data;
        group = data.group;
        sampler = sampler(data, monitor);
        prior = sampler.prior();
        layers = group.ensemble().variables().stream().map(group.frame()::get).toList();
        lowerBounds = Vectors.filled(layers.size(), Double.NEGATIVE_INFINITY);
        data.settings.lowerBounds().forEach((variable, bound) -> {
            if (group.ensemble().indexOf(variable) >= 0) {
                lowerBounds[group.ensemble().indexOf(variable)] = bound;
            }
        });
    }

    private static GroupSampler sampler(GroupData data, Monitor monitor) {
        FieldPrior prior = FieldPrior.of(data);
        if (!data.proxies.areGaussian()) {
            return new LatentSampler(data, prior, monitor);
        }
        return data.errors.unknowns.isEmpty() && prior.hyperprior.unknowns.isEmpty() && !data.values.heavyTails
                ? new ExactSampler(
                        prior, data.values.likelihood(data.errors.errors(Map.of()), data.values.unitOmegas()), monitor)
                : new CollapsedSampler(data, prior, monitor);
    }

    List<Quantity> fields() {
        List<Field> variables = group.ensemble().fields().variables();
        return IntStream.range(0, variables.size())
                .mapToObj(v -> Quantity.field(
                                variables.get(v).name(), variables.get(v).unit())
                        .withAnomaly(variables.get(v).isAnomaly())
                        .withPointMass(
                                Double.isFinite(lowerBounds[v]) || layers.get(v).scale() == VariableScale.ROOT))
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
        data.errors.unknowns.forEach(unknown -> quantities.add(unknown.quantity()));
        quantities.addAll(prior.hyperprior.quantities(!data.proxies.areGaussian()));
        if (data.settings.jointResponses() && !data.proxies.samples().isEmpty()) {
            PresenceLikelihood responses = group.responses().orElseThrow();
            quantities.add(Quantity.parameter(
                    "response_coefficient" + group.suffix(),
                    "1",
                    "Coefficients of the response functions, on standardised variables",
                    Axis.labelled("taxon", responses.taxa()),
                    Axis.labelled("term" + group.suffix(), responses.basis().names())));
        }
        data.shared.quantity(group.suffix()).ifPresent(quantities::add);
        return quantities;
    }

    /** The values of the {@link #parameters}. */
    double[] parameters(GroupChain chain, FieldDraw draw, RandomStream random) {
        return Vectors.concat(
                prior.weights.report(chain.state().weights(), random),
                prior.sets() > 1 ? new double[] {chain.state().set() + 1} : new double[0],
                chain.otherParameters(),
                draw.shared());
    }

    /** The values of the {@link #fields}, drawn without data but for the discrepancy's range. */
    double[] priorMaps(RandomStream random) {
        FieldPrior drawn = prior.hyperprior.unknowns.isEmpty()
                ? prior
                : prior.with(prior.hyperprior.draw(prior.discrepancy.correlation(), random));
        return maps(drawn.drawField(drawn.drawState(random), random));
    }

    /** The values of the {@link #fields}: the field on the whole grid, in the variables' units, masked and clipped. */
    double[] maps(double[] field) {
        Ensemble ensemble = group.ensemble();
        int cells = ensemble.grid().cells();
        double[] maps = Vectors.filled(lowerBounds.length * cells, Double.NaN);
        for (int i = 0; i < field.length; i++) {
            int v = ensemble.variableOf(i);
            if (!layers.get(v).hidden().get(ensemble.cellOf(i))) {
                maps[v * cells + ensemble.cellOf(i)] =
                        Math.max(layers.get(v).scale().invert(field[i]), lowerBounds[v]);
            }
        }
        return maps;
    }
}
