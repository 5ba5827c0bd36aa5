package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.SupportPosterior;
import org.paleofield.core.model.spatial.internal.sampler.CollapsedFit;
import org.paleofield.core.model.spatial.internal.sampler.ParameterDraw;
import org.paleofield.core.posterior.Conditional;

/**
 * Forecasts of withheld Gaussian data with the field integrated out. Some of the fit's draws of the other unknowns are weighted
 * to take a fold's influence out of them; for a fold with too much influence, they are drawn anew without it.
 */
public final class ExactForecasts {
    /** Each costs an inverse on the support. */
    private static final int PARAMETER_DRAWS = 150;

    private static final int FRESH_DRAWS = 30;
    private static final int FORECAST_DRAWS = 2000;

    /** So many draws in a row share their choice of parameters, which costs more than they do. */
    private static final int RUN = 10;

    private final List<GroupFit> groups;
    private final List<FieldPrior> priors;
    private final Proxies proxies;
    private final List<ProxyValue> values;

    /** For each value, its group and its place among that group's values. */
    private final int[] groupOf;

    private final int[] placeOf;

    /** A fold's forecasts for one draw, in the order of its data. */
    private record Forecasts(double[] means, double[] sds, double logDensity) {}

    public ExactForecasts(List<GroupFit> groups, Proxies proxies) {
        this.groups = groups;
        this.proxies = proxies;
        priors = groups.stream().map(GroupFit::prior).toList();
        values = proxies.values();
        groupOf = new int[values.size()];
        placeOf = new int[values.size()];
        int[] counts = new int[groups.size()];
        for (int i = 0; i < groupOf.length; i++) {
            String variable = values.get(i).datum().variable();
            groupOf[i] = IntStream.range(0, counts.length)
                    .filter(g -> groups.get(g).data.group.ensemble().indexOf(variable) >= 0)
                    .findFirst()
                    .orElseThrow();
            placeOf[i] = counts[groupOf[i]]++;
        }
    }

    /** Empty if rounding defeats any of them. */
    public Optional<List<Conditional>> of(List<BitSet> folds, Monitor monitor) {
        int all = groups.get(0).draws();
        int count = Math.min(PARAMETER_DRAWS, all);
        List<List<Optional<Forecasts>>> byDraw = Parallel.map(count, monitor, "Forecasting the withheld proxies", d -> {
            int draw = (int) ((long) d * all / count);
            List<LeaveOut> leaveOuts = leaveOuts(g -> new ParameterDraw(
                    groups.get(g).parameters(draw),
                    priors.get(g).discrepancy.correlation(),
                    groups.get(g).state(draw)));
            return folds.stream()
                    .map(fold -> forecasts(leaveOuts, fold.stream().toArray()))
                    .toList();
        });
        if (byDraw.stream().flatMap(List::stream).anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        return Optional.of(Parallel.map(folds.size(), monitor, f -> {
            List<Forecasts> given =
                    byDraw.stream().map(own -> own.get(f).orElseThrow()).toList();
            double[] logWeights =
                    given.stream().mapToDouble(own -> -own.logDensity).toArray();
            return ParameterDraw.areEnough(logWeights)
                    ? mixture(folds.get(f), given, logWeights)
                    : fresh(folds.get(f), monitor.quiet())
                            .map(own -> mixture(folds.get(f), own, new double[own.size()]))
                            .orElseGet(() -> new Mixture(folds.get(f), given, this::scaleOf, Optional.empty()));
        }));
    }

    private Optional<List<Forecasts>> fresh(BitSet fold, Monitor monitor) {
        List<List<ParameterDraw>> byGroup = new ArrayList<>();
        for (GroupFit fit : groups) {
            var rest = new GroupData(fit.data.group, proxies.where(i -> !fold.get(i)), fit.data.settings);
            RandomStream random = RandomStream.of(fit.data.settings.sampler().seed())
                    .child("forecasts")
                    .child(fold.nextSetBit(0))
                    .child(byGroup.size());
            // With no data of a variable left, its unknowns would be missing from the draws.
            Optional<List<ParameterDraw>> draws = rest.support.byVariable.size() < fit.data.support.byVariable.size()
                    ? Optional.empty()
                    : new CollapsedFit(rest, FieldPrior.of(rest), monitor).resample(FRESH_DRAWS, random, monitor);
            if (draws.isEmpty()) {
                return Optional.empty();
            }
            byGroup.add(draws.get());
        }
        return Optional.of(IntStream.range(0, FRESH_DRAWS)
                        .mapToObj(d -> forecasts(
                                leaveOuts(g -> byGroup.get(g).get(d)),
                                fold.stream().toArray()))
                        .flatMap(Optional::stream)
                        .toList())
                .filter(found -> found.size() == FRESH_DRAWS);
    }

    private List<LeaveOut> leaveOuts(IntFunction<ParameterDraw> byGroup) {
        return IntStream.range(0, groups.size())
                .mapToObj(g -> {
                    GroupData data = groups.get(g).data;
                    ParameterDraw draw = byGroup.apply(g);
                    ErrorModel.Errors errors = data.errors.errors(draw.parameters());
                    double[] omegas = data.values.unitOmegas();
                    FieldPrior prior =
                            priors.get(g).with(priors.get(g).hyperprior.at(draw.parameters(), draw.correlation()));
                    return new LeaveOut(
                            data,
                            errors,
                            omegas,
                            SupportPosterior.of(prior, draw.state(), data.values.likelihood(errors, omegas)));
                })
                .toList();
    }

    private Optional<Forecasts> forecasts(List<LeaveOut> leaveOuts, int[] fold) {
        double[] means = new double[fold.length];
        double[] sds = new double[fold.length];
        double logDensity = 0;
        for (int g = 0; g < leaveOuts.size(); g++) {
            int group = g;
            int[] own = IntStream.range(0, fold.length)
                    .filter(i -> groupOf[fold[i]] == group)
                    .toArray();
            if (own.length == 0) {
                continue;
            }
            Optional<LeaveOut.Residuals> found = leaveOuts
                    .get(g)
                    .without(Arrays.stream(own).map(i -> placeOf[fold[i]]).toArray());
            if (found.isEmpty()) {
                return Optional.empty();
            }
            for (int i = 0; i < own.length; i++) {
                ProxyValue.Scaled scaled = values.get(fold[own[i]]).scaled();
                means[own[i]] = scaled.value() + scaled.offset() - found.get().residuals()[i];
                sds[own[i]] = Math.sqrt(found.get().variances()[i]);
            }
            logDensity += found.get().logDensity();
        }
        return Optional.of(new Forecasts(means, sds, logDensity));
    }

    private Conditional mixture(BitSet fold, List<Forecasts> byDraw, double[] logWeights) {
        return new Mixture(fold, byDraw, this::scaleOf, Optional.of(logWeights));
    }

    private VariableScale scaleOf(int datum) {
        return groups.get(0)
                .data
                .group
                .frame()
                .get(values.get(datum).datum().variable())
                .scale();
    }

    /** Without weights, it leaves the draws' log densities for validation to judge, which will solve the fold again. */
    private record Mixture(
            BitSet fold, List<Forecasts> byDraw, IntFunction<VariableScale> scales, Optional<double[]> logWeights)
            implements Conditional {
        @Override
        public double[] logDensities() {
            return logWeights.isPresent()
                    ? new double[1]
                    : byDraw.stream().mapToDouble(Forecasts::logDensity).toArray();
        }

        @Override
        public double[] draws(int datum, RandomStream random) {
            int i = fold.get(0, datum).cardinality();
            VariableScale scale = scales.apply(datum);
            double[] draws = new double[FORECAST_DRAWS / byDraw.size() * byDraw.size()];
            for (int d = 0, from = 0; d < draws.length; d++) {
                from = logWeights.isEmpty()
                        ? d % byDraw.size()
                        : d % RUN == 0 ? random.categorical(logWeights.get()) : from;
                draws[d] = scale.invert(byDraw.get(from).means[i] + byDraw.get(from).sds[i] * random.normal());
            }
            return draws;
        }
    }
}
