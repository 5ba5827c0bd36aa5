package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.function.Predicate;
import org.paleofield.core.Text;
import org.paleofield.core.compare.AgreementSettings;
import org.paleofield.core.compare.SimulationScores;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Assignments;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.FigureOutput;

/** Tests each simulation against the proxies. */
public final class ScoreSimulations {
    private static final Noise SHARED = AgreementSettings.DEFAULT.sharedErrors();
    private static final Domain.Real ERROR = new Domain.Real(0, 1e12);

    private static final Port<Fields> SIMULATIONS =
            Port.of(PortType.FIELDS, "Simulations", "One or more, as members: maps of one period, or by age.");
    private static final Port<Table> PROXIES = Port.optional(
            PortType.TABLE,
            "Proxies",
            "The columns lat, lon, variable, value or anomaly, and sd; optionally site, unit and age_bp.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Today's climate. It joins the ranking as 'No change', and lets anomalies meet absolute values.");
    private static final Port<Posterior> POSTERIOR = Port.optional(
            PortType.POSTERIOR,
            "Posterior",
            "In place of the table: a map, whose proxy values are used. The map itself is not, as it was made from simulations.");
    private static final Port<Table> RANKING = Port.of(
            PortType.TABLE, "Ranking", "One row for each simulation, the best first, over all variables and ages.");
    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE, "Scores", "One row for each simulation, variable and age, with its bias and misfit.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "Each simulation's bias and misfit, with their intervals.");

    private static final Parameter<List<String>> SIMULATION_SD = Parameter.names(
                    "simulation_sd", "Error of a simulation")
            .unit("in the variable's unit")
            .help(
                    "Such as mtwa=0.3, mtco=0.5: how far a perfect model's run could lie from the climate, by internal variability."
                            + " A variable that is not named gets half the spread of the simulations.");
    private static final Parameter<Double> RANGE = Parameter.real(
                    "range", "Range of that error", AgreementSettings.DEFAULT.rangeKm(), 1, 20_000)
            .unit("km")
            .help("The distance over which a simulation's error, and its misfit, are alike.")
            .advanced();
    private static final Parameter<Double> LEVEL = Parameter.real(
                    "level", "Level of the test", AgreementSettings.DEFAULT.level(), 1e-6, 0.49)
            .help("How often a simulation that is right may be said to disagree.")
            .advanced();
    private static final Parameter<Double> RECORD = Parameter.real(
                    "record_share", "Record's share", SHARED.recordCorrelation(), 0, 1)
            .help("The share of a proxy's stated variance that the samples of its site have in common.");
    private static final Parameter<Double> REGIONAL = Parameter.real(
                    "regional_share", "Regional share", SHARED.regionalShare(), 0, 1)
            .help("The share that nearby sites have in common.");
    private static final Parameter<Double> REGIONAL_RANGE = Parameter.real(
                    "regional_range", "Range of the regional error", SHARED.rangeKm(), 1, 20_000)
            .unit("km")
            .help("Sites this far apart share 37 % of the regional error's variance.")
            .advanced();
    private static final Parameter<Double> COMMON = Parameter.real(
                    "common_share", "Common share", SHARED.commonShare(), 0, 1)
            .help(
                    "The share that all proxies of a variable have in common, as from one calibration. No number of sites averages it away.");
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.VARIABLE, Role.VALUE, Role.SD, Role.AGE);

    public static final Node NODE = Node.declare("score-simulations", "Score Simulations", Category.EVALUATE)
            .description("""
                    Tells which simulations agree with the proxies, allowing for the errors of both.

                    A simulation's misfit is the smooth error that must be added to it to explain the proxies. It agrees if \
                    that and its bias may both be zero. The proxies' errors are partly shared, so that many sites do not count as \
                    independent, and the scatter between neighbouring sites is not held against any simulation.

                    Agreement means only that the proxies cannot reject a simulation. See whether it ranks above 'No change'.
                    """)
            .inputs(SIMULATIONS, PROXIES, REFERENCE, POSTERIOR)
            .outputs(RANKING, SCORES, FIGURE)
            .section("Simulations", SIMULATION_SD, RANGE, LEVEL)
            .section("Errors that proxies share", RECORD, REGIONAL, REGIONAL_RANGE, COMMON)
            .section("Columns", COLUMNS.all())
            .configures(configuration -> {
                Reporting.requireOne(configuration, PROXIES, POSTERIOR);
                COLUMNS.spec(configuration).ifPresent(Measurement::requireColumns);
                Assignments.parse(SIMULATION_SD, configuration.get(SIMULATION_SD), ERROR);
                Reporting.announce(configuration, RANKING, SimulationScores.RANKING_COLUMNS);
                Reporting.announce(configuration, SCORES, SimulationScores.COLUMNS);
            })
            .runs(ScoreSimulations::run);

    private ScoreSimulations() {}

    private static void run(Execution execution) {
        AgreementSettings settings = AgreementSettings.DEFAULT
                .withSharedErrors(Noise.WHITE
                        .withRecord(execution.get(RECORD))
                        .withRegional(execution.get(REGIONAL), execution.get(REGIONAL_RANGE))
                        .withCommon(execution.get(COMMON)))
                .withSimulationErrors(
                        Assignments.parse(SIMULATION_SD, execution.get(SIMULATION_SD), ERROR), execution.get(RANGE))
                .withLevel(execution.get(LEVEL));
        Table proxies =
                COLUMNS.optional(execution).orElseGet(() -> SimulationScores.proxies(execution.input(POSTERIOR)));
        SimulationScores scores = SimulationScores.of(
                execution.input(SIMULATIONS), proxies, execution.optional(REFERENCE), settings, execution.monitor());
        Table ranking = scores.ranking();
        Table table = scores.table();
        Reporting.caveats(execution, execution.optional(POSTERIOR));
        Reporting.output(execution, RANKING, ranking);
        Reporting.output(execution, SCORES, table);
        execution.output(FIGURE, FigureOutput.image(execution, SimulationFigure.of(ranking, table)));
        summarise(execution, ranking);
        execution.methods("Simulations were tested for a bias and a smooth misfit to the proxies, at the level "
                + Text.number(settings.level())
                + ". Of a proxy's stated variance, its record shared " + Text.percent(execution.get(RECORD))
                + ", its region "
                + Text.percent(execution.get(REGIONAL)) + " and all sites " + Text.percent(execution.get(COMMON))
                + ".");
    }

    private static void summarise(Execution execution, Table ranking) {
        List<String> names = ranking.column("simulation").texts();
        Predicate<String> isSimulation =
                name -> !name.equals(SimulationScores.MEAN) && !name.equals(SimulationScores.NO_CHANGE);
        List<String> all = names.stream().filter(isSimulation).toList();
        List<String> agreeing = Panels.rows(ranking, "agrees", "1").column("simulation").texts().stream()
                .filter(isSimulation)
                .toList();
        execution.summary("The proxies agree with " + agreeing.size() + " of "
                + Text.count(all.size(), "simulation", "simulations")
                + (all.size() == 1
                        ? ""
                        : agreeing.isEmpty()
                                ? "; the nearest is " + all.get(0)
                                : ", the best first: " + Text.list(agreeing))
                + ".");
        int today = names.indexOf(SimulationScores.NO_CHANGE);
        if (today >= 0) {
            execution.summary("They " + (ranking.column("agrees").number(today) == 1 ? "cannot rule" : "rule")
                    + " out that nothing changed; "
                    + names.stream().limit(today).filter(isSimulation).count()
                    + " of the simulations fit them better than today's climate does.");
        }
    }
}
