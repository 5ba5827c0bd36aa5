package org.paleofield.nodes.internal.evaluate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.ScoreSettings;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Verification;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;

/** Scores a prediction against a known truth. */
public final class ScoreCrpsBss {
    private static final Port<Posterior> POSTERIOR =
            Port.optional(PortType.POSTERIOR, "Posterior", "The prediction, unless it is a table of draws.");
    private static final Port<Fields> TRUE_FIELDS =
            Port.optional(PortType.FIELDS, "True fields", "The truth, unless it is a table.");
    private static final Port<Table> TRUE_VALUES = Port.optional(
            PortType.TABLE,
            "True values",
            "The column value, with lat and lon or a column for each axis, such as site and age_bp. Optional: variable,"
                    + " sd, unit, weight.");
    private static final Port<Table> DRAWS = Port.optional(
            PortType.TABLE,
            "Draws",
            "A row for each draw, in the columns value and optionally prior; or columns draw_1, draw_2, ... and prior_1,"
                    + " ... The other columns that the truth also has say which value is predicted.");
    private static final Port<Table> SCORES =
            Port.of(PortType.TABLE, "Scores", "One row for each metric, overall and by variable and period.");
    private static final Port<Table> PLACES =
            Port.of(PortType.TABLE, "Places", "The scores of each variable in each cell or at each site.");
    private static final Port<Table> RANKS =
            Port.of(PortType.TABLE, "Ranks", "Histograms of the truth's rank among the draws.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "Maps of the score, its course in time, and the rank histograms.");

    private static final Parameter<Boolean> AREA_WEIGHTS = Parameter.flag("area_weights", "Weight cells by area", true)
            .help("For true fields. The rows of a table count alike, unless it has a column weight.");
    private static final Parameter<OptionalDouble> THRESHOLD = Parameter.optionalReal(
                    "threshold", "Threshold for the Brier score", -1e12, 1e12)
            .unit("in the variable's unit")
            .help("Also score the event that a value exceeds this, such as 0 for the sign of an anomaly. Empty: no"
                    + " event.");
    private static final Parameter<Boolean> PROBABILITIES = Parameter.flag(
                    "probabilities", "Draws are probabilities", false)
            .help("The truth is then 0 or 1, such as a taxon's presence. The proper Brier score is of the mean"
                    + " probability; the published one, averaged over the draws, is improper.")
            .advanced();
    private static final Parameter<Boolean> ADD_ERROR = Parameter.flag("add_error", "Add the truth's error", true)
            .help("If the true values have a column sd, add that error to the draws of both the prediction and its"
                    + " prior.")
            .advanced();
    private static final Parameter<Integer> BINS = Parameter.whole("bins", "Bins", 10, 2, 100)
            .help("Of each rank histogram.")
            .advanced();
    private static final ColumnChoices TRUE_COLUMNS =
            new ColumnChoices(TRUE_VALUES, "truth", Role.VALUE, Role.SD, Role.VARIABLE, Role.AGE);
    private static final ColumnChoices DRAW_COLUMNS = new ColumnChoices(DRAWS, "draws", Role.VALUE);

    public static final Node NODE = Node.declare("score-crps-bss", "Score CRPS/BSS", Category.EVALUATE)
            .description("""
                    Scores a posterior or a table of draws against true fields or a table of true values.

                    Connect one prediction and one truth. The CRPS is the absolute error of a whole distribution, in the \
                    variable's unit; CRPSS and BSS compare a score with the prior's: 1 is perfect, 0 is no better. Missing \
                    draws are not counted. A map is also scored beside inverse-distance weighting of its own proxies, and \
                    gets a caveat if it covers under 85 % or loses to a rival, by more than chance allows.

                    A flat rank histogram means honest uncertainty. A U means intervals that are too narrow, a hump too \
                    wide, and a slope a bias.
                    """)
            .cites(References.GNEITING_2007)
            .inputs(POSTERIOR, TRUE_FIELDS, TRUE_VALUES, DRAWS)
            .outputs(SCORES, PLACES, RANKS, FIGURE)
            .section("Scoring", AREA_WEIGHTS, THRESHOLD, PROBABILITIES, ADD_ERROR, BINS, Parameter.SEED)
            .section("Columns", TRUE_COLUMNS.all())
            .section("Columns", DRAW_COLUMNS.all())
            .configures(configuration -> {
                Reporting.requireOne(configuration, POSTERIOR, DRAWS);
                Reporting.requireOne(configuration, TRUE_FIELDS, TRUE_VALUES);
                Reporting.announce(configuration, SCORES, Scorecard.COLUMNS);
                Reporting.announce(configuration, PLACES, Scorecard.PLACE_COLUMNS);
                Reporting.announce(configuration, RANKS, Scorecard.RANK_COLUMNS);
            })
            .runs(ScoreCrpsBss::run);

    private ScoreCrpsBss() {}

    private static void run(Execution execution) {
        Reporting.caveats(execution, execution.optional(POSTERIOR));
        Scorecard scorecard = score(execution);
        Reporting.output(execution, SCORES, scorecard.table());
        Reporting.output(execution, PLACES, scorecard.places());
        Table ranks = scorecard.ranks(execution.get(BINS));
        Reporting.output(execution, RANKS, ranks);
        Optional<Grid> grid = execution.optional(TRUE_FIELDS).map(Fields::grid);
        execution.output(FIGURE, FigureOutput.image(execution, ScoreFigure.of(scorecard, ranks, grid)));
        execution.summary("Against " + Text.count(scorecard.scores().size(), "true value", "true values") + ": "
                + SkillWords.of(scorecard.overall(), SkillWords.unit(scorecard), Verification.BASELINE) + ".");
        execution.methods("Predictions were scored by the "
                + (execution.get(PROBABILITIES) ? "Brier score" : "fair continuous ranked probability score (CRPS)")
                + (execution.optional(TRUE_FIELDS).isPresent() && execution.get(AREA_WEIGHTS)
                        ? ", with cells weighted by area."
                        : "."));
    }

    private static Scorecard score(Execution execution) {
        var settings = new ScoreSettings(
                execution.get(AREA_WEIGHTS),
                execution.get(ADD_ERROR),
                execution.get(THRESHOLD),
                execution.get(PROBABILITIES),
                execution.get(Parameter.SEED));
        Monitor monitor = execution.monitor();
        Optional<Fields> fields = execution.optional(TRUE_FIELDS);
        Optional<Posterior> posterior = execution.optional(POSTERIOR);
        if (posterior.isPresent()) {
            return fields.isPresent()
                    ? Verification.of(posterior.get(), fields.get(), settings, monitor)
                    : Verification.of(posterior.get(), TRUE_COLUMNS.table(execution), settings, monitor);
        }
        Table draws = DRAW_COLUMNS.table(execution);
        return fields.isPresent()
                ? Verification.of(draws, fields.get(), settings, monitor)
                : Verification.of(draws, TRUE_COLUMNS.table(execution), settings, monitor);
    }
}
