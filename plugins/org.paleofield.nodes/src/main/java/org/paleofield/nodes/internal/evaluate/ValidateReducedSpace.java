package org.paleofield.nodes.internal.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.reduced.ReducedSpaceProblem;
import org.paleofield.core.model.reduced.Validation;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.Scorecard;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.reconstruct.RunReducedSpaceBhm;

/** Validate Reduced-Space BHM. */
public final class ValidateReducedSpace {
    private static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("model"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("calibration"),
            ColumnSpec.text("period"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "From Run Reduced-Space BHM.");
    private static final Port<Table> EARLIER = Port.optional(
            PortType.TABLE, "Earlier scores", "The scores of another such node, to which these are added.");
    private static final Port<Posterior> FINAL = Port.optional(
            PortType.POSTERIOR,
            "Final posterior",
            "The same model calibrated on all years, if that is the result which this test speaks for.");
    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE,
            "Scores",
            "The metrics of the model and of least squares, over all cells; r2_median and beta_median are medians over the cells.");
    private static final Port<Fields> SKILL =
            Port.of(PortType.FIELDS, "Skill", "Maps of r2, beta, CRPS and the coverage of 90 % intervals.");
    private static final Port<Fields> MAPS = Port.of(
            PortType.FIELDS,
            "Years",
            "For each chosen year, the observed map and the reconstruction's mean, sd and 90 % interval.");

    private static final Port<Posterior> CHECKED = Port.optional(
            PortType.POSTERIOR,
            "Checked posterior",
            "The final posterior, or else the tested one, with this test's findings. Make maps from it, so that they show its caveats.");

    private static final Parameter<String> SCORED = Parameter.text("years", "Years to score", "")
            .help(
                    "Such as 1854-1969. Leave empty for all years outside the calibration, or for the calibration itself if it took them all.");
    private static final Parameter<String> SHOWN = Parameter.text("map_years", "Years to map", "")
            .help("Such as 1988, 1997. Leave empty for the two years with the most extreme first component.");
    private static final Parameter<Boolean> OVERALL = Parameter.flag("overall", "Overall result", true)
            .help("Repeat this model's scores with 'all' in the group columns, in place of any such earlier rows.")
            .advanced();

    public static final Node NODE = Node.declare(
                    "validate-reduced-space-bhm", "Validate Reduced-Space BHM", Category.EVALUATE)
            .description("""
                    Reconstructs instrumental years from their values at the cores, and scores the result against the observed maps.

                    Nothing is fitted again: to test a model on years that it has not seen, leave them out of its \
                    calibration. The values at the cores are taken as exact, so this tests the regression and not the \
                    proxies. r2 is 1 less the squared error over the variance about the cell's mean; beta has the mean \
                    square of the anomalies in place of that variance.""")
            .cites(Citation.GUAL_NAVARRO_2022)
            .inputs(POSTERIOR, EARLIER, FINAL)
            .outputs(SCORES, SKILL, MAPS, CHECKED)
            .parameters(SCORED, SHOWN, OVERALL, Parameter.SEED)
            .configures(ValidateReducedSpace::configure)
            .runs(ValidateReducedSpace::run);

    private ValidateReducedSpace() {}

    private static void configure(Configuration configuration) {
        RunReducedSpaceBhm.years(SCORED, configuration::get);
        RunReducedSpaceBhm.years(SHOWN, configuration::get);
        if (configuration
                .outline(EARLIER)
                .columns()
                .filter(spec -> !spec.names().equals(COLUMNS.names()))
                .isPresent()) {
            throw new InputException(
                    "The earlier scores do not have just the columns " + Text.list(COLUMNS.names()) + ".",
                    "Connect the scores of another Validate Reduced-Space BHM, or nothing.");
        }
        configuration.announce(SCORES, COLUMNS);
        configuration.announce(CHECKED, configuration.outline(configuration.isConnected(FINAL) ? FINAL : POSTERIOR));
        configuration.outline(POSTERIOR).variables().ifPresent(variables -> {
            configuration.announce(SKILL, outline(variables, Validation.MAPPED));
            configuration.announce(MAPS, outline(variables, Validation.SHOWN));
        });
    }

    private static Outline outline(List<String> variables, List<String> statistics) {
        return Outline.ofVariables(variables.stream()
                .flatMap(variable -> statistics.stream().map(statistic -> variable + "_" + statistic))
                .toList());
    }

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        var validation = Validation.of(posterior, execution.get(Parameter.SEED));
        execution.output(MAPS, validation.maps(RunReducedSpaceBhm.years(SHOWN, execution::get), execution.monitor()));
        Validation.Skill skill =
                validation.skill(RunReducedSpaceBhm.years(SCORED, execution::get), execution.monitor());
        execution.output(SKILL, skill.maps());
        execution.output(CHECKED, execution.optional(FINAL).orElse(posterior).withFindings(skill.findings()));
        String calibration =
                ReducedSpaceProblem.behind(posterior).calibrationYears().text();
        String variable = posterior.layout().fields().get(0).name();
        String period = skill.years().text();
        Map<List<String>, Double> rows = new LinkedHashMap<>();
        execution.optional(EARLIER).ifPresent(table -> IntStream.range(0, table.rowCount())
                .forEach(row -> rows.put(
                        COLUMNS.names().stream()
                                .filter(name -> !name.equals("value"))
                                .map(name -> table.column(name).text(row))
                                .toList(),
                        table.column("value").number(row))));
        if (execution.get(OVERALL)) {
            rows.keySet().removeIf(key -> key.get(0).equals(Scorecard.ALL));
            skill.model()
                    .forEach((metric, value) -> rows.put(
                            List.of(Scorecard.ALL, Scorecard.ALL, Scorecard.ALL, Scorecard.ALL, metric), value));
        }
        String model = unused(posterior.model(), List.of(variable, calibration, period), rows.keySet());
        skill.model()
                .forEach((metric, value) -> rows.put(List.of(model, variable, calibration, period, metric), value));
        String plain = "Least squares on "
                + Text.count(ReducedSpaceProblem.behind(posterior).settings().components(), "component", "components");
        boolean repeated = skill.leastSquares().entrySet().stream().allMatch(each -> each.getValue()
                .equals(rows.get(List.of(plain, variable, calibration, period, each.getKey()))));
        String baseline = repeated ? plain : unused(plain, List.of(variable, calibration, period), rows.keySet());
        skill.leastSquares()
                .forEach((metric, value) -> rows.put(List.of(baseline, variable, calibration, period, metric), value));
        Table.Builder scores = Table.builder(COLUMNS);
        rows.forEach((key, value) ->
                scores.add(Stream.concat(key.stream(), Stream.of(value)).toArray()));
        execution.output(SCORES, scores.build());
        execution.summary(model
                + (skill.calibrated() == 0
                        ? " calibrated on " + calibration + ", in the unseen years "
                        : ", in the fitted years ")
                + period + ": " + describe(skill.model()) + " (least squares: " + describe(skill.leastSquares())
                + ").");
        execution.methods("The years " + period + " were reconstructed by the " + posterior.model() + " calibrated on "
                + calibration + ", from the instrumental values at the cores, and scored against the observed maps.");
    }

    /** Numbers the name if the earlier scores have it for the same variable and years. */
    private static String unused(String name, List<String> group, Set<List<String>> keys) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? name : name + " (" + n + ")")
                .filter(tried -> keys.stream()
                        .noneMatch(key ->
                                key.get(0).equals(tried) && key.subList(1, 4).equals(group)))
                .findFirst()
                .orElseThrow();
    }

    private static String describe(Map<String, Double> metrics) {
        Function<String, String> median =
                name -> metrics.containsKey(name) ? Text.fixed(metrics.get(name), 3) : "undefined";
        return "median r2 " + median.apply("r2_median") + ", median beta " + median.apply("beta_median") + ", CRPS "
                + median.apply("crps") + ", 90 % intervals cover "
                + Text.percent(metrics.getOrDefault("coverage_90", Double.NaN));
    }
}
