package org.paleofield.nodes.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.Citation;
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
import org.paleofield.nodes.internal.common.References;

/** Predicts each proxy from the others. */
public final class CrossValidate {
    private enum Scheme {
        CELL,
        RECORD,
        SITE,
        FOLD,
        RADIUS,
        HOLDOUT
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

    private static final Parameter<Scheme> SCHEME = Parameter.choice(
                    "scheme",
                    "Leave out",
                    List.of(
                            Option.of(Scheme.CELL, "Each cell in turn"),
                            Option.of(Scheme.RECORD, "Each record in turn"),
                            Option.of(Scheme.SITE, "Each site in turn"),
                            Option.of(Scheme.FOLD, "Each of several random folds"),
                            Option.of(Scheme.RADIUS, "Each cell, and all within a radius"),
                            Option.of(Scheme.HOLDOUT, "One random share, once")))
            .help("A record is one variable at one site. Near neighbours share errors and flatter the skill, which a"
                    + " radius prevents. One share needs a single refit, and suits a slow model.");
    private static final Parameter<Integer> FOLDS =
            Parameter.whole("folds", "Folds", 10, 2, 10_000).help("The number of random folds, if folds are left out.");
    private static final Parameter<Double> RADIUS = Parameter.real("radius", "Radius", 300, 0, 20_000)
            .unit("km")
            .help("If a radius is left out: sites this near to one of the cell's are withheld with it.");
    private static final Parameter<Double> SHARE = Parameter.real("share", "Share", 0.2, 0.001, 0.9)
            .help("If one share is left out: its size, as a fraction.");
    private static final Parameter<Unit> TOGETHER = Parameter.choice(
                    "keep_together",
                    "Random groups are made of",
                    List.of(
                            Option.of(Unit.SITE, "Whole sites"),
                            Option.of(Unit.CELL, "Whole cells"),
                            Option.of(Unit.RECORD, "Whole records")))
            .help("What stays together in a random fold or share.")
            .advanced();
    private static final Parameter<Boolean> ALWAYS_REFIT = Parameter.choice(
                    "method",
                    "Method",
                    List.of(
                            new Option<>("auto", "Reweight the draws where that is reliable", false),
                            new Option<>("refit", "Always refit", true)))
            .help("Reweighting is Pareto-smoothed importance sampling. A fold is refitted anyway if its k exceeds 0.7,"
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
            .help("Also give the scores for periods of this length. Empty: all ages together.")
            .advanced();

    public static final Node NODE = Node.declare("cross-validate", "Cross-Validate", Category.EVALUATE)
            .description("""
                    Measures how well a model predicts proxies that it was not given.

                    Values are scored by the CRPS, with the proxy's error added to the prediction, and samples of taxa by \
                    the Brier score. CRPSS and BSS compare these with the prior's scores: 1 is perfect, 0 is no better \
                    than the prior. About 90 % of the values should lie in their 90 % intervals.

                    A flagged proxy disagrees with its neighbours. Check its position, dating and calibration; some are \
                    flagged by chance.
                    """)
            .cites(Citation.WEITZEL_2019, References.GNEITING_2007, References.VEHTARI_2017)
            .inputs(POSTERIOR)
            .outputs(SCORES, PROXIES, CELLS, FIGURE)
            .parameters(SCHEME, FOLDS, RADIUS, SHARE, TOGETHER, ALWAYS_REFIT, FLAG_LEVEL, PERIOD_LENGTH, Parameter.SEED)
            .experiments(FLAG_LEVEL, PERIOD_LENGTH)
            .configures(configuration -> {
                configuration.announce(SCORES, Scorecard.COLUMNS);
                configuration.announce(PROXIES, CrossValidation.PROXY_COLUMNS);
                configuration.announce(CELLS, CrossValidation.CELL_COLUMNS);
            })
            .runs(CrossValidate::run);

    private CrossValidate() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        var settings = new CrossValidationSettings(
                withholding(execution),
                execution.get(ALWAYS_REFIT),
                execution.get(FLAG_LEVEL),
                execution.get(PERIOD_LENGTH),
                execution.get(Parameter.SEED));
        CrossValidation result = CrossValidation.run(posterior, settings, execution.ledger(), execution.monitor());
        execution.output(SCORES, result.scores());
        execution.output(PROXIES, result.proxies());
        execution.output(CELLS, result.cells());

        Reporting.findings(execution, result.findings());
        String scheme = settings.withholding().describe();
        List<String> caveats = new ArrayList<>(posterior.caveats());
        if (!result.unconverged().isEmpty()) {
            caveats.add(Text.count(result.unconverged().size(), "refit", "refits") + " did not converge.");
        }
        execution.output(
                FIGURE, CrossValidationFigure.of(result, scheme, caveats).toImage());
        execution.summary("Cross-validation, leaving out " + scheme + ": "
                + SkillWords.of(result.overall(), SkillWords.unit(result.scorecard())) + ".");
        List<String> flagged = result.flaggedSites();
        if (!flagged.isEmpty()) {
            execution.summary("Proxies disagree with their neighbours at " + Text.count(flagged.size(), "site", "sites")
                    + " (chance alone flags " + Text.percent(1 - settings.flagLevel()) + " of the proxies): "
                    + Text.list(flagged) + ".");
        }
        int reweighted = result.folds() - result.refits();
        execution.methods("The " + posterior.model() + " was cross-validated by leaving out " + scheme + ", with "
                + Text.count(result.refits(), "refit", "refits")
                + (reweighted == 0
                        ? "."
                        : " and Pareto-smoothed importance sampling for " + Text.count(reweighted, "fold", "folds")
                                + "."));
    }

    private static Withholding withholding(Execution execution) {
        return switch (execution.get(SCHEME)) {
            case CELL -> new Withholding.Each(Unit.CELL);
            case RECORD -> new Withholding.Each(Unit.RECORD);
            case SITE -> new Withholding.Each(Unit.SITE);
            case FOLD -> new Withholding.InFolds(execution.get(TOGETHER), execution.get(FOLDS));
            case RADIUS -> new Withholding.WithinRadius(execution.get(RADIUS));
            case HOLDOUT -> new Withholding.Once(execution.get(TOGETHER), execution.get(SHARE));
        };
    }
}
