package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.Text;
import org.paleofield.core.compare.Comparison;
import org.paleofield.core.compare.ComparisonSettings;
import org.paleofield.core.compare.DifferenceTables;
import org.paleofield.core.compare.PublishedFields;
import org.paleofield.core.compare.PublishedFields.Kind;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.Pairs;

/** Subtracts another reconstruction, or a published field, from a posterior. */
public final class CompareReconstructions {
    private static final Port<Posterior> FIRST =
            Port.of(PortType.POSTERIOR, "Posterior", "The first side: any reconstruction.");
    private static final Port<Posterior> SECOND =
            Port.optional(PortType.POSTERIOR, "Other posterior", "The second side, unless that is a published field.");
    private static final Port<Fields> PUBLISHED = Port.optional(
            PortType.FIELDS,
            "Published fields",
            "The second side as maps on any grid, with their standard errors if they have any.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Today's climate. Needed if one side holds anomalies and the other absolute values.");
    private static final Port<Table> SUMMARY = Port.of(
            PortType.TABLE,
            "Summary",
            "For each variable: the mean difference, its interval and probability, and the shares that differ credibly.");
    private static final Port<Table> SERIES = Port.of(
            PortType.TABLE,
            "Series",
            "The difference of each map's area mean, or of each value of a history, with its interval and probability.");
    private static final Port<Fields> MAPS = Port.of(
            PortType.FIELDS,
            "Maps",
            "The difference, its standard deviation, and the probability that the first side is higher. Empty for histories.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "Maps of the difference and its probability, and its course in time.");
    private static final Port<Posterior> DIFFERENCE =
            Port.of(PortType.POSTERIOR, "Difference", "Its draws, for Regional Index or Plot Map.");

    private static final Parameter<String> FIRST_NAME = Parameter.text(
                    "first_name", "Name of the first side", "the reconstruction")
            .help("As the figure and the summary call it.");
    private static final Parameter<String> SECOND_NAME = Parameter.text(
                    "second_name", "Name of the second side", "the other")
            .help("As the figure and the summary call it.");
    private static final Parameter<OptionalDouble> AGE = Parameter.optionalReal("age", "Age", -1e9, 1e9)
            .unit("years BP")
            .help(
                    "Compare only the nearest step, as is needed between a history and a single map. Empty: every step that both have.");
    private static final Parameter<Double> LEVEL = Parameter.real(
                    "level", "Credible from", ComparisonSettings.DEFAULT.level(), 0.51, 0.9999)
            .help("A difference is credible where its sign has at least this probability.")
            .advanced();
    private static final Parameter<List<String>> NAMES = Parameter.names("published_names", "Published names")
            .help("Such as mat=tas_anom: the published field of each variable V, where it is not called V or V_mean.")
            .onlyWith(PUBLISHED);
    private static final Parameter<List<String>> ERRORS = Parameter.names("published_errors", "Published errors")
            .help(
                    "Such as mat=tas_error: the field of its standard error, where that does not just add _sd or _se to the name.")
            .onlyWith(PUBLISHED);
    private static final Parameter<Kind> KIND = Parameter.choice(
                    "published_as",
                    "The published values are",
                    List.of(
                            Option.of(Kind.AUTOMATIC, "Told by their name and size"),
                            Option.of(Kind.ANOMALIES, "Anomalies"),
                            Option.of(Kind.ABSOLUTE, "Absolute values")))
            .help("A note says how they were read.")
            .onlyWith(PUBLISHED);
    private static final Parameter<Double> SHARED = Parameter.real(
                    "shared_error", "Shared part of their error", 1, 0, 1)
            .help(
                    "The share of the published error's variance that all cells have in common. It bears only on area means, whose intervals are widest at 1.")
            .onlyWith(PUBLISHED)
            .advanced();

    public static final Node NODE = Node.declare(
                    "compare-reconstructions", "Compare Reconstructions", Category.EVALUATE)
            .description("""
                    Shows where a reconstruction differs from another, or from a published field, and how surely.

                    Connect one second side. The difference is the first minus the second, with the errors of both, for \
                    the variables, places and steps that they share. Maps on different grids are averaged on the coarser one.

                    The two errors are taken as independent. Sides that share proxies or simulations agree more closely \
                    than that, so their agreement is no test of either.
                    """)
            .inputs(FIRST, SECOND, PUBLISHED, REFERENCE)
            .outputs(SUMMARY, SERIES, MAPS, FIGURE, DIFFERENCE)
            .section("Comparison", FIRST_NAME, SECOND_NAME, AGE, LEVEL, Parameter.SEED)
            .section("Published fields", NAMES, ERRORS, KIND, SHARED)
            .configures(configuration -> {
                Reporting.requireOne(configuration, SECOND, PUBLISHED);
                List.of(NAMES, ERRORS).forEach(pairs -> Pairs.of(pairs, configuration.get(pairs)));
                Reporting.announce(configuration, SUMMARY, DifferenceTables.SUMMARY);
                Reporting.announce(configuration, SERIES, DifferenceTables.SERIES);
            })
            .runs(CompareReconstructions::run);

    private CompareReconstructions() {}

    private static void run(Execution execution) {
        Comparison comparison = compare(execution);
        execution.output(DIFFERENCE, comparison.difference());
        Table summary = comparison.tables().summary();
        Table series = comparison.tables().series();
        Fields maps = comparison.tables().maps();
        Reporting.output(execution, SUMMARY, summary);
        Reporting.output(execution, SERIES, series);
        execution.output(MAPS, Caveats.on(maps, execution));
        String sides = execution.get(FIRST_NAME) + " minus " + execution.get(SECOND_NAME);
        execution.output(
                FIGURE, FigureOutput.image(execution, ComparisonFigure.of(sides, maps, series, execution.get(LEVEL))));
        for (int row = 0; row < summary.rowCount(); row++) {
            execution.summary(sentence(summary, row, sides));
        }
        execution.methods("The difference of " + sides
                + " was formed draw by draw, with the errors of one taken as independent of the other's."
                + (execution.optional(SECOND).isPresent()
                        ? ""
                        : " All cells of the published field shared " + Text.percent(execution.get(SHARED))
                                + " of their error variance."));
    }

    private static Comparison compare(Execution execution) {
        ComparisonSettings settings =
                ComparisonSettings.DEFAULT.withLevel(execution.get(LEVEL)).withSeed(execution.get(Parameter.SEED));
        settings = execution.optional(REFERENCE).map(settings::withReference).orElse(settings);
        if (execution.get(AGE).isPresent()) {
            settings = settings.withAge(execution.get(AGE).getAsDouble());
        }
        if (execution.optional(SECOND).isPresent()) {
            return Comparison.of(execution.input(FIRST), execution.input(SECOND), settings, execution.monitor());
        }
        PublishedFields published = PublishedFields.of(execution.input(PUBLISHED))
                .withNames(Pairs.of(NAMES, execution.get(NAMES)), Pairs.of(ERRORS, execution.get(ERRORS)))
                .withKind(execution.get(KIND))
                .withSharedError(execution.get(SHARED));
        return Comparison.of(execution.input(FIRST), published, settings, execution.monitor());
    }

    private static String sentence(Table summary, int row, String sides) {
        ToDoubleFunction<String> value = column -> summary.column(column).number(row);
        return "In " + summary.column("variable").text(row) + ", " + sides + " averages "
                + (Text.number(value.applyAsDouble("mean")) + " "
                                + Units.label(summary.column("unit").text(row)))
                        .strip()
                + " (90 % interval " + Text.number(value.applyAsDouble("q05")) + " to "
                + Text.number(value.applyAsDouble("q95"))
                + "). It is credibly positive in " + Text.percent(value.applyAsDouble("share_higher"))
                + " of what they share, and negative in "
                + Text.percent(value.applyAsDouble("share_lower")) + ".";
    }
}
