package org.paleofield.nodes.internal.results;

import java.util.OptionalDouble;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.Stack;
import org.paleofield.core.history.StackSettings;
import org.paleofield.core.regional.Box;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.MarineFigures;

/** The node Stack Records. */
public final class StackRecords {
    private static final StackSettings DEFAULT = StackSettings.DEFAULT;

    private static final Port<Table> VALUES = Port.of(
            PortType.TABLE,
            "Records",
            "Values of one variable: site, lat, lon, age_bp and value, and optionally sd, age_sd, and record if a site has several.");
    private static final Port<Table> AGE_MODELS = Port.optional(
            PortType.TABLE, "Age models", "Ensembles from Fit Age-Depth Model, for some or all of the sites.");
    private static final Port<Table> STACK = Port.of(
            PortType.TABLE,
            "Stack",
            "The mean change at each step, with its uncertainty and the number of records. It has no rows if no record has two ages.");

    private static final Parameter<Double> SOUTH = edge("south", "South", -90, 90);
    private static final Parameter<Double> NORTH = edge("north", "North", 90, 90);
    private static final Parameter<Double> WEST = edge("west", "West", -180, 360);
    private static final Parameter<Double> EAST = edge("east", "East", 180, 360);
    private static final Parameter<OptionalDouble> YOUNGEST =
            age("youngest", "Youngest step", "Leave empty to begin where a fifth of the records have begun.");
    private static final Parameter<OptionalDouble> OLDEST =
            age("oldest", "Oldest step", "Leave empty to end where a fifth of the records are left.");
    private static final Parameter<OptionalDouble> STEP = Parameter.optionalReal("step", "Step", 1, 1e7)
            .unit("years")
            .help("Leave empty to follow the records' resolution.");
    private static final Parameter<OptionalDouble> REFERENCE_FROM = age(
            "reference_from",
            "Reference period from",
            "The younger end of the period whose mean is zero. Leave both ends empty for the youngest tenth of the stack.");
    private static final Parameter<OptionalDouble> REFERENCE_TO =
            age("reference_to", "Reference period to", "Its older end.");
    private static final Parameter<Double> GAP = Parameter.real(
                    "longest_gap", "Longest gap", DEFAULT.longestGap(), 0, 1e7)
            .unit("years")
            .help("A record is not interpolated between samples further apart than this.")
            .advanced();
    private static final Parameter<Double> AGE_ERROR = Parameter.real(
                    "age_error", "Assumed error of age", DEFAULT.ageError(), 0, 0.5)
            .help("As a share of the age, for samples with neither age models nor age_sd.")
            .advanced();
    private static final Parameter<Double> PERSISTENCE = Parameter.real(
                    "persistence", "Persistence of errors", DEFAULT.persistence(), 0, 1e7)
            .unit("years")
            .help("Over this time a record's own errors stay alike, so that close samples do not average them away.")
            .advanced();
    private static final Parameter<Integer> DRAWS = Parameter.whole("draws", "Draws", DEFAULT.draws(), 20, 100_000)
            .help("Each has other ages, errors and weights.")
            .advanced();

    public static final Node NODE = Node.declare("stack-records", "Stack Records", Category.RESULTS)
            .description("""
                    Averages records of unequal resolution and span into one regional or global history of change.

                    Each record keeps its own level, so the mean does not jump where one ends. Records of one 5-degree cell count as \
                    one, and bands of 30 degrees of latitude count by their area. Noisy records count less. The uncertainty holds that of the ages, the values, \
                    shared calibrations, and the choice of sites. It cannot hold a bias of the whole network, such as having no land.""")
            .inputs(VALUES, AGE_MODELS)
            .outputs(STACK, FigureOutput.IMAGE)
            .section("Time", YOUNGEST, OLDEST, STEP, REFERENCE_FROM, REFERENCE_TO)
            .section("Region", SOUTH, NORTH, WEST, EAST)
            .section("Figure", FigureOutput.PARAMETERS)
            .section("Uncertainty", GAP, AGE_ERROR, PERSISTENCE, DRAWS, Parameter.SEED)
            .configures(configuration -> {
                FigureOutput.check(configuration);
                configuration.outline(VALUES).columns().ifPresent(Stack::requireColumns);
                configuration.announce(STACK, Stack.TABLE);
            })
            .runs(StackRecords::run);

    private StackRecords() {}

    private static Parameter<Double> edge(String key, String label, double value, double most) {
        return Parameter.real(key, label + " edge", value, -most, most)
                .unit("degrees")
                .help("Only records within the four edges are used.");
    }

    private static Parameter<OptionalDouble> age(String key, String label, String help) {
        return Parameter.optionalReal(key, label, -1000, 1e9).unit("years BP").help(help);
    }

    private static void run(Execution execution) {
        var settings = new StackSettings(
                new Box(execution.get(SOUTH), execution.get(NORTH), execution.get(WEST), execution.get(EAST)),
                execution.get(YOUNGEST),
                execution.get(OLDEST),
                execution.get(STEP),
                execution.get(REFERENCE_FROM),
                execution.get(REFERENCE_TO),
                execution.get(GAP),
                execution.get(AGE_ERROR),
                execution.get(PERSISTENCE),
                execution.get(DRAWS),
                execution.get(Parameter.SEED));
        Stack stack = Stack.of(execution.input(VALUES), execution.optional(AGE_MODELS), settings, execution.monitor());
        execution.output(STACK, stack.table());
        if (stack.records() > 0) {
            execution.summary("Stacked " + Text.count(stack.records(), "record", "records") + " in "
                    + stack.table().rowCount() + " steps.");
            double[] ages = stack.table().column("age_bp").numbers();
            execution.methods("Records were aligned by least squares and averaged by area in bands of latitude, in "
                    + settings.draws() + " draws of their ages, errors and weights. The stack has "
                    + Text.count(ages.length, "step", "steps") + " from " + Text.number(ages[0]) + " to "
                    + Text.number(ages[ages.length - 1]) + " years BP, and a mean of zero from "
                    + Text.number(stack.referenceFrom()) + " to " + Text.number(stack.referenceTo()) + " years BP.");
        }
        FigureOutput.deliver(execution, MarineFigures.stack(stack));
    }
}
