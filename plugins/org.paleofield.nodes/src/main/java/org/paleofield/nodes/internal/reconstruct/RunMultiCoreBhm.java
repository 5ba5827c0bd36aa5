package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreResults;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.MultiCoreSettings.Priors;
import org.paleofield.core.model.multicore.MultiCoreSettings.Steps;
import org.paleofield.core.posterior.Posterior;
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

/** The node Run Multi-Core BHM. */
public final class RunMultiCoreBhm {
    private static final Port<Table> MODERN = Port.of(
            PortType.TABLE,
            "Training set",
            "One row for each modern sample: lat, lon, the variable and a column for each taxon.");
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE,
            "Cores",
            "One row for each fossil sample: site, lat, lon, age_bp, the core's modern value (as in modern_mat) and the taxa.");
    private static final Port<Table> SMOOTHING =
            Port.optional(PortType.TABLE, "Smoothing prior", "From Elicit Smoothing Prior, for the same cores.");
    private static final Port<Posterior> POSTERIOR = Port.of(
            PortType.POSTERIOR,
            "Posterior",
            "Draws of the histories and all parameters. Cross-Validate tests its response model on the training set.");
    private static final Port<Table> HISTORIES = Port.of(
            PortType.TABLE,
            "Histories",
            "For each core and age: mean, sd, quantiles, the 95 % highest-density interval and the simultaneous 95 % band.");
    private static final Port<Table> RESPONSES =
            Port.of(PortType.TABLE, "Response curves", "Each taxon's expected percentage against the variable.");
    private static final Port<Table> PARAMETERS =
            Port.of(PortType.TABLE, "Parameters", "The posterior of kappa, and of the spatial covariance and trend.");
    private static final Port<Table> CORES = Port.of(
            PortType.TABLE,
            "Core summary",
            "For each core: its peak, when that was, and the mean widths of its intervals.");

    private static final Parameter<String> VARIABLE = Parameter.name("variable", "Variable", MODERN)
            .help("Leave empty for the climate variable of which the cores give a modern value.");
    private static final Parameter<Mode> MODE = Parameter.choice(
                    "mode",
                    "Mode",
                    List.of(
                            Option.of(Mode.SPATIO_TEMPORAL, "Spatio-temporal"),
                            Option.of(Mode.SHARED, "Shared responses"),
                            Option.of(Mode.INDEPENDENT, "Independent cores")))
            .help(
                    "Spatio-temporal: the cores share the taxa's responses, and near ones change together. Shared: they share"
                            + " the responses only. Independent: each is fitted by itself.");
    private static final Parameter<Fit> FIT = Parameter.choice(
                    "fit",
                    "Fit",
                    List.of(
                            Option.of(Fit.SHARED_ERROR, "In two stages, with a shared error"),
                            Option.of(Fit.TWO_STAGE, "In two stages"),
                            Option.of(Fit.CUT, "In two stages, with the published precision"),
                            Option.of(Fit.JOINT, "Jointly, as published")))
            .whenAbsent(Fit.JOINT)
            .help(
                    "In two stages, the responses come from the training set alone. The shared error is one that all taxa of a sample"
                            + " have in common, learnt from withheld training samples; without it the intervals are often far too narrow. The"
                            + " published precision draws unusual samples to extremes. Jointly, the cores also reshape the responses, and can"
                            + " exaggerate any change that has another cause.");

    private static final Parameter<Priors> PRIORS = Parameter.choice(
                    "priors",
                    "Priors",
                    List.of(
                            Option.of(Priors.TRAINING_SET, "From the training set"),
                            Option.of(Priors.PUBLISHED, "As published")))
            .help("The published ones are for annual temperature in northern Europe, in degrees Celsius.");
    private static final Parameter<Steps> STEPS = Parameter.choice(
                    "steps",
                    "Size of a step",
                    List.of(
                            Option.of(Steps.LINEAR, "In proportion to its years, as published"),
                            Option.of(Steps.SQUARE_ROOT, "In proportion to their square root")))
            .help("Only with the square root is a core's prior the same whatever ages the other cores have.")
            .advanced();
    private static final Parameter<OptionalDouble> EXTRAPOLATION = Parameter.optionalReal(
                    "extrapolation", "Allowance for extrapolation", 0.01, 100)
            .byDefault(MultiCoreSettings.CALIBRATED.extrapolation())
            .onlyWhen(FIT, Fit.TWO_STAGE, Fit.CUT, Fit.JOINT)
            .unit("sds of the training values")
            .help(
                    "Empty: no limit, as published. Otherwise the sd of each fossil sample's prior beyond the training range: it biases values out there inwards, and the pull adds up over samples.")
            .advanced();
    private static final SamplerParameters SAMPLER = new SamplerParameters(MultiCoreSettings.CALIBRATED.sampler());
    private static final ColumnChoices MODERN_COLUMNS =
            new ColumnChoices(MODERN, "modern", Role.SITE, Role.LAT, Role.LON);
    private static final ColumnChoices FOSSIL_COLUMNS =
            new ColumnChoices(FOSSIL, "fossil", Role.SITE, Role.LAT, Role.LON, Role.AGE);

    public static final Node NODE = Node.declare("run-multi-core-bhm", "Run Multi-Core BHM", Category.RECONSTRUCT)
            .description("""
                    Reconstructs the history of one variable at several cores together, from counts of pollen or any other assemblage.

                    Each taxon has a Gaussian response, learnt from the training set or, as published, from the cores too. The histories are \
                    random walks that start at each core's modern value, on the union of the cores' ages, which are taken as \
                    exact. By default the intervals allow for the errors that withheld training samples show, and widen where a core's \
                    flora departs from the training set's.""")
            .cites(Citation.HOLMSTROM_2015, Citation.VEHTARI_2021)
            .inputs(MODERN, FOSSIL, SMOOTHING)
            .outputs(POSTERIOR, HISTORIES, RESPONSES, PARAMETERS, CORES)
            .section("Model", VARIABLE, MODE, FIT)
            .section("Priors", PRIORS, STEPS, EXTRAPOLATION)
            .section("Sampler", SAMPLER.all())
            .section("Columns of the training set", MODERN_COLUMNS.all())
            .section("Columns of the cores", FOSSIL_COLUMNS.all())
            .configures(RunMultiCoreBhm::configure)
            .runs(RunMultiCoreBhm::run);

    private RunMultiCoreBhm() {}

    private static void configure(Configuration configuration) {
        MODERN_COLUMNS
                .spec(configuration)
                .ifPresent(modern -> FOSSIL_COLUMNS.spec(configuration).ifPresent(fossil -> {
                    Role.AGE.require(fossil);
                    String variable = MultiCoreProblem.variable(modern, fossil, configuration.get(VARIABLE));
                    configuration.announce(POSTERIOR, Outline.ofVariables(List.of(variable)));
                }));
        configuration.announce(HISTORIES, MultiCoreResults.HISTORIES);
        configuration.announce(RESPONSES, MultiCoreResults.RESPONSES);
        configuration.announce(PARAMETERS, MultiCoreResults.PARAMETERS);
        configuration.announce(CORES, MultiCoreResults.CORES);
    }

    private static void run(Execution execution) {
        var settings = new MultiCoreSettings(
                execution.get(VARIABLE),
                execution.get(MODE),
                execution.get(PRIORS),
                execution.get(STEPS),
                execution.get(EXTRAPOLATION),
                SAMPLER.read(execution),
                execution.get(FIT));
        MultiCoreProblem problem = MultiCoreProblem.of(
                MODERN_COLUMNS.table(execution),
                FOSSIL_COLUMNS.table(execution),
                execution.optional(SMOOTHING),
                settings,
                execution.monitor());
        execution.begins(problem);
        Posterior posterior = problem.solve(execution.monitor());
        MultiCoreResults results = MultiCoreResults.of(posterior);
        execution.output(POSTERIOR, posterior);
        execution.output(HISTORIES, results.histories());
        execution.output(RESPONSES, results.responses());
        execution.output(PARAMETERS, results.parameters());
        execution.output(CORES, results.cores());

        Table cores = results.cores();
        String unit = Units.label(results.histories().column("unit").text(0));
        execution.summary("Reconstructed " + problem.variable() + " at " + Text.count(cores.rowCount(), "core", "cores")
                + ", with peaks at "
                + Text.list(IntStream.range(0, cores.rowCount())
                        .mapToObj(row -> cores.column("site").text(row) + " ("
                                + (Text.number(cores.column("peak").number(row)) + " " + unit).strip() + " at "
                                + Text.number(cores.column("peak_age_bp").number(row)) + " BP)")
                        .toList())
                + ".");
        execution.summary(posterior.convergence().explanation());
        execution.methods(methods(problem));
    }

    private static String methods(MultiCoreProblem problem) {
        MultiCoreSettings settings = problem.settings();
        String mode =
                switch (settings.mode()) {
                    case SPATIO_TEMPORAL -> "with shared responses and spatially correlated histories";
                    case SHARED -> "with shared responses";
                    case INDEPENDENT -> "for each core separately";
                };
        String staged =
                " The responses were fitted to the training set alone, by the no-U-turn sampler, and the histories drawn given each draw of them (a cut distribution).";
        String fit =
                switch (settings.fit()) {
                    case TWO_STAGE ->
                        staged + " A fossil sample's Dirichlet precision was held at that of its core's modern value.";
                    case SHARED_ERROR ->
                        staged
                                + " Each sample's likelihood was calibrated on training samples withheld in five folds, which gave the error that its taxa share, and an error that lasts along a core was scaled to the samples' persistent misfit.";
                    case CUT -> staged;
                    case JOINT ->
                        " The responses and the histories were fitted jointly, by the no-U-turn sampler. The chains started about the best of four searched modes, or about the one that the training set's own responses lead to where the best was far from it.";
                };
        String limit = settings.extrapolation().isEmpty() || settings.fit() == Fit.SHARED_ERROR
                ? ""
                : ", normal tails of " + Text.number(settings.extrapolation().getAsDouble())
                        + " training standard deviations beyond the training range";
        return "Histories of " + problem.variable() + " were reconstructed with the model of Holmström et al. (2015) "
                + mode
                + ", from " + problem.data().size() + " training samples, using "
                + (settings.priors() == Priors.PUBLISHED ? "the published priors" : "priors scaled to the training set")
                + limit + " and steps in proportion to "
                + (settings.steps() == Steps.LINEAR ? "" : "the square root of ")
                + "their length." + fit;
    }
}
