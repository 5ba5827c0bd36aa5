package org.paleofield.nodes.internal.reconstruct;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Assignments;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.SamplerParameters;

/** The node Run Spatial BHM. */
public final class RunSpatialBhm {
    private static final Domain.Real ANY = new Domain.Real(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final Port<SpatialPrior> PRIOR = Port.of(
            PortType.SPATIAL_PRIOR, "Spatial prior", "From Build Shrinkage Covariance or Build Glasso Covariance.");
    private static final Port<Table> VALUES = Port.optional(
            PortType.TABLE,
            "Proxy values",
            "Estimates with errors: site, lat, lon, variable, value and sd, and optionally unit, the correlation between a site's variables, and the site's modern value or elevation.");
    private static final Port<TransferModel> RESPONSES = Port.optional(
            PortType.TRANSFER_MODEL,
            "Response functions",
            "From Fit Assemblage Likelihood or Fit Response Functions, to go with the fossil samples.");
    private static final Port<Table> FOSSIL = Port.optional(
            PortType.TABLE,
            "Fossil samples",
            "One row for each sample of the period: site, lat, lon, and a column for each taxon.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Modern climate",
            "The climate of the modern samples' time, on the prior's grid. With it, the change from today is reconstructed, and the regional bias of response functions is removed.");
    private static final Port<Fields> MASK = Port.optional(
            PortType.FIELDS,
            "Mask",
            "One map on the prior's grid. Cells where it is missing or zero, such as those under ice, are missing in the result.");
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Draws of every variable in every cell, and of the parameters.");
    private static final Port<Fields> COMPARISON_MAPS = Port.optional(
            PortType.FIELDS,
            "Comparison maps",
            "For each variable V, in the cells with data: V_proxies (alone), V_simulations (alone), V_posterior, V_sources (those three as members, to draw on one scale), V_proxies_error, V_disagreement in standard deviations, and for assemblages V_distance from the training set.");
    private static final Port<Table> COMPARISON = Port.optional(
            PortType.TABLE,
            "Comparison",
            "The proxies alone, the simulations alone and the posterior, averaged over all cells with data and over each region.");

    private static final Parameter<ProcessStage> PROCESS = Parameter.choice(
                    "process",
                    "Use of the simulations",
                    List.of(
                            Option.of(ProcessStage.REGRESSION, "Regression: a weighted mean"),
                            Option.of(ProcessStage.GAUSSIAN, "Gaussian: their plain mean"),
                            Option.of(ProcessStage.KERNEL, "Kernel: one of them")))
            .help(
                    "What the past climate is expected to resemble. The weights, or the choice of member, are inferred from the proxies.");
    private static final Parameter<Boolean> SEPARATE = Parameter.flag(
                    "separate_variables", "Reconstruct each variable separately", false)
            .help(
                    "Give each variable its own prior, member weights and response functions. Otherwise the variables inform each other.");
    private static final Parameter<List<String>> LOWER_BOUNDS = Parameter.names("lower_bounds", "Lower bounds")
            .help(
                    "Where to clip the draws, in each variable's unit, such as: map=0. For a precipitation anomaly in per cent, use -100.");
    private static final Parameter<Boolean> CORRECT_BIAS = Parameter.flag(
                    "correct_bias", "Remove the response functions' regional bias", true)
            .help(
                    "If the modern climate is connected: shift each cell by how far from it the modern samples nearby are reconstructed. Published: off.")
            .advanced();
    private static final Parameter<Double> BIAS_RADIUS = Parameter.real(
                    "bias_radius", "Reach of the bias", 300, 1, 20_000)
            .unit("km")
            .help("The standard deviation of the Gaussian kernel that pools the modern samples around a cell.")
            .advanced();
    private static final Parameter<Boolean> JOINT = Parameter.flag(
                    "joint_responses", "Update the response functions too", false)
            .help(
                    "Let the fossil samples change the response functions, as published. Slower, and biased unless absences are used.")
            .advanced();
    private static final Parameter<Boolean> WEIGHT_CELLS = Parameter.flag(
                    "weight_cells", "Discount samples that share a cell", true)
            .help(
                    "Fossil samples in one cell share their errors, to a degree measured on the modern ones. Published: off.")
            .advanced();
    private static final Parameter<Double> EXTRA_ERROR = Parameter.real(
                    "extra_error_scale", "Extra error of proxy values", 1, 0, 100)
            .help(
                    "A site is not its cell's mean, so an extra error is inferred for each variable. Its half-normal prior has this many times the scale"
                            + " of the ensemble's spread and the stated errors together. Published: 0, no extra error.")
            .advanced();
    private static final Parameter<OptionalDouble> CORRELATION = Parameter.optionalReal(
                    "record_correlation", "Correlation within a record", 0, 0.999)
            .help("Between the errors of several values of one site and variable. Leave empty to infer it.")
            .advanced();
    private static final List<Parameter<?>> OF_PRESENCES = List.of(CORRECT_BIAS, BIAS_RADIUS, JOINT, WEIGHT_CELLS);
    private static final SamplerParameters SAMPLER = new SamplerParameters(SamplerSettings.DEFAULT);
    private static final ColumnChoices VALUE_COLUMNS =
            new ColumnChoices(VALUES, "proxy", Role.SITE, Role.LAT, Role.LON, Role.VARIABLE, Role.VALUE, Role.SD);
    private static final ColumnChoices FOSSIL_COLUMNS =
            new ColumnChoices(FOSSIL, "fossil", Role.SITE, Role.LAT, Role.LON);

    public static final Node NODE = Node.declare("run-spatial-bhm", "Run Spatial BHM", Category.RECONSTRUCT)
            .description("""
                    Reconstructs maps of one period from proxies and an ensemble of simulations, with their uncertainty.

                    Connect proxy values with errors, or fossil samples with a calibration, or both if they come from \
                    different samples. The simulations say which patterns are plausible, and the proxies choose among them. \
                    Far from any proxy the map is mostly the simulations'.

                    The sampler runs until it has converged, and warns if it reaches its limit first.""")
            .cites(Citation.WEITZEL_2019, Citation.VEHTARI_2021)
            .inputs(PRIOR, VALUES, RESPONSES, FOSSIL, REFERENCE, MASK)
            .onRequest(MASK)
            .outputs(POSTERIOR, COMPARISON_MAPS, COMPARISON)
            .section("The field", List.of(PROCESS, SEPARATE, LOWER_BOUNDS))
            .section("Change from today", SpatialParameters.OF_FIELD)
            .section(
                    "Errors of the proxies",
                    Stream.concat(SpatialParameters.OF_ERRORS.stream(), Stream.of(EXTRA_ERROR, CORRELATION))
                            .toList())
            .section("Presences", OF_PRESENCES)
            .section("Sampler", SAMPLER.all())
            .section(
                    "Columns",
                    Stream.concat(VALUE_COLUMNS.all().stream(), FOSSIL_COLUMNS.all().stream())
                            .toList())
            .configures(RunSpatialBhm::configure)
            .runs(RunSpatialBhm::run);

    private RunSpatialBhm() {}

    private static void configure(Configuration configuration) {
        if (configuration.isConnected(RESPONSES) != configuration.isConnected(FOSSIL)) {
            throw new InputException(
                    "Fossil samples and response functions go together, and only one of them is connected.",
                    "Connect the other too.");
        }
        if (!configuration.isConnected(VALUES) && !configuration.isConnected(FOSSIL)) {
            throw new InputException(
                    "No proxies are connected.",
                    "Connect proxy values, or fossil samples with their response functions.");
        }
        VALUE_COLUMNS.spec(configuration).ifPresent(Measurement::requireColumns);
        FOSSIL_COLUMNS.spec(configuration).ifPresent(fossil -> List.of(Role.LAT, Role.LON)
                .forEach(role -> role.require(fossil)));
        Set<String> bounded = Assignments.parse(LOWER_BOUNDS, configuration.get(LOWER_BOUNDS), ANY)
                .keySet();
        configuration.outline(PRIOR).variables().ifPresent(variables -> {
            requireAmong(
                    variables,
                    configuration.outline(RESPONSES).variables().orElse(List.of()),
                    "The response functions need ",
                    "Add it to the ensemble, or fit them without it.");
            requireAmong(variables, bounded, "There is a lower bound for ", "Correct the setting 'lower_bounds'.");
        });
        configuration.announce(COMPARISON, SpatialProblem.COMPARISON);
        configuration.announce(POSTERIOR, configuration.outline(PRIOR));
    }

    private static void requireAmong(List<String> variables, Collection<String> needed, String cause, String remedy) {
        List<String> missing = needed.stream()
                .filter(name -> variables.stream()
                        .noneMatch(variable -> Text.key(variable).equals(Text.key(name))))
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    cause + Text.list(missing) + ", but the prior has only " + Text.list(variables) + ".", remedy);
        }
    }

    private static void run(Execution execution) {
        var settings = new SpatialSettings(
                execution.get(PROCESS),
                execution.get(SEPARATE),
                execution.get(JOINT),
                execution.get(WEIGHT_CELLS),
                execution.get(EXTRA_ERROR),
                execution.get(CORRELATION),
                Assignments.parse(LOWER_BOUNDS, execution.get(LOWER_BOUNDS), ANY),
                SAMPLER.read(execution),
                SpatialParameters.errors(execution),
                SpatialParameters.change(execution));
        SpatialPrior prior = execution.input(PRIOR);
        SpatialProblem problem = SpatialProblem.of(
                prior, data(execution), settings, execution.monitor().part(0, 0.05));
        execution.begins(problem);
        Posterior posterior = problem.solve(execution.monitor().part(0.05, 1));
        execution.output(POSTERIOR, posterior);
        execution.output(COMPARISON_MAPS, problem.comparisonMaps(posterior));
        execution.output(COMPARISON, problem.comparisonTable(posterior));
        execution.summary(problem.summary(posterior));
        execution.methods(problem.methods(posterior));
    }

    private static SpatialData data(Execution execution) {
        Optional<Table> values = VALUE_COLUMNS.optional(execution);
        SpatialData proxies = execution
                .optional(RESPONSES)
                .map(model -> fossils(model, execution))
                .map(fossils -> values.map(fossils::withValues).orElse(fossils))
                .orElseGet(() -> SpatialData.ofValues(values.orElseThrow()));
        SpatialData masked = execution.optional(MASK).map(proxies::withMask).orElse(proxies);
        return execution
                .optional(REFERENCE)
                .filter(any -> execution.get(SpatialParameters.FROM_REFERENCE))
                .map(masked::withReference)
                .orElse(masked);
    }

    private static SpatialData fossils(TransferModel model, Execution execution) {
        Table fossil = FOSSIL_COLUMNS.table(execution);
        if (model instanceof AssemblageLikelihood assemblages) {
            warnOfUnused(execution, OF_PRESENCES, "presences");
            if (execution.optional(VALUES).isEmpty()) {
                warnOfUnused(
                        execution,
                        Stream.concat(Stream.of(CORRELATION), SpatialParameters.OF_SHARED_ERRORS.stream())
                                .toList(),
                        "proxy values");
            }
            return SpatialData.ofEstimates(assemblages.estimate(fossil, execution.monitor()));
        }
        if (model instanceof MarineCalibration marine) {
            return SpatialData.ofEstimates(marine.estimate(fossil, execution.monitor()));
        }
        if (!(model instanceof ResponseFunctions responses)) {
            throw new InputException(
                    "The transfer model is " + model.method() + ", which gives no likelihood of the taxa.",
                    "Calibrate with Fit Assemblage Likelihood; or apply it with Reconstruct Locally, and connect that table as the proxy values.");
        }
        SpatialData data = SpatialData.ofTaxa(responses, fossil);
        if (execution.get(CORRECT_BIAS) && execution.optional(REFERENCE).isEmpty()) {
            execution
                    .monitor()
                    .raise(Finding.warning(
                            "regional-bias",
                            "No modern climate is connected, so the response functions' regional bias stays in the maps, and the intervals do not allow for it.",
                            "Connect it, or switch off correct_bias."));
        }
        return execution
                .optional(REFERENCE)
                .filter(any -> execution.get(CORRECT_BIAS))
                .map(today -> data.correctedBy(today, execution.get(BIAS_RADIUS)))
                .orElse(data);
    }

    private static void warnOfUnused(Execution execution, List<Parameter<?>> settings, String use) {
        settings.forEach(execution::unused);
        List<String> changed = settings.stream()
                .filter(setting -> !List.of(setting.defaultText(), setting.whenAbsentText())
                        .contains(execution.text(setting)))
                .map(Parameter::key)
                .toList();
        if (!changed.isEmpty()) {
            execution
                    .monitor()
                    .raise(Finding.warning(
                            "no-effect",
                            "These settings are for " + use + ", and have no effect on whole assemblages: "
                                    + Text.list(changed) + ".",
                            "Leave them at their defaults."));
        }
    }
}
