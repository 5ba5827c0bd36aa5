package org.paleofield.nodes.internal.prepare;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prepare.Anomalies;
import org.paleofield.core.prepare.Anomalies.Operation;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** Converts fields between absolute values and anomalies. */
public final class ComputeAnomalies {
    private static final Port<Fields> INPUT =
            Port.of(PortType.FIELDS, "Fields", "Absolute values, or the anomalies to add.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Absolute values on the same grid, such as control runs or an observed climatology.");
    private static final Port<Fields> OUTPUT = Port.of(PortType.FIELDS, "Fields", "Anomalies, or absolute values.");
    private static final Parameter<Operation> OPERATION = Parameter.choice(
                    "operation",
                    "Operation",
                    List.of(
                            Option.of(Operation.DIFFERENCE, "Subtract the reference"),
                            Option.of(Operation.RATIO, "Divide by the reference"),
                            Option.of(Operation.ADD, "Add anomalies to the reference")))
            .help("Adding multiplies those variables that this node made as ratios.");
    private static final Parameter<List<String>> VARIABLES =
            Parameter.names("variables", "Variables", INPUT).help("Leave empty for all.");
    private static final Parameter<List<String>> RATIOS = Parameter.names("ratio_variables", "Ratio variables", INPUT)
            .help("Variables that are divided or multiplied instead, as precipitation often is.");
    private static final Parameter<OptionalDouble> FROM = Parameter.optionalReal(
                    "baseline_from", "Baseline from", -1e8, 1e8)
            .help(
                    "The first year, or the youngest age BP, of the reference's mean. Leave empty to start with the data.");
    private static final Parameter<OptionalDouble> TO = Parameter.optionalReal("baseline_to", "Baseline to", -1e8, 1e8)
            .help("The last year, or the oldest age. Leave empty to end with the data.");

    public static final Node NODE = Node.declare("compute-anomalies", "Compute Anomalies", Category.PREPARE)
            .description("""
                    Takes fields to differences from a reference or ratios to it, or adds such anomalies to a reference.

                    Variables are paired by name, and so are members: each simulation is compared with its own control \
                    run. A reference that has no members serves them all. Units are converted.

                    A reference with a time or age axis is first averaged over the baseline, month by month if the \
                    fields are monthly. Without a reference, the fields are compared with their own baseline.
                    """)
            .inputs(INPUT, REFERENCE)
            .outputs(OUTPUT)
            .parameters(OPERATION, VARIABLES, RATIOS, FROM, TO)
            .runs(ComputeAnomalies::run);

    private ComputeAnomalies() {}

    private static void run(Execution execution) {
        Fields given = execution.input(INPUT);
        List<String> chosen = execution.get(VARIABLES);
        var anomalies = new Anomalies(
                execution.get(OPERATION),
                execution.get(RATIOS),
                execution.get(FROM).orElse(Double.NEGATIVE_INFINITY),
                execution.get(TO).orElse(Double.POSITIVE_INFINITY));
        Fields fields = anomalies.apply(
                chosen.isEmpty() ? given : given.only(chosen), execution.optional(REFERENCE), execution.monitor());
        String names = String.join(", ", fields.names());
        String ratios = anomalies.ratioVariables().isEmpty()
                ? "."
                : " (ratios for " + String.join(", ", anomalies.ratioVariables()) + ").";
        execution.methods(
                switch (anomalies.operation()) {
                    case DIFFERENCE -> "Anomalies of " + names + " were taken as differences from a reference" + ratios;
                    case RATIO -> "Anomalies of " + names + " were taken as ratios to a reference.";
                    case ADD -> "Anomalies of " + names + " were applied to a reference climate" + ratios;
                });
        execution.output(OUTPUT, fields);
    }
}
