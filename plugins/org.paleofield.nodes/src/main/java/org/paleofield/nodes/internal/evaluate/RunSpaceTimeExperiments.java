package org.paleofield.nodes.internal.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.ScoreSettings;
import org.paleofield.core.score.Verification;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Remarks;
import org.paleofield.nodes.internal.common.SpaceTimeParameters;

/** The node Run Space-Time Experiments. */
public final class RunSpaceTimeExperiments {

    private static final String ALL = "all";
    private static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("model"),
            ColumnSpec.text("configuration"),
            ColumnSpec.text("repeat"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    private static final Port<Fields> TRUTH = Port.of(PortType.FIELDS, "Truth", "A transient simulation: maps by age.");
    private static final Port<Table> SITES =
            Port.optional(PortType.TABLE, "Sites", "lat and lon. Otherwise a third of the cells is chosen at random.");
    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE,
            "Scores",
            "The metrics of each configuration and repeat, with their means over the repeats and over all.");

    private static final Parameter<String> VARIABLE =
            Parameter.name("variable", "Variable", TRUTH).help("Leave empty if the truth has only one.");
    private static final Parameter<List<String>> STEPS = Parameter.names("steps", "Steps")
            .byDefault(List.of("500", "200"))
            .unit("years")
            .help("Each is tried with each level of noise.");
    private static final Parameter<List<String>> NOISE = Parameter.names("noise", "Noise")
            .byDefault(List.of("1", "2"))
            .unit("the variable's unit")
            .help("Standard deviations of the pseudo-proxies' errors.");
    private static final Parameter<Integer> REPEATS = Parameter.whole("repeats", "Repeats", 1, 1, 1000)
            .help("Experiments for each configuration, each with its own network, noise and anchors.");

    public static final Node NODE = Node.declare(
                    "run-space-time-experiments", "Run Space-Time Experiments", Category.EVALUATE)
            .description("""
                    Measures how well the space-time model recovers a known history from pseudo-proxies.

                    The truth is averaged over each step and sampled with white noise, at a random subset of the sites that \
                    grows towards the present. The anchors' members are the truth plus errors. The model runs as published, \
                    but with the range's prior scaled to the grid. The defaults are the four configurations of table 4.1 of \
                    the thesis.""")
            .cites(Citation.WEITZEL_THESIS)
            .inputs(TRUTH, SITES)
            .outputs(SCORES)
            .section("Experiments", VARIABLE, STEPS, NOISE, REPEATS)
            .section(
                    "Model",
                    SpaceTimeParameters.QUICK,
                    SpaceTimeParameters.SCALE,
                    SpaceTimeParameters.OLDEST_SD,
                    SpaceTimeParameters.YOUNGEST_SD)
            .section("Sampler", SpaceTimeParameters.SAMPLER.all())
            .experiments(STEPS, NOISE, REPEATS)
            .configures(configuration -> {
                Stream.of(STEPS, NOISE).forEach(list -> numbers(list, configuration.get(list)));
                configuration.announce(SCORES, COLUMNS);
            })
            .runs(RunSpaceTimeExperiments::run);

    private record Trial(double step, double sd, int repeat) {
        String configuration() {
            return Text.number(step) + " years, noise " + Text.number(sd);
        }
    }

    private RunSpaceTimeExperiments() {}

    private static List<Double> numbers(Parameter<List<String>> list, List<String> texts) {
        Parameter<Double> one = Parameter.real(list.key(), list.label(), 1, 1e-3, 1e9);
        return (texts.isEmpty() ? List.of("") : texts)
                .stream().map(one::parse).distinct().toList();
    }

    private static void run(Execution execution) {
        boolean quick = execution.get(SpaceTimeParameters.QUICK);
        String model = "Space-Time BHM" + (quick ? " (quick mode: approximate)" : "");
        List<Double> steps = numbers(STEPS, execution.get(STEPS));
        List<Double> noise = numbers(NOISE, execution.get(NOISE));
        int repeats = execution.get(REPEATS);
        List<Trial> plan = steps.stream()
                .flatMap(step -> noise.stream().flatMap(sd -> IntStream.rangeClosed(1, repeats)
                        .mapToObj(repeat -> new Trial(step, sd, repeat))))
                .toList();
        List<Map<String, Double>> done = execution.ledger().share(plan.size(), own -> IntStream.range(0, own.size())
                .mapToObj(i -> metrics(
                        execution,
                        plan.get(own.get(i)),
                        execution.monitor().part((double) i / own.size(), (i + 1.0) / own.size())))
                .toList());
        Table.Builder table = Table.builder(COLUMNS);
        for (int first = 0; first < plan.size(); first += repeats) {
            String name = plan.get(first).configuration();
            for (int i = first; i < first + repeats; i++) {
                String number = Integer.toString(plan.get(i).repeat());
                done.get(i).forEach((metric, value) -> table.add(model, name, number, metric, value));
            }
            Map<String, Double> mean = mean(done.subList(first, first + repeats));
            mean.forEach((metric, value) -> table.add(model, name, ALL, metric, value));
            execution.summary(
                    model + ", " + name + ": RMSE " + Text.number(mean.getOrDefault("rmse", Double.NaN)) + ", CRPS "
                            + Text.number(mean.getOrDefault("crps", Double.NaN)) + "; 90 % intervals cover "
                            + Text.percent(mean.getOrDefault("coverage_90", Double.NaN)) + ".");
        }
        mean(done).forEach((metric, value) -> table.add(quick ? model : ALL, ALL, ALL, metric, value));
        execution.methods("Pseudo-proxy experiments followed section 4.3 of " + Citation.WEITZEL_THESIS.label()
                + ", with " + Text.count(repeats, "repeat", "repeats")
                + " of each configuration, and were scored by area over all cells and steps.");
        execution.output(SCORES, table.build());
    }

    private static Map<String, Double> metrics(Execution execution, Trial trial, Monitor monitor) {
        // The configuration's name is rounded, so it would not tell all experiments apart.
        String name = "steps of " + trial.step() + " years, noise " + trial.sd() + ", repeat " + trial.repeat();
        Parts result = Remarks.obtain(execution.ledger(), name, monitor, own -> experiment(execution, trial, own));
        if (!result.flag("converged")) {
            execution.notConverged(
                    "Repeat " + trial.repeat() + " with " + trial.configuration() + " has not converged.");
        }
        Map<String, Double> metrics = new LinkedHashMap<>();
        for (String metric : result.texts("metrics")) {
            metrics.put(metric, result.numbers("values")[metrics.size()]);
        }
        return metrics;
    }

    private static Parts experiment(Execution execution, Trial trial, Monitor monitor) {
        SpaceTimeSettings.Anchors published = SpaceTimeSettings.PUBLISHED.anchors();
        var settings = new SpaceTimeSettings(
                new SpaceTimeSettings.Extent(execution.get(VARIABLE), trial.step(), 0, trial.step(), 1),
                SpaceTimeSettings.PUBLISHED.errors(),
                new SpaceTimeSettings.Evolution(
                        OptionalDouble.empty(),
                        SpaceTimeSettings.DEFAULT.evolution().rangeShape(),
                        execution.get(SpaceTimeParameters.SCALE)),
                new SpaceTimeSettings.Anchors(
                        execution.get(SpaceTimeParameters.OLDEST_SD),
                        execution.get(SpaceTimeParameters.YOUNGEST_SD),
                        published.range(),
                        published.anisotropy(),
                        0),
                execution.get(SpaceTimeParameters.QUICK),
                SpaceTimeParameters.SAMPLER.read(execution));
        long seed = RandomStream.of(settings.sampler().seed())
                .child(trial.configuration())
                .child(trial.repeat())
                .nextSeed();
        var experiment = SpaceTimeExperiment.of(
                execution.input(TRUTH), execution.optional(SITES), settings, trial.sd(), seed, monitor);
        // The anchors are given large errors on purpose.
        Posterior posterior = experiment.solve(monitor.without(Check.PRIOR_CONFLICT));
        Map<String, Double> metrics = Verification.of(
                        posterior, experiment.truth(), ScoreSettings.DEFAULT.withSeed(seed), monitor.quiet())
                .overall();
        return Parts.of("space-time-experiment", 1)
                .with("converged", posterior.convergence().converged())
                .withTexts("metrics", List.copyOf(metrics.keySet()))
                .with(
                        "values",
                        metrics.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    private static Map<String, Double> mean(List<Map<String, Double>> results) {
        return results.stream()
                .flatMap(metrics -> metrics.entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, LinkedHashMap::new, Collectors.averagingDouble(Map.Entry::getValue)));
    }
}
