package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.kalman.KalmanMethod;
import org.paleofield.core.regression.AnnualRecord;
import org.paleofield.core.regression.ProxyModelSettings;
import org.paleofield.core.regression.ProxyModelSettings.Predictors;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Values;

/** The node Fit Proxy Models. */
public final class FitProxyModels {
    private static final ProxyModelSettings DEFAULT = ProxyModelSettings.DEFAULT;

    private static final Port<Table> RECORDS = Port.of(
            PortType.TABLE,
            "Records",
            "A row for each value: site, lat, lon, year_ce or age_bp, value in any unit, and span_years if it averages several years.");
    private static final Port<Fields> INSTRUMENTAL = Port.of(
            PortType.FIELDS,
            "Instrumental",
            "Observed yearly or monthly maps, as anomalies from the same years as the simulations'.");
    private static final Port<TransferModel> MODELS = Port.of(
            PortType.TRANSFER_MODEL,
            "Proxy models",
            "The regressions of the records that were kept, for Run Ensemble Kalman Filter.");
    private static final Port<Table> ACCOUNT = Port.of(
            PortType.TABLE,
            "Account",
            "Each record with its status, which says why it was left out, and its variable, season, slope, error, correlation r and chance p.");

    private static final Parameter<Predictors> PREDICTORS = Parameter.choice(
                    "predictors",
                    "Regress on",
                    List.of(
                            Option.of(Predictors.BEST, "Whichever fits each record best"),
                            Option.of(Predictors.TEMPERATURE, "Temperature"),
                            Option.of(Predictors.MOISTURE, "Moisture"),
                            Option.of(Predictors.BOTH, "Temperature and moisture")))
            .help("The simulations need every variable that is used. cfr regresses on temperature.");
    private static final Parameter<String> TEMPERATURE = Parameter.name("temperature", "Temperature", INSTRUMENTAL)
            .help("Leave empty for the first temperature.")
            .advanced();
    private static final Parameter<String> MOISTURE = Parameter.name("moisture", "Moisture", INSTRUMENTAL)
            .help("Leave empty for the first variable that is no temperature.")
            .advanced();
    private static final Parameter<Boolean> SEASONAL = Parameter.flag(
                    "seasonal", "Choose each record's season", DEFAULT.seasonal())
            .help(
                    "With monthly maps, each record takes the best of the year and six seasons. The simulations must then be monthly too.");
    private static final Parameter<OptionalDouble> FIRST = year(
            "first_year",
            "First calibration year",
            "Leave empty for the first instrumental year. Years that are kept out can test the result.");
    private static final Parameter<OptionalDouble> LAST =
            year("last_year", "Last calibration year", "Leave empty for the last instrumental year.");
    private static final Parameter<Integer> OVERLAP = Parameter.whole(
                    "least_overlap", "Least overlap", DEFAULT.leastOverlap(), ProxyModelSettings.FEWEST_VALUES, 10_000)
            .unit("values")
            .help("A record with fewer values in the calibration years is left out, and named.");
    private static final Parameter<Double> LEVEL = Parameter.real(
                    "level", "Level of the screening", DEFAULT.level(), 1e-6, 1)
            .unit("probability")
            .help(
                    "A record is kept if chance would fit it as well with at most this probability. 1 keeps all, as cfr does.");
    private static final Parameter<Double> REACH = Parameter.real("reach", "Reach", DEFAULT.reachKm(), 1, 20_000)
            .unit("km")
            .help("A record in a cell without instrumental values takes the nearest cell within this distance.")
            .advanced();

    public static final Node NODE = Node.declare("fit-proxy-models", "Fit Proxy Models", Category.CALIBRATE)
            .description("""
                    Regresses each annual record, such as tree rings or a coral, on the instrumental climate of its cell, and keeps those that follow it.

                    The screening counts only the independent values of a record, so two series that merely share a trend do not pass. \
                    It also allows for the number of variables and seasons that were tried. A record's error is the mean square of its residuals.

                    Marine proxies and assemblages need no such fit: give the filter the model of Calibrate Marine Proxies or Fit Assemblage Likelihood.""")
            .cites(KalmanMethod.TARDIF_2019)
            .inputs(RECORDS, INSTRUMENTAL)
            .outputs(MODELS, ACCOUNT)
            .section("Regression", PREDICTORS, TEMPERATURE, MOISTURE, SEASONAL, FIRST, LAST, REACH)
            .section("Screening", OVERLAP, LEVEL)
            .configures(configuration -> {
                settings(configuration::get);
                configuration.outline(RECORDS).columns().ifPresent(AnnualRecord::requireColumns);
                configuration.announce(ACCOUNT, ProxyModels.COLUMNS);
            })
            .runs(FitProxyModels::run);

    private FitProxyModels() {}

    private static Parameter<OptionalDouble> year(String key, String label, String help) {
        return Parameter.optionalReal(key, label, ProxyModelSettings.EARLIEST, ProxyModelSettings.LATEST)
                .unit("year CE")
                .help(help);
    }

    private static ProxyModelSettings settings(Values values) {
        return new ProxyModelSettings(
                values.get(PREDICTORS),
                values.get(TEMPERATURE),
                values.get(MOISTURE),
                values.get(SEASONAL),
                (int) Math.ceil(values.get(FIRST).orElse(DEFAULT.firstYear())),
                (int) Math.floor(values.get(LAST).orElse(DEFAULT.lastYear())),
                values.get(OVERLAP),
                values.get(LEVEL),
                values.get(REACH));
    }

    private static void run(Execution execution) {
        ProxyModels models = ProxyModels.fit(
                execution.input(RECORDS), execution.input(INSTRUMENTAL), settings(execution::get), execution.monitor());
        execution.output(MODELS, models);
        execution.output(ACCOUNT, models.table());
        ProxyModelSettings used = models.settings();
        String regression = "the instrumental " + Text.list(models.variables()) + " of " + used.firstYear() + " to "
                + used.lastYear();
        execution.summary("Kept " + models.models().size() + " of "
                + Text.count(models.records().size(), "record", "records") + ", regressed on " + regression + ".");
        execution.methods("Each record with at least " + used.leastOverlap()
                + " values in those years was regressed on " + regression + " in its cell"
                + (used.level() < 1
                        ? ", and kept if an F test on its independent values gave p <= " + Text.number(used.level())
                        : "")
                + ".");
    }
}
