package org.paleofield.nodes.internal.evaluate;

import java.util.OptionalDouble;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.kalman.FilterResult;
import org.paleofield.core.model.kalman.FilterValidation;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;
import org.paleofield.nodes.internal.common.Values;

/** The node Validate Filter. */
public final class ValidateFilter {
    private static final FilterValidation.Settings DEFAULT = FilterValidation.Settings.DEFAULT;

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "From Run Ensemble Kalman Filter.");
    private static final Port<Fields> INSTRUMENTAL =
            Port.optional(PortType.FIELDS, "Instrumental", "Observed yearly or monthly maps on the posterior's grid.");

    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE,
            "Scores",
            "Of the filter and of its prior: for the cells, each index and the withheld proxies.");
    private static final Port<Fields> MAPS = Port.of(
            PortType.FIELDS,
            "Skill",
            "For each observed variable V: V_correlation, V_ce, V_rmse, V_crps, V_coverage_90, the same of the prior as V_prior_ce and so on, and V_crpss.");
    private static final Port<Table> SITES =
            Port.of(PortType.TABLE, "Sites", "How well each site's proxies were predicted without its cell.");
    private static final Port<Table> SERIES = Port.of(
            PortType.TABLE,
            "Series",
            "Each index of the observed cells in the test years, reconstructed and observed.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "The indices in the test years, and the skill at the withheld sites.");
    private static final Port<Posterior> CHECKED = Port.of(
            PortType.POSTERIOR,
            "Checked posterior",
            "The posterior with the answers on its coverage and skill. Make maps and files from this, so that they show any caveat.");

    private static final Port<Table> INDICES = Port.of(
            PortType.TABLE,
            "Checked indices",
            "The filter's indices in all steps. Figures made from these show any caveat.");

    private static final Parameter<OptionalDouble> FIRST = Parameter.optionalReal(
                    "first_year", "First test year", -1e9, 1e9)
            .unit("year CE")
            .help("Leave empty for the first instrumental year. Calibration years are left out in any case.")
            .onlyWith(INSTRUMENTAL);
    private static final Parameter<OptionalDouble> LAST = Parameter.optionalReal(
                    "last_year", "Last test year", -1e9, 1e9)
            .unit("year CE")
            .help("Leave empty for the last instrumental year.")
            .onlyWith(INSTRUMENTAL);
    private static final Parameter<Integer> FOLDS = Parameter.whole("folds", "Folds", DEFAULT.folds(), 2, 1000)
            .help("The cells with proxies are dealt into so many folds, and each is withheld in turn.");

    public static final Node NODE = Node.declare("validate-filter", "Validate Filter", Category.EVALUATE)
            .description("""
                    Tests the ensemble Kalman filter on instrumental years outside its calibration and on withheld proxies, beside its prior alone.

                    The scores are the correlation, the coefficient of efficiency (CE), the root mean squared error, the bias, the CRPS and the coverage of 90 % intervals. \
                    CE is 1 for a perfect series, and 0 for one as good as the test years' own mean. The observations are taken as exact.

                    The result gets a caveat if the intervals cover under 85 %, or the CRPS is over 5 % worse than the prior's, by more than chance allows.""")
            .cites(References.GNEITING_2007)
            .inputs(POSTERIOR, INSTRUMENTAL)
            .outputs(SCORES, MAPS, SITES, SERIES, FIGURE, CHECKED, INDICES)
            .parameters(FIRST, LAST, FOLDS, Parameter.SEED)
            .configures(configuration -> {
                settings(configuration::get);
                Reporting.announce(configuration, SCORES, FilterValidation.SCORES);
                Reporting.announce(configuration, SITES, FilterValidation.SITES);
                Reporting.announce(configuration, SERIES, FilterValidation.SERIES);
                Reporting.announce(configuration, INDICES, FilterResult.INDICES);
                configuration.announce(CHECKED, configuration.outline(POSTERIOR));
            })
            .runs(ValidateFilter::run);

    private ValidateFilter() {}

    private static FilterValidation.Settings settings(Values values) {
        return new FilterValidation.Settings(
                values.get(FIRST).orElse(DEFAULT.firstYear()),
                values.get(LAST).orElse(DEFAULT.lastYear()),
                values.get(FOLDS),
                values.get(Parameter.SEED));
    }

    private static void run(Execution execution) {
        Reporting.caveats(execution, execution.optional(POSTERIOR));
        var result = FilterValidation.of(
                execution.input(POSTERIOR),
                execution.optional(INSTRUMENTAL),
                settings(execution::get),
                execution.monitor());
        execution.output(CHECKED, result.checked());
        Reporting.output(execution, SCORES, result.scores());
        Reporting.output(execution, SITES, result.sites());
        Reporting.output(execution, SERIES, result.series());
        Reporting.output(execution, INDICES, result.indices());
        execution.output(MAPS, Caveats.on(result.maps(), execution));
        execution.output(FIGURE, FigureOutput.image(execution, FilterFigure.of(result)));
        if (!result.years().isEmpty()) {
            execution.summary("In the instrumental cells of " + result.years() + ": "
                    + describe(result, "cells", "rmse", "RMSE"));
            execution.methods("The maps of " + result.years()
                    + " were scored against the instrumental ones, beside the prior alone.");
        }
        if (result.sites().rowCount() > 0) {
            execution.summary("For withheld proxies: " + describe(result, "proxies", "crps", "CRPS"));
            execution.methods("The proxies were withheld in " + execution.get(FOLDS)
                    + " random folds of cells, and predicted with the tuning of the whole run.");
        }
    }

    private static String describe(FilterValidation result, String target, String metric, String label) {
        return label + " " + Text.number(result.score(target, "filter", metric)) + " (the prior's "
                + Text.number(result.score(target, "prior", metric)) + "), and the 90 % intervals cover "
                + Text.percent(result.score(target, "filter", "coverage_90")) + ".";
    }
}
