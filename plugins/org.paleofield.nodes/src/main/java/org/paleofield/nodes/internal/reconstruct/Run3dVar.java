package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.Orbit;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalMethod;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.VariationalInputs;

/** The node Run 3D-Var. */
public final class Run3dVar {
    private static final VariationalSettings DEFAULT = VariationalSettings.DEFAULT;

    private static final Port<Posterior> POSTERIOR = Port.of(
            PortType.POSTERIOR,
            "Posterior",
            "Draws of monthly temperature and of every derived variable, with linearised errors.");
    private static final Port<Fields> MAPS = Port.of(
            PortType.FIELDS,
            "Analysis",
            "For mat, mtco, mtwa, map, gdd5, alpha, mi and monthly tas: V_mean (the analysis), V_sd, V_increment, V_variance_removed and, with a reference, V_anomaly.");
    private static final Port<Table> FIT = Port.of(
            PortType.TABLE, "Fit", "Each observation as an absolute value, beside the background and the analysis.");

    private static final Parameter<Boolean> CHOOSE = Parameter.flag(
                    "choose_scales", "Choose the scales from the data", true)
            .help(
                    "Choose both length scales, the inflations and the sites' own variance by marginal likelihood. Off: use those of the advanced settings, which start as published.");
    private static final Parameter<Boolean> DISCREPANCY = VariationalInputs.DISCREPANCY.onlyWhen(CHOOSE, true);
    private static final Parameter<Double> SPATIAL = Parameter.real(
                    "spatial_scale", "Spatial length scale", Scales.PUBLISHED.spatialKm(), 1, 20_000)
            .unit("km")
            .help("How far the background's errors are correlated, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Double> MONTHS = Parameter.real(
                    "month_scale", "Month scale", Scales.PUBLISHED.months(), 0.01, 50)
            .unit("months")
            .help("How far they are correlated through the year, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Double> INFLATION = Parameter.real(
                    "inflation", "Inflation of the temperature background", 1, 0.001, 10_000)
            .help("The factor on the ensemble's variances of temperature, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Double> PRECIPITATION_INFLATION = Parameter.real(
                    "precipitation_inflation", "Inflation of the precipitation background", 1, 0.001, 10_000)
            .help(
                    "The factor on the ensemble's variances of precipitation, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Double> ERROR_INFLATION = Parameter.real(
                    "error_inflation", "Inflation of the observations' errors", 1, 0.001, 10_000)
            .help("The factor on the squared standard errors, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Double> SITE_VARIANCE = Parameter.real(
                    "site_variance", "Variance of a site about its cell", 0, 0, 10_000)
            .unit("times the background's")
            .help(
                    "A site's own climate, which its variables share and no map shows, unless the scales are chosen from the data.")
            .advanced();
    private static final Parameter<Integer> DRAWS = Parameter.whole("draws", "Draws", DEFAULT.draws(), 10, 1_000_000)
            .help("Independent draws for the posterior. The analysis and its errors do not depend on them.")
            .advanced();
    private static final Parameter<Integer> ITERATIONS = Parameter.whole(
                    "max_iterations", "Iteration limit", DEFAULT.maxIterations(), 1, 1_000_000)
            .help("Where an optimiser that has not converged stops, with a warning.")
            .advanced();

    public static final Node NODE = Node.declare("run-3d-var", "Run 3D-Var", Category.RECONSTRUCT)
            .description("""
                    Finds the monthly temperatures and annual precipitation that best fit both the simulations and estimates of up to six bioclimatic variables, or fossil assemblages.

                    All variables are derived from one climate, so their maps agree with each other. The result is the most \
                    probable climate, and its errors are linearised about it. Where the share of variance removed is small, \
                    the map is the simulations' alone.""")
            .cites(VariationalMethod.CLEATOR_2020, VariationalMethod.DAVIS_2017)
            .inputs(
                    VariationalInputs.ENSEMBLE,
                    VariationalInputs.PROXIES,
                    VariationalInputs.REFERENCE,
                    VariationalInputs.MODEL,
                    VariationalInputs.FOSSIL)
            .outputs(POSTERIOR, MAPS, FIT)
            .section(
                    "Errors",
                    CHOOSE,
                    DISCREPANCY,
                    SPATIAL,
                    MONTHS,
                    INFLATION,
                    PRECIPITATION_INFLATION,
                    ERROR_INFLATION,
                    SITE_VARIANCE)
            .section("Orbit", VariationalInputs.SUNLIGHT)
            .section("Solver", DRAWS, ITERATIONS, Parameter.SEED)
            .section("Columns", VariationalInputs.COLUMN_CHOICES)
            .configures(configuration -> {
                VariationalInputs.check(configuration);
                if (configuration.get(CHOOSE)
                        && Stream.of(
                                        SPATIAL,
                                        MONTHS,
                                        INFLATION,
                                        PRECIPITATION_INFLATION,
                                        ERROR_INFLATION,
                                        SITE_VARIANCE)
                                .anyMatch(scale -> !configuration.get(scale).equals(scale.defaultValue()))) {
                    throw new InputException(
                            "A length scale or an inflation is given, but would be replaced by one chosen from the data.",
                            "Turn off the setting 'choose_scales', or restore the published value.");
                }
                configuration.announce(FIT, Analysis.FIT);
            })
            .runs(Run3dVar::run);

    private Run3dVar() {}

    private static void run(Execution execution) {
        Orbit orbit = VariationalInputs.orbit(execution);
        Optional<Scales> given = execution.get(CHOOSE)
                ? Optional.empty()
                : Optional.of(new Scales(
                        execution.get(SPATIAL),
                        execution.get(MONTHS),
                        execution.get(INFLATION),
                        execution.get(PRECIPITATION_INFLATION),
                        execution.get(ERROR_INFLATION),
                        execution.get(SITE_VARIANCE)));
        VariationalProblem problem = VariationalInputs.problem(
                execution,
                new VariationalSettings(
                        orbit,
                        given,
                        execution.get(DRAWS),
                        execution.get(ITERATIONS),
                        execution.get(Parameter.SEED),
                        execution.get(DISCREPANCY)));
        execution.begins(problem);
        Analysis analysis = problem.solve(execution.monitor());
        execution.output(POSTERIOR, analysis.posterior());
        execution.output(MAPS, analysis.maps());
        execution.output(FIT, analysis.fit());
        List<Datum> data = problem.data();
        execution.summary("Analysed monthly temperature and annual precipitation from "
                + Text.count(data.size(), "observation", "observations") + " of "
                + Text.list(data.stream().map(Datum::variable).distinct().toList()) + ", with "
                + VariationalInputs.describe(analysis) + ". " + Analysis.CAVEAT);
        execution.methods("The climate was found by the 3D-Var of " + VariationalMethod.CLEATOR_2020.label() + ", with "
                + VariationalInputs.describe(analysis)
                + (given.isEmpty() ? ", all chosen by marginal likelihood" : "") + ". Net radiation followed "
                + VariationalMethod.DAVIS_2017.label() + " for an eccentricity of "
                + orbit.eccentricity() + ", an obliquity of " + orbit.obliquity() + " degrees and perihelion at "
                + orbit.perihelion() + " degrees. " + Analysis.CAVEAT);
    }
}
