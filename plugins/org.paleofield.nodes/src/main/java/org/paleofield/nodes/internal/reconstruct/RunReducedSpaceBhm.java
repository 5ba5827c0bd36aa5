package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.reduced.ReducedSpaceProblem;
import org.paleofield.core.model.reduced.ReducedSpaceSettings;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Coefficients;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Method;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.ResidualSd;
import org.paleofield.core.model.reduced.ReducedSpaceTables;
import org.paleofield.core.model.reduced.Years;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.SamplerParameters;

/** Run Reduced-Space BHM. */
public final class RunReducedSpaceBhm {
    private static final ReducedSpaceSettings DEFAULT = ReducedSpaceSettings.DEFAULT;

    private static final Port<Fields> INSTRUMENTAL =
            Port.of(PortType.FIELDS, "Instrumental", "Observed anomalies, one map for each year.");
    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE,
            "Proxies",
            "Anomalies of cores at shared ages, as from Smooth Records: site, lat, lon, age_bp, anomaly or value, and sd.");
    private static final Port<Table> KNOT_TABLE = Port.optional(
            PortType.TABLE,
            "Knots",
            "The lat and lon of the hierarchical model's knots. Without it they are spread evenly.");
    private static final Port<Posterior> POSTERIOR = Port.of(
            PortType.POSTERIOR, "Posterior", "The field at each age, the regression's maps, and the other parameters.");
    private static final Port<Table> SPECTRUM = Port.of(
            PortType.TABLE,
            "Spectrum",
            "The share of the variance in each leading component, at the cores and in the whole field.");
    private static final Port<Table> CORES =
            Port.of(PortType.TABLE, "Cores", "Each core beside the reconstruction of its cell, at every age.");

    private static final Parameter<Method> METHOD = Parameter.choice(
                    "model",
                    "Model",
                    List.of(
                            Option.of(Method.HIERARCHICAL, "Hierarchical"),
                            Option.of(Method.SEMI_BAYESIAN, "Semi-Bayesian")))
            .help(
                    "The hierarchical model regresses every cell, and takes about a minute for a thousand cells. The semi-Bayesian one regresses the field's leading components, and takes seconds.");
    private static final Parameter<Integer> COMPONENTS = Parameter.whole(
                    "components", "Components", DEFAULT.components(), 1, 1000)
            .help(
                    "How many principal components of the field at the cores are predictors. The output Spectrum shows what each explains.");
    private static final Parameter<String> YEARS = Parameter.text("calibration_years", "Calibration years", "")
            .help(
                    "Such as 1970-2013, or 1854-1900, 1950-2013. Leave empty for all. A map belongs to the year in which its time falls.");
    private static final Parameter<String> VARIABLE = Parameter.name("variable", "Variable", INSTRUMENTAL)
            .help("Leave empty if the instrumental fields hold only one.")
            .advanced();
    private static final Parameter<ResidualSd> RESIDUALS = Parameter.choice(
                    "residual_sd",
                    "Size of the residuals",
                    List.of(
                            Option.of(ResidualSd.HELD_OUT_UNCERTAIN, "From held-out years, with its uncertainty"),
                            Option.of(ResidualSd.HELD_OUT, "From held-out years"),
                            Option.of(ResidualSd.FITTED, "As fitted")))
            .whenAbsent(ResidualSd.HELD_OUT)
            .help(
                    "From held-out years: the size and correlation of the errors when either half of the calibration years is predicted from the other. Its uncertainty widens the intervals as far as those errors persist from year to year. As fitted, as published, intervals are too narrow for other epochs.")
            .advanced();
    private static final Parameter<Coefficients> COEFFICIENTS = Parameter.choice(
                    "coefficients",
                    "Spatial layers describe",
                    List.of(
                            Option.of(Coefficients.SCALED, "Coefficients over the residual sd"),
                            Option.of(Coefficients.UNSCALED, "Coefficients themselves")))
            .help(
                    "Hierarchical model. Unscaled is the published form; it is biased where the signal and the residuals are strong in the same places.")
            .onlyWhen(METHOD, Method.HIERARCHICAL)
            .advanced();
    private static final Parameter<Integer> KNOTS = Parameter.whole("knots", "Knots", DEFAULT.knots(), 1, 500)
            .help("Hierarchical model: how many knots are placed if no table of them is connected.")
            .onlyWhen(METHOD, Method.HIERARCHICAL)
            .advanced();
    private static final Parameter<Integer> FIELD_COMPONENTS = Parameter.whole(
                    "field_components", "Components of the field", DEFAULT.fieldComponents(), 0, 1000)
            .help(
                    "Semi-Bayesian model: how many components of the whole field are regressed. With 0, as many as hold the share of its variance that the predictors hold at the cores.")
            .onlyWhen(METHOD, Method.SEMI_BAYESIAN)
            .advanced();
    private static final SamplerParameters SAMPLER = new SamplerParameters(DEFAULT.sampler());
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.AGE, Role.VALUE, Role.SD);

    public static final Node NODE = Node.declare("run-reduced-space-bhm", "Run Reduced-Space BHM", Category.RECONSTRUCT)
            .description("""
                    Reconstructs a field at past ages from a few cores, by the patterns of an instrumental record.

                    The instrumental field is regressed on its own leading principal components at the cores. At each \
                    past age those components are inferred from the cores that have a value then, with their errors \
                    and their disagreement, and the regression turns them into a map.

                    It assumes that slow past changes had the patterns of today's year-to-year ones, and that the \
                    cores' reference age is the instrumental baseline.""")
            .cites(Citation.GUAL_NAVARRO_2022)
            .inputs(INSTRUMENTAL, PROXIES, KNOT_TABLE)
            .outputs(POSTERIOR, SPECTRUM, CORES)
            .section("Model", METHOD, COMPONENTS, YEARS, VARIABLE, RESIDUALS, COEFFICIENTS, KNOTS, FIELD_COMPONENTS)
            .section("Sampler", SAMPLER.all())
            .section("Columns", COLUMNS.all())
            .configures(RunReducedSpaceBhm::configure)
            .runs(RunReducedSpaceBhm::run);

    private RunReducedSpaceBhm() {}

    /** Reads a setting that names years; a refusal names the setting. */
    public static Years years(Parameter<String> parameter, Function<Parameter<String>, String> settings) {
        try {
            return new Years(settings.apply(parameter));
        } catch (InputException e) {
            throw e.in("Setting '" + parameter.label() + "' (" + parameter.key() + ")");
        }
    }

    private static void configure(Configuration configuration) {
        years(YEARS, configuration::get);
        COLUMNS.spec(configuration).ifPresent(spec -> Stream.of(Role.LAT, Role.LON, Role.AGE, Role.SD)
                .forEach(role -> role.require(spec)));
        configuration.outline(KNOT_TABLE).columns().ifPresent(spec -> Stream.of(Role.LAT, Role.LON)
                .forEach(role -> role.require(spec)));
        String variable = configuration.get(VARIABLE);
        configuration.announce(
                POSTERIOR,
                variable.isEmpty() ? configuration.outline(INSTRUMENTAL) : Outline.ofVariables(List.of(variable)));
        configuration.announce(SPECTRUM, ReducedSpaceTables.SPECTRUM);
        configuration.announce(CORES, ReducedSpaceTables.CORES);
    }

    private static void run(Execution execution) {
        var settings = new ReducedSpaceSettings(
                execution.get(METHOD),
                execution.get(COMPONENTS),
                years(YEARS, execution::get),
                execution.get(COEFFICIENTS),
                execution.get(RESIDUALS),
                execution.get(KNOTS),
                execution.get(FIELD_COMPONENTS),
                SAMPLER.read(execution));
        Fields fields = execution.input(INSTRUMENTAL);
        String variable = execution.get(VARIABLE);
        var problem = ReducedSpaceProblem.of(
                variable.isEmpty() ? fields : fields.only(List.of(variable)),
                COLUMNS.table(execution),
                execution.optional(KNOT_TABLE),
                settings,
                execution.monitor());
        execution.begins(problem);
        Posterior posterior = problem.solve(execution.monitor());
        Table spectrum = ReducedSpaceTables.spectrum(problem);
        execution.output(POSTERIOR, posterior);
        execution.output(SPECTRUM, spectrum);
        execution.output(CORES, ReducedSpaceTables.cores(posterior));
        Quantity field = posterior.layout().fields().get(0);
        String components = Text.count(settings.components(), "principal component", "principal components");
        execution.summary(posterior.model() + " calibrated on "
                + problem.calibrationYears().text() + ": " + field.name() + " at "
                + Text.count(field.axes().get(0).size(), "age", "ages") + " from "
                + problem.data().stream().map(Datum::site).distinct().count() + " cores, with "
                + Text.number(spectrum.column("cumulative_percent").number(settings.components() - 1))
                + " % of the variance at their sites in " + components + ". "
                + (posterior.convergence().converged() ? "Converged." : "Not converged."));
        execution.methods(regressed(problem) + " regressed on " + components + " at the cores over "
                + problem.calibrationYears().text() + ".");
        execution.methods(
                "The components at each age were inferred from the cores present, with their errors. The residuals' size was "
                        + switch (settings.residualSd()) {
                            case HELD_OUT_UNCERTAIN ->
                                "that of predicting each half of those years from the other, with Student's t for its uncertainty.";
                            case HELD_OUT -> "that of predicting each half of those years from the other.";
                            case FITTED -> "the fitted one.";
                        });
    }

    private static String regressed(ReducedSpaceProblem problem) {
        ReducedSpaceSettings settings = problem.settings();
        if (settings.method() == Method.SEMI_BAYESIAN) {
            return "In a semi-Bayesian model, the field's leading components (" + problem.fieldComponents() + ") were";
        }
        return "In a hierarchical model of " + Text.count(problem.knotCount(), "knot", "knots")
                + ", with the exact likelihood"
                + (settings.coefficients() == Coefficients.SCALED ? " and coefficients scaled by the residual sd" : "")
                + ", every cell was";
    }
}
