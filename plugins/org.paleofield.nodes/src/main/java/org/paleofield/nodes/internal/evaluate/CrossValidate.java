package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Withholding;
import org.paleofield.core.score.Withholding.Unit;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;

/** Predicts each proxy from the others. */
public final class CrossValidate {
    private enum Scheme {
        CELL,
        RECORD,
        SITE,
        FOLD,
        RADIUS,
        HOLDOUT,
        BLOCK,
        PERIOD
    }

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "The result of any model, which holds its data and settings.");
    private static final Port<Table> SCORES =
            Port.of(PortType.TABLE, "Scores", "One row for each metric, overall and by variable and period.");
    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE,
            "Proxies",
            "Each withheld proxy with its prediction and score. Flagged is 1 if it disagrees with its neighbours.");
    private static final Port<Table> CELLS =
            Port.of(PortType.TABLE, "Cells", "The scores of each variable in each cell with withheld proxies.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "Maps of the skill and of the flagged proxies, and the calibration.");

    private static final Port<Posterior> CHECKED = Port.optional(
            PortType.POSTERIOR,
            "Checked posterior",
            "The posterior with the answers on its coverage and skill. Make maps and files from this, so that they show any caveat.");

    private static final Parameter<Scheme> SCHEME = Parameter.choice(
                    "scheme",
                    "Leave out",
                    List.of(
                            Option.of(Scheme.CELL, "Each cell in turn"),
                            Option.of(Scheme.RECORD, "Each record in turn"),
                            Option.of(Scheme.SITE, "Each site in turn"),
                            Option.of(Scheme.FOLD, "Each of several random folds"),
                            Option.of(Scheme.RADIUS, "Each cell, and all within a radius"),
                            Option.of(Scheme.HOLDOUT, "One random share, once"),
                            Option.of(Scheme.BLOCK, "Each of several random folds of blocks"),
                            Option.of(Scheme.PERIOD, "Each period in turn")))
            .help("A record is one variable at one site. Near neighbours share errors and flatter the skill, which a"
                    + " radius or blocks prevent. One share needs a single refit, and suits a slow model.");
    private static final Parameter<Integer> FOLDS = Parameter.whole("folds", "Folds", 10, 2, 10_000)
            .help("The number of random folds, if folds are left out.")
            .onlyWhen(SCHEME, Scheme.FOLD, Scheme.BLOCK);
    private static final Parameter<Double> RADIUS = Parameter.real("radius", "Radius", 300, 0, 20_000)
            .unit("km")
            .help("If a radius is left out: sites this near to one of the cell's are withheld with it.")
            .onlyWhen(SCHEME, Scheme.RADIUS);
    private static final Parameter<Double> BLOCK_SIZE = Parameter.real("block_size", "Size of a block", 5, 0.01, 180)
            .unit("degrees")
            .help(
                    "If blocks are left out: their height and width. Make them larger than the distance over which errors are shared.")
            .onlyWhen(SCHEME, Scheme.BLOCK);
    private static final Parameter<Double> SHARE = Parameter.real("share", "Share", 0.2, 0.001, 0.9)
            .help("If one share is left out: its size, as a fraction.")
            .onlyWhen(SCHEME, Scheme.HOLDOUT);
    private static final Parameter<Unit> TOGETHER = Parameter.choice(
                    "keep_together",
                    "Random groups are made of",
                    List.of(
                            Option.of(Unit.SITE, "Whole sites"),
                            Option.of(Unit.CELL, "Whole cells"),
                            Option.of(Unit.RECORD, "Whole records")))
            .byDefault(Unit.CELL)
            .whenAbsent(Unit.SITE)
            .help(
                    "What stays together in a random fold or share. Sites that share a cell with the others flatter the skill.")
            .onlyWhen(SCHEME, Scheme.FOLD, Scheme.HOLDOUT)
            .advanced();
    private static final Parameter<Boolean> ALWAYS_REFIT = Parameter.choice(
                    "method",
                    "Method",
                    List.of(
                            new Option<>("auto", "Reweight the draws where that is reliable", false),
                            new Option<>("refit", "Always refit", true)))
            .help("Reweighting is Pareto-smoothed importance sampling; a Gaussian model first integrates its field out."
                    + " A fold is refitted anyway if its k exceeds 0.7,"
                    + " if under 100 effective draws remain, or if the model cannot be reweighted.")
            .advanced();
    private static final Parameter<Double> FLAG_LEVEL = Parameter.real(
                    "flag_level", "Level for flags", CrossValidationSettings.DEFAULT.flagLevel(), 0.5, 0.9999)
            .help("A value is flagged outside the central predictive interval of this probability; a sample of taxa,"
                    + " if its loss against the prior is as rare among the samples.")
            .advanced();
    private static final Parameter<OptionalDouble> PERIOD_LENGTH = Parameter.optionalReal(
                    "period_length", "Length of a period", 1, 1e9)
            .unit("years")
            .help("Also give the scores for periods of this length, and leave these out if periods are.")
            .advanced();
    private static final Parameter<Boolean> BY_PERIOD = Parameter.flag("by_period", "Choose periods", true)
            .whenAbsent(false)
            .help("If no length is given, divide a reconstruction through time into about six periods.")
            .advanced();

    public static final Node NODE = Node.declare("cross-validate", "Cross-Validate", Category.EVALUATE)
            .description("""
                    Measures how well a model predicts proxies that it was not given.

                    Values are scored by the CRPS, with the proxy's error added to the prediction, and samples of taxa by \
                    the proper Brier score. Each score stands beside the prior's and a baseline's: inverse-distance \
                    weighting of the other proxies, or the model's own simple rival. A skill of 1 is perfect, and 0 no \
                    better. The published Brier score is given too; it is improper, as it rewards narrow predictions.

                    The result gets a caveat if the 90 % intervals cover under 85 %, or the score is over 5 % worse than \
                    a rival's, by more than chance allows. Each check fails a sound model at most once in a hundred.

                    A flagged proxy disagrees with its neighbours. Check its position, dating and calibration; some are \
                    flagged by chance.
                    """)
            .cites(Citation.WEITZEL_2019, References.GNEITING_2007, References.VEHTARI_2017)
            .inputs(POSTERIOR)
            .outputs(SCORES, PROXIES, CELLS, FIGURE, CHECKED)
            .section("What is left out", SCHEME, FOLDS, BLOCK_SIZE, RADIUS, SHARE, TOGETHER)
            .section("Scoring", ALWAYS_REFIT, FLAG_LEVEL, PERIOD_LENGTH, BY_PERIOD, Parameter.SEED)
            .experiments(FLAG_LEVEL, PERIOD_LENGTH, BY_PERIOD)
            .configures(configuration -> {
                Reporting.announce(configuration, SCORES, Scorecard.COLUMNS);
                Reporting.announce(configuration, PROXIES, CrossValidation.PROXY_COLUMNS);
                Reporting.announce(configuration, CELLS, CrossValidation.CELL_COLUMNS);
                configuration.announce(CHECKED, configuration.outline(POSTERIOR));
            })
            .runs(CrossValidate::run);

    private CrossValidate() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        OptionalDouble periods = execution.get(PERIOD_LENGTH).isEmpty()
                        && (execution.get(BY_PERIOD) || execution.get(SCHEME) == Scheme.PERIOD)
                ? CrossValidation.periodLength(posterior)
                : execution.get(PERIOD_LENGTH);
        var settings = new CrossValidationSettings(
                withholding(execution, periods),
                execution.get(ALWAYS_REFIT),
                execution.get(FLAG_LEVEL),
                periods,
                execution.get(Parameter.SEED));
        CrossValidation result = CrossValidation.run(posterior, settings, execution.ledger(), execution.monitor());
        Reporting.findings(execution, result.findings());
        execution.output(CHECKED, result.checked());
        Reporting.output(execution, SCORES, result.scores());
        Reporting.output(execution, PROXIES, result.proxies());
        Reporting.output(execution, CELLS, result.cells());

        String scheme = settings.withholding().describe();
        execution.output(FIGURE, FigureOutput.image(execution, CrossValidationFigure.of(result, scheme)));
        execution.summary("Cross-validation, leaving out " + scheme + ": "
                + SkillWords.of(result.overall(), SkillWords.unit(result.scorecard()), result.baseline()) + ".");
        List<String> flagged = result.flaggedSites();
        if (!flagged.isEmpty()) {
            execution.summary("Proxies disagree with their neighbours at " + Text.count(flagged.size(), "site", "sites")
                    + " (chance alone flags " + Text.percent(1 - settings.flagLevel()) + " of the proxies): "
                    + Text.list(flagged) + ".");
        }
        int reweighted = result.folds() - result.refits() - result.conditionals();
        execution.methods("The " + posterior.model() + " was cross-validated by leaving out " + scheme + ", with "
                + Text.count(result.refits(), "refit", "refits")
                + (result.conditionals() == 0
                        ? ""
                        : " and exact conditioning of the field for "
                                + Text.count(result.conditionals(), "fold", "folds"))
                + (reweighted == 0
                        ? ""
                        : " and Pareto-smoothed importance sampling for " + Text.count(reweighted, "fold", "folds"))
                + ". The baseline was " + result.baseline() + ", on the same folds.");
    }

    private static Withholding withholding(Execution execution, OptionalDouble periods) {
        return switch (execution.get(SCHEME)) {
            case CELL -> new Withholding.Each(Unit.CELL);
            case RECORD -> new Withholding.Each(Unit.RECORD);
            case SITE -> new Withholding.Each(Unit.SITE);
            case FOLD -> new Withholding.InFolds(execution.get(TOGETHER), execution.get(FOLDS));
            case RADIUS -> new Withholding.WithinRadius(execution.get(RADIUS));
            case HOLDOUT -> new Withholding.Once(execution.get(TOGETHER), execution.get(SHARE));
            case BLOCK -> new Withholding.InBlocks(execution.get(BLOCK_SIZE), execution.get(FOLDS));
            case PERIOD ->
                new Withholding.EachPeriod(periods.orElseThrow(() -> new InputException(
                        "The reconstruction is of one period, so none can be left out.",
                        "Leave out cells or blocks, or give the length of a period.")));
        };
    }
}
