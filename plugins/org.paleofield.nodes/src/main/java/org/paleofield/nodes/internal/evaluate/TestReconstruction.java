package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.References;

/** The node Test Reconstruction. */
public final class TestReconstruction {
    private static final double LEVEL = 0.05;

    private static final Port<TransferModel> MODEL =
            Port.of(PortType.TRANSFER_MODEL, "Transfer model", "From Fit WA-PLS or Fit Modern Analogues.");
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE, "Fossil samples", "One row for each sample, with its site and a column for each taxon.");
    private static final Port<Table> SIGNIFICANCE = Port.of(
            PortType.TABLE,
            "Significance",
            "For each site and variable: the share of variance explained, the share that 95 % of random variables stay below, and the p-value.");
    private static final Port<Table> ANALOGUES = Port.of(
            PortType.TABLE,
            "Analogue quality",
            "For each sample: the nearest training sample, its squared chord distance, and the limit for a close analogue.");

    private static final Parameter<Integer> RANDOM_VARIABLES = Parameter.whole(
                    "random_variables", "Random variables", 999, 19, 100_000)
            .help("The smallest possible p-value is one over this number plus one.");
    private static final ColumnChoices COLUMNS = new ColumnChoices(FOSSIL, "", Role.SITE, Role.SAMPLE, Role.AGE);

    public static final Node NODE = Node.declare("test-reconstruction", "Test Reconstruction", Category.EVALUATE)
            .description("""
                    Tests whether each core's reconstruction explains more of its assemblages than those of random variables do.

                    The transfer function is fitted again to variables drawn at random for the training samples. They have no \
                    spatial pattern, so the test is lenient where the real variable has a strong one. A core whose climate \
                    hardly changed can fail it with a sound reconstruction. The node also lists how near each sample's best \
                    modern analogue is.""")
            .cites(References.TELFORD_2011)
            .inputs(MODEL, FOSSIL)
            .outputs(SIGNIFICANCE, ANALOGUES)
            .parameters(RANDOM_VARIABLES, Parameter.SEED)
            .parameters(COLUMNS.all())
            .configures(configuration -> {
                configuration.announce(SIGNIFICANCE, AbundanceModel.SIGNIFICANCE);
                configuration.announce(ANALOGUES, AbundanceModel.ANALOGUES);
            })
            .runs(TestReconstruction::run);

    private TestReconstruction() {}

    private static void run(Execution execution) {
        TransferModel given = execution.input(MODEL);
        if (!(given instanceof AbundanceModel model)) {
            throw new InputException(
                    "The test cannot refit '" + given.method() + "' to random variables.",
                    "Connect Fit WA-PLS or Fit Modern Analogues.");
        }
        Table fossil = COLUMNS.table(execution);
        int count = execution.get(RANDOM_VARIABLES);
        Table tests = model.significance(fossil, count, execution.get(Parameter.SEED), execution.monitor());
        execution.output(SIGNIFICANCE, tests);
        execution.output(ANALOGUES, model.analogues(fossil, execution.monitor().quiet()));
        List<String> failed = IntStream.range(0, tests.rowCount())
                .filter(row -> tests.column("p_value").number(row) > LEVEL)
                .mapToObj(row -> tests.column("variable").text(row) + " at "
                        + tests.column("site").text(row) + " (p = "
                        + Text.number(tests.column("p_value").number(row)) + ")")
                .toList();
        execution.summary(model.method() + ": " + (tests.rowCount() - failed.size()) + " of " + tests.rowCount()
                + " reconstructions beat random variables at the 5 % level"
                + (failed.isEmpty() ? "." : "; not " + Text.list(failed) + "."));
        execution.methods("Each reconstruction was tested against those of " + count + " random variables.");
    }
}
