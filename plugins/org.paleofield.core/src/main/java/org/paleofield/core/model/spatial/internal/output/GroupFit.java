package org.paleofield.core.model.spatial.internal.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.ProxyKind;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.data.SharedErrors;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;

/** Reads one group's part of a posterior back into the model's terms. The fit may have seen only some of the data. */
public final class GroupFit {
    final GroupData data;
    final Posterior posterior;

    /** The column in a draw of each parameter that is one number. */
    private final Map<String, Integer> scalars = new HashMap<>();

    /** The column of each shared error, by its label. */
    private final Map<String, Integer> shared = new HashMap<>();

    public GroupFit(GroupData data, Posterior posterior) {
        this.data = data;
        this.posterior = posterior;
        Layout layout = posterior.layout();
        layout.quantities().stream()
                .filter(quantity -> !quantity.gridded() && quantity.axes().isEmpty())
                .forEach(quantity -> scalars.put(quantity.name(), layout.offset(quantity.name())));
        layout.find(SharedErrors.name(data.group.suffix())).ifPresent(quantity -> {
            int offset = layout.offset(quantity.name());
            quantity.axes().get(0).labels().forEach(label -> shared.put(label, offset + shared.size()));
        });
    }

    int draws() {
        return posterior.draws().count();
    }

    Map<String, Double> parameters(int draw) {
        return each(column -> posterior.draws().get(draw, column));
    }

    /** Of a value's error without the shared parts, for each draw. */
    double[] errorSds(ProxyValue value) {
        ErrorModel.Names names = ErrorModel.Names.of(value, data.group.suffix());
        double[] factors = scalar(names.factor(), 1);
        double[] extras = scalar(names.extra(), 0);
        Arrays.setAll(
                factors,
                d -> Math.sqrt(
                        Math.pow(factors[d] * value.scaled().sd(), 2) + Math.pow(extras[d] * value.unitOfExtra(), 2)));
        return factors;
    }

    /** Of a value's site from its cell, for each draw. */
    double[] offsets(ProxyValue value) {
        return Arrays.stream(scalar(ErrorModel.OFFSET_WEIGHT + data.group.suffix(), 1))
                .map(weight ->
                        value.scaled().offset() - (1 - weight) * value.scaled().doubtful())
                .toArray();
    }

    private double[] scalar(String name, double otherwise) {
        Integer column = scalars.get(name);
        return column == null
                ? Vectors.filled(draws(), otherwise)
                : posterior.draws().of(column);
    }

    Map<String, Double> medians() {
        return each(column -> Sorting.median(posterior.draws().of(column)));
    }

    /** Tau. */
    int set(Map<String, Double> parameters) {
        return parameters
                        .getOrDefault("covariance_set" + data.group.suffix(), 1.0)
                        .intValue()
                - 1;
    }

    ProcessState state(int draw) {
        int members = data.group.ensemble().memberCount();
        return new ProcessState(
                set(parameters(draw)),
                switch (data.settings.process()) {
                    case GAUSSIAN -> Vectors.filled(members, 1.0 / members);
                    case REGRESSION -> posterior.draws().draw(draw, "member_weight" + data.group.suffix());
                    case KERNEL -> posterior.draws().draw(draw, "member_chosen" + data.group.suffix());
                });
    }

    /** With the discrepancy at its medians. */
    FieldPrior prior() {
        FieldPrior prior = FieldPrior.of(data);
        Map<String, Double> medians = medians();
        SphericalMatern usual = prior.hyperprior.usual();
        return prior.with(prior.hyperprior.at(
                medians,
                usual.withRange(
                        medians.getOrDefault(prior.hyperprior.range.quantity().name(), usual.rangeKm()))));
    }

    /** The draws of one of the ensemble's values, on its scale, from the posterior or its prior. */
    double[] field(Draws draws, int value) {
        Ensemble ensemble = data.group.ensemble();
        Frame.Layer layer = data.group.layer(ensemble.variableOf(value));
        return Arrays.stream(draws.of(layer.variable(), ensemble.cellOf(value)))
                .map(layer::toScale)
                .toArray();
    }

    /** The draws of C + b at a position of a support that the fit has seen. */
    double[] seen(Support support, int position) {
        double[] draws = field(posterior.draws(), support.values[position]);
        Integer column = support.kinds[position] == ProxyKind.OTHER ? null : shared.get(support.label(position));
        if (column != null) {
            Vectors.addScaled(draws, 1, posterior.draws().of(column));
        }
        return draws;
    }

    /** Draws of C + b at any position of the data's support. Where the fit has no b, it is kriged from those that it has. */
    double[] forecast(int position, RandomStream random) {
        double[] draws = seen(data.support, position);
        if (data.shared.covariance(position, position) == 0 || shared.containsKey(data.support.label(position))) {
            return draws;
        }
        int[] known = Arrays.stream(data.shared.positions)
                .filter(other -> shared.containsKey(data.support.label(other)))
                .toArray();
        double[] cross = Arrays.stream(known)
                .mapToDouble(other -> data.shared.covariance(position, other))
                .toArray();
        double[] weights = Cholesky.of(
                        Matrices.of(known.length, known.length, (i, j) -> data.shared.covariance(known[i], known[j])))
                .solve(cross);
        for (int i = 0; i < known.length; i++) {
            Vectors.addScaled(
                    draws,
                    weights[i],
                    posterior.draws().of(Objects.requireNonNull(shared.get(data.support.label(known[i])))));
        }
        Vectors.addScaled(
                draws,
                Math.sqrt(Math.max(0, data.shared.covariance(position, position) - Vectors.dot(weights, cross))),
                random.normals(draws.length));
        return draws;
    }

    /** As {@link #forecast}, from the prior. */
    double[] priorForecast(int position, RandomStream random) {
        double[] draws = field(posterior.prior().orElseThrow(), data.support.values[position]);
        if (data.shared.covariance(position, position) > 0) {
            Vectors.addScaled(
                    draws, Math.sqrt(data.shared.covariance(position, position)), random.normals(draws.length));
        }
        return draws;
    }

    private Map<String, Double> each(IntToDoubleFunction byColumn) {
        Map<String, Double> parameters = new HashMap<>();
        scalars.forEach((name, column) -> parameters.put(name, byColumn.applyAsDouble(column)));
        return parameters;
    }
}
