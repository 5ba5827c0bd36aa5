package org.paleofield.core.experiment;

import static org.paleofield.core.score.Scorecard.ALL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.score.Tally;

/** The scores of twin experiments. In the column network, "all" is the whole network and "50 %" half its sites. */
public final class TwinResults {
    public static final TableSpec SCORE_COLUMNS = TableSpec.of(
            ColumnSpec.text("model"),
            ColumnSpec.text("variable"),
            ColumnSpec.text("network"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    private static final List<String> METRICS = List.of(
            "crps",
            "crpss",
            "rmse",
            "bias",
            "coverage_50",
            "coverage_90",
            "width_50",
            "width_90",
            "baseline_crps",
            "crpss_baseline");

    public static final TableSpec EXPERIMENT_COLUMNS = TableSpec.of(
                    ColumnSpec.text("model"),
                    ColumnSpec.text("variable"),
                    ColumnSpec.text("network"),
                    ColumnSpec.integer("sites"),
                    ColumnSpec.text("truth"),
                    ColumnSpec.integer("repeat"),
                    ColumnSpec.integer("converged"))
            .plus(METRICS.stream().map(ColumnSpec::number).toArray(ColumnSpec[]::new));

    public static final TableSpec COMPARISON_COLUMNS = TableSpec.of(
                    ColumnSpec.text("model"), ColumnSpec.text("network"))
            .plus(METRICS.stream().map(ColumnSpec::number).toArray(ColumnSpec[]::new));

    private final List<Trial> trials;
    private final SkillMaps maps;

    TwinResults(List<Trial> trials, SkillMaps maps) {
        this.trials = trials;
        this.maps = maps;
    }

    public List<String> models() {
        return trials.stream().map(Trial::model).distinct().toList();
    }

    /** The models from the lowest CRPS to the highest; by their CRPSS where the variables differ in unit. */
    public List<String> ranked() {
        return models().stream()
                .sorted(Comparator.comparingDouble(model -> {
                    Map<String, Double> metrics = overall(model, 1);
                    return metrics.getOrDefault("crps", -metrics.getOrDefault("crpss", 0.0));
                }))
                .toList();
    }

    /** The model with the lowest CRPS among those that fail neither check, or among all if each does. */
    public String recommended() {
        List<String> ranked = ranked();
        return ranked.stream()
                .filter(model -> Finding.caveats(checks(model)).isEmpty())
                .findFirst()
                .orElse(ranked.get(0));
    }

    /**
     * Coverage and skill are answered for the {@link #recommended} model. That another fails is what the experiments are
     * there to show, and is a note.
     */
    public List<Finding> findings() {
        List<String> unconverged = unconverged();
        List<Finding> findings = new ArrayList<>();
        findings.add(
                unconverged.isEmpty()
                        ? Check.CONVERGENCE.passed("All of "
                                + Text.count(count(), "twin reconstruction", "twin reconstructions") + " converged.")
                        : Check.CONVERGENCE.failed(
                                unconverged.size() + " of " + count() + " reconstructions did not converge: "
                                        + Text.list(
                                                unconverged.stream().distinct().toList()) + ".",
                                "Their scores are uncertain; raise the iteration limit."));
        String recommended = recommended();
        for (String model : ranked()) {
            for (Finding answer : checks(model)) {
                Finding named = answer.in("Twin experiments, " + model);
                if (model.equals(recommended)) {
                    findings.add(named);
                } else if (answer.severity() == Finding.Severity.CAVEAT) {
                    findings.add(Finding.note("rejected-model", named.text()));
                }
            }
        }
        return findings;
    }

    private List<Finding> checks(String model) {
        return new TwinChecks(trials.stream()
                        .filter(trial -> trial.model().equals(model) && trial.share() == 1)
                        .toList())
                .findings();
    }

    /** The number of reconstructions. */
    public int count() {
        return trials.size();
    }

    /** The reconstructions that did not converge, each as "model on truth". They are scored like the others. */
    public List<String> unconverged() {
        return trials.stream()
                .filter(trial -> !trial.converged())
                .map(trial -> trial.model() + " on " + trial.truth())
                .toList();
    }

    /** A model's metrics over all variables, truths and repeats, with a share of the sites; 1 is all of them. */
    public Map<String, Double> overall(String model, double share) {
        return Tally.overall(pooled(trial -> trial.model().equals(model) && trial.share() == share)
                .values());
    }

    /** One row for each model, variable, network and metric. The last rows pool the models. */
    public Table scores() {
        Table.Builder table = Table.builder(SCORE_COLUMNS);
        for (String model : models()) {
            for (double share : shares()) {
                metrics(pooled(trial -> trial.model().equals(model) && trial.share() == share))
                        .forEach((variable, metrics) -> metrics.forEach(
                                (metric, value) -> table.add(model, variable, network(share), metric, value)));
            }
        }
        Tally.overall(pooled(trial -> trial.share() == 1).values())
                .forEach((metric, value) -> table.add(ALL, ALL, ALL, metric, value));
        return table.build();
    }

    /** One row for each model and network, as in table 2 of Weitzel et al. (2019). */
    public Table comparison() {
        Table.Builder table = Table.builder(COMPARISON_COLUMNS);
        for (String model : models()) {
            for (double share : shares()) {
                table.add(row(overall(model, share), model, network(share)));
            }
        }
        return table.build();
    }

    /** One row for each reconstruction and variable, and one for its variables together. */
    public Table experiments() {
        Table.Builder table = Table.builder(EXPERIMENT_COLUMNS);
        for (Trial trial : trials) {
            metrics(trial.tallies())
                    .forEach((variable, metrics) -> table.add(row(
                            metrics,
                            trial.model(),
                            variable,
                            network(trial.share()),
                            trial.sites(),
                            trial.truth(),
                            trial.repeat() + 1,
                            trial.converged() ? 1 : 0)));
        }
        return table.build();
    }

    /** For each variable V, the maps V_crps, V_bias and V_coverage_90 of each model, with the whole network. */
    public Fields maps() {
        return maps.fields(models());
    }

    private List<Double> shares() {
        return trials.stream().map(Trial::share).distinct().toList();
    }

    private static Object[] row(Map<String, Double> metrics, Object... labels) {
        return Stream.concat(Stream.of(labels), METRICS.stream().map(name -> metrics.getOrDefault(name, Double.NaN)))
                .toArray();
    }

    private Map<String, Tally> pooled(Predicate<Trial> which) {
        Map<String, Tally> pooled = new LinkedHashMap<>();
        trials.stream().filter(which).forEach(trial -> trial.tallies()
                .forEach((variable, tally) -> pooled.computeIfAbsent(variable, any -> new Tally(tally.unit()))
                        .add(tally)));
        return pooled;
    }

    private static Map<String, Map<String, Double>> metrics(Map<String, Tally> byVariable) {
        Map<String, Map<String, Double>> metrics = new LinkedHashMap<>();
        metrics.put(ALL, Tally.overall(byVariable.values()));
        byVariable.forEach((variable, tally) -> metrics.putIfAbsent(variable, tally.metrics()));
        return metrics;
    }

    private static String network(double share) {
        return share == 1 ? ALL : Text.percent(share);
    }
}
