package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.kalman.FilterResult;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanMethod;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Subsets;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The node Run Ensemble Kalman Filter. */
public final class RunKalmanFilter {
    private static final Port<Fields> ENSEMBLE = Port.of(
            PortType.FIELDS,
            "Ensemble",
            "Simulated maps by member, by year or both; monthly maps are averaged. Every variable is reconstructed.");
    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE,
            "Proxies",
            "What the transfer model takes: annual records, marine measurements or fossil samples. Without one, climate values: site, lat, lon, variable, value and sd.");
    private static final Port<TransferModel> MODEL = Port.optional(
            PortType.TRANSFER_MODEL,
            "Transfer model",
            "From Fit Proxy Models, Calibrate Marine Proxies or Fit Assemblage Likelihood.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Today's climate, where the proxies are absolute and the ensemble holds anomalies, or the reverse.");
    private static final Port<SpatialPrior> COVARIANCE = Port.optional(
            PortType.SPATIAL_PRIOR,
            "Covariance",
            "The covariance to blend with, in place of the ensemble's own shrinkage covariance.");

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Every variable's maps and indices, with the prior.");
    private static final Port<Table> INDICES = Port.of(
            PortType.TABLE, "Indices", "Each index in each step, with its 90 % interval and the number of proxies.");
    private static final Port<Table> TUNING = Port.of(
            PortType.TABLE,
            "Tuning",
            "The settings that were tried, each with its loss on withheld data. An empty localization is none.");

    public static final Node NODE = Node.declare(
                    "run-kalman-filter", "Run Ensemble Kalman Filter", Category.RECONSTRUCT)
            .description("""
                    Makes a map for every year, or for one time slice, by updating simulated maps with the proxies of that time.

                    This is the offline data assimilation of the Last Millennium Reanalysis, cfr and DASH. The simulations say how places vary together; \
                    their sequence of years is not used. A year without proxies gets the prior. The filter does not iterate, so convergence does not apply: \
                    test the result with Validate Filter.""")
            .cites(KalmanMethod.WHITAKER_2002, KalmanMethod.GASPARI_1999, KalmanMethod.TARDIF_2019)
            .inputs(ENSEMBLE, PROXIES, MODEL, REFERENCE, COVARIANCE)
            .outputs(POSTERIOR, INDICES, TUNING)
            .section("Filter", KalmanParameters.FILTER)
            .section("Time", KalmanParameters.TIME)
            .section("Indices", KalmanParameters.INDICES)
            .section("Repeats and draws", KalmanParameters.SUBSETS)
            .configures(configuration -> {
                KalmanParameters.read(configuration::get);
                configuration.announce(INDICES, FilterResult.INDICES);
                configuration.announce(TUNING, FilterResult.TRIALS);
            })
            .runs(RunKalmanFilter::run);

    private RunKalmanFilter() {}

    private static void run(Execution execution) {
        KalmanSettings settings = KalmanParameters.read(execution::get);
        var inputs = new KalmanInputs(
                execution.input(ENSEMBLE),
                execution.input(PROXIES),
                execution.optional(MODEL),
                execution.optional(REFERENCE),
                execution.optional(COVARIANCE));
        KalmanProblem problem =
                KalmanProblem.of(inputs, settings, execution.monitor().part(0, 0.1));
        execution.begins(problem);
        FilterResult result = problem.solve(execution.monitor().part(0.1, 1));
        execution.output(POSTERIOR, result.posterior());
        execution.output(INDICES, result.indices());
        execution.output(TUNING, result.trials());

        List<Datum> data = problem.data();
        List<Axis> axes = result.posterior().layout().fields().get(0).axes();
        String when = axes.stream()
                .map(axis -> " in " + Text.count(axis.size(), "step", "steps") + " from " + axis.label(0) + " to "
                        + axis.label(axis.size() - 1) + (axis.name().equals(Axis.AGE) ? " years BP" : " CE"))
                .findFirst()
                .orElse(" in one time slice");
        execution.summary("Reconstructed " + Text.list(inputs.ensemble().names()) + when + ", from "
                + Text.count(data.size(), "value", "values") + " of "
                + Text.count((int) data.stream().map(Datum::site).distinct().count(), "site", "sites") + " and "
                + result.members() + " members, with " + result.tuning().describe() + ".");
        execution.methods(methods(settings, result)
                + (problem.matchesSpread()
                        ? " Each cell's spread in the prior was first brought towards that of the calibration years."
                        : ""));
    }

    private static String methods(KalmanSettings settings, FilterResult result) {
        Subsets subsets = settings.subsets();
        return "The maps were made by the ensemble square-root filter of " + KalmanMethod.WHITAKER_2002.label()
                + ", from a "
                + (settings.period().window() > 0
                        ? "prior in a moving window of "
                                + Text.number(settings.period().window()) + " years"
                        : "fixed prior")
                + " with " + result.members()
                + " members. The proxies entered "
                + switch (settings.update()) {
                    case CORRELATED -> "all at once, with correlated errors";
                    case JOINT -> "all at once, with independent errors";
                    case SERIAL -> "one by one";
                }
                + ". The filter used " + result.tuning().describe()
                + (result.trials().rowCount() > 1
                        ? ", the best of " + result.trials().rowCount() + " settings on withheld data"
                        : "")
                + (Double.isFinite(result.tuning().localizationKm())
                        ? "; the taper was that of " + KalmanMethod.GASPARI_1999.label()
                        : "")
                + "."
                + (subsets.repeats() > 1 || subsets.siteShare() < 1
                        ? " It was run " + Text.count(subsets.repeats(), "time", "times") + ", each on a random "
                                + Text.percent(subsets.siteShare()) + " of the sites."
                        : "");
    }
}
