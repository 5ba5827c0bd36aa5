package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Reading;
import org.paleofield.core.model.spatial.internal.data.SharedErrors;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.SupportPosterior;

/** Judges the proxies against the simulations and against each other. */
public final class DataChecks {
    /** Presences are not trusted with a simulated change above this share of one sample's error. */
    private static final double LARGE_CHANGE = 0.75;

    private static final int OMEGA_ROUNDS = 4;

    private DataChecks() {}

    public static void raise(List<GroupFit> fits, Monitor monitor) {
        monitor.raise(ResidualChecks.priorConflict(
                fits.stream().flatMap(fit -> misfits(fit).stream()).toList()));
        monitor.raise(
                fits.stream().allMatch(fit -> fit.data.proxies.values().isEmpty())
                        ? Check.OUTLIERS.doesNotApply("The proxies are not values, of which one could be mistyped.")
                        : ResidualChecks.outliers(fits.stream()
                                .flatMap(fit -> residuals(fit).stream())
                                .toList()));
        for (GroupFit fit : fits) {
            warnOfOverconfidentRecords(fit, monitor);
            warnOfDampedChange(fit.data, monitor);
        }
    }

    private static List<ResidualChecks.Misfit> misfits(GroupFit fit) {
        var maker = new RegionalMean.Maker(fit);
        List<Field> fields = fit.data.group.ensemble().fields().variables();
        List<ResidualChecks.Misfit> misfits = new ArrayList<>();
        for (int v = 0; v < fields.size(); v++) {
            Field field = fields.get(v);
            maker.regions(v).forEach((region, mean) -> {
                double difference =
                        (mean.proxies() - mean.simulations()) * mean.layer().slope(mean.proxies(), mean.simulations());
                double size = Math.abs(mean.disagreement());
                misfits.add(new ResidualChecks.Misfit(
                        region.equals("all")
                                ? "all " + field.name() + " proxies"
                                : "the " + field.name() + " proxies " + region,
                        difference,
                        size > 0 ? Math.abs(difference) / size : Double.POSITIVE_INFINITY,
                        field.unit()));
            });
        }
        return misfits;
    }

    /** Each value against the other values, at the parameters' medians. */
    private static List<ResidualChecks.Residual> residuals(GroupFit whole) {
        Proxies proxies = whole.data.proxies;
        if (proxies.values().isEmpty()) {
            return List.of();
        }
        GroupFit fit = proxies.areGaussian()
                ? whole
                : new GroupFit(
                        new GroupData(
                                whole.data.group,
                                proxies.withSamples(List.of()).withSites(List.of()),
                                whole.data.settings),
                        whole.posterior);
        GroupData data = fit.data;
        FieldPrior prior = fit.prior();
        Map<String, Double> medians = fit.medians();
        ErrorModel.Errors errors = data.errors.errors(medians);
        double[] omegas = data.values.unitOmegas();
        SupportPosterior x = SupportPosterior.of(prior, fit.set(medians), data.values.likelihood(errors, omegas));
        for (int round = 0; data.values.heavyTails && round < OMEGA_ROUNDS; round++) {
            omegas = data.values.expectedOmegas(errors, x.mean());
            x = SupportPosterior.of(prior, fit.set(medians), data.values.likelihood(errors, omegas));
        }
        QuadraticLikelihood likelihood = data.values.likelihood(errors, omegas);
        double[] spreads = Arrays.stream(data.support.values)
                .mapToDouble(value -> Math.sqrt(Moments.variance(fit.field(fit.posterior.draws(), value))))
                .toArray();
        var leaveOut = new LeaveOut(data, errors, omegas, x);
        List<ResidualChecks.Residual> residuals = new ArrayList<>();
        for (int r = 0; r < omegas.length; r++) {
            for (int i : data.values.records.get(r).members()) {
                ProxyValue value = proxies.values().get(i);
                // Heavy tails explain any value by a small omega, so it is judged by the error that it would have
                // without them.
                double discount = Math.min(1, omegas[r]);
                double stated = Math.pow(errors.sd(value), 2);
                leaveOut.without(new int[] {i}).ifPresent(found -> {
                    int position = data.valuePositions.get(i);
                    double residual = found.residuals()[0];
                    double variance = Math.max(
                            discount * found.variances()[0], found.variances()[0] - stated * (1 / discount - 1));
                    residuals.add(new ResidualChecks.Residual(
                            misfit(data, value, residual, Math.sqrt(variance)),
                            Math.abs(residual * leaveOut.influence(i, position, likelihood, data.shared))
                                    / spreads[position]));
                });
            }
        }
        return residuals;
    }

    private static ResidualChecks.Misfit misfit(GroupData data, ProxyValue value, double residual, double sd) {
        String variable = value.datum().variable();
        double slope = data.group
                .frame()
                .get(variable)
                .slope(value.scaled().value(), value.scaled().value() - residual);
        return new ResidualChecks.Misfit(
                variable + " in " + value.name(),
                slope * residual,
                slope * sd,
                data.group.ensemble().fields().get(variable).unit());
    }

    private static void warnOfOverconfidentRecords(GroupFit fit, Monitor monitor) {
        double correlation = fit.data.errors.errors(fit.medians()).correlation();
        List<String> sites = fit.data.values.overconfident(correlation);
        if (!sites.isEmpty()) {
            monitor.raise(Finding.warning(
                    "cancelling-errors",
                    "With a correlation of " + Text.number(correlation) + " within records, the unequal errors at "
                            + Text.list(sites) + " cancel, and those records count as more precise than they can be.",
                    "Give each record one value or one error, or fix a lower correlation."));
        }
    }

    private static void warnOfDampedChange(GroupData data, Monitor monitor) {
        if (data.proxies.samples().isEmpty() || data.settings.errors().commonShare() > 0) {
            return;
        }
        for (String variable : data.group.responses().orElseThrow().variables()) {
            List<Reading> readings = data.readingsOf(data.group.ensemble().indexOf(variable)).stream()
                    .filter(reading -> reading.source().isEmpty())
                    .toList();
            double change = SharedErrors.simulatedChange(data.group, data.support, readings);
            if (Math.abs(change) > LARGE_CHANGE * Reading.typicalSd(readings)) {
                monitor.raise(Finding.caveat(
                        "damped-change",
                        "The simulations change " + variable + " at the sites by " + Text.number(change)
                                + ". Presences find half of such a change or less, and the intervals do not allow for that.",
                        "Calibrate whole assemblages, or give the proxies a common error."));
            }
        }
    }
}
