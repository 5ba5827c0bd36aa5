package org.paleofield.nodes.internal.reconstruct;

import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.CoreReconstruction;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.References;
import org.paleofield.nodes.internal.results.figure.CoreFigures;

/** The node Reconstruct Core. */
public final class ReconstructCore {
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE,
            "Fossil samples",
            "One core: a row for each sample, with depth_cm or age_bp, optionally age_sd, and a column for each taxon.");
    private static final Port<Table> AGE_MODELS = Port.optional(
            PortType.TABLE,
            "Age models",
            "An ensemble from Fit Age-Depth Model. It gives the samples their ages by depth, and the history their uncertainty.");
    private static final PortRow<TransferModel> MODELS = PortRow.of(
                    PortType.TRANSFER_MODEL,
                    "Transfer model",
                    "From Fit WA-PLS, Fit Modern Analogues or Fit Assemblage Likelihood.")
            .initially(3);
    private static final Port<Table> SAMPLES = Port.of(
            PortType.TABLE,
            "Reconstructions",
            "For each method, sample and variable: the value, its error and 90 % interval, and the distance from the nearest analogue.");
    private static final Port<Table> HISTORY = Port.of(
            PortType.TABLE,
            "History",
            "The same at equal steps of age, with the uncertainty of the ages. It has no rows if the core has no ages.");
    private static final Port<Table> TESTS = Port.of(
            PortType.TABLE,
            "Significance",
            "For WA-PLS and analogues: the share of the core's variance explained, that of random variables, and the p-value.");

    private static final Parameter<Integer> RANDOM_VARIABLES = Parameter.whole(
                    "random_variables", "Random variables", 999, 0, 100_000)
            .help("For the test of significance, which needs 19 or more to be passed. With 0 it is left out.");

    public static final Node NODE = Node.declare("reconstruct-core", "Reconstruct Core", Category.RECONSTRUCT)
            .description("""
                    Reconstructs one core by several transfer functions side by side, and says whether to believe them.

                    It needs no coordinates, ages or modern value. It checks the analogues, the calibrated range, the intervals of \
                    training samples like the core's, and whether each reconstruction explains more than random variables do.""")
            .cites(References.TELFORD_2011)
            .inputs(FOSSIL, AGE_MODELS)
            .inputRows(MODELS)
            .outputs(SAMPLES, HISTORY, TESTS, FigureOutput.IMAGE)
            .section("Significance", RANDOM_VARIABLES, Parameter.SEED)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(configuration -> {
                if (configuration.connected(MODELS).isEmpty()) {
                    throw new InputException(
                            "No transfer model is connected.", "Connect one or more, such as Fit WA-PLS.");
                }
                FigureOutput.check(configuration);
                configuration.announce(SAMPLES, CoreReconstruction.SAMPLES);
                configuration.announce(HISTORY, CoreReconstruction.HISTORY);
                configuration.announce(TESTS, CoreReconstruction.TESTS);
            })
            .runs(ReconstructCore::run);

    private ReconstructCore() {}

    private static void run(Execution execution) {
        CoreReconstruction core = CoreReconstruction.of(
                execution.input(FOSSIL),
                execution.all(MODELS),
                execution.optional(AGE_MODELS),
                execution.get(RANDOM_VARIABLES),
                execution.get(Parameter.SEED),
                execution.monitor());
        execution.output(SAMPLES, core.samples());
        execution.output(HISTORY, core.history());
        execution.output(TESTS, core.tests());
        execution.summary("Reconstructed "
                + Text.list(core.samples().column("variable").texts().stream()
                        .distinct()
                        .toList()) + " down the core by "
                + Text.list(core.samples().column("method").texts().stream()
                        .distinct()
                        .toList()) + ".");
        if (core.tests().rowCount() > 0) {
            execution.methods("WA-PLS and analogues were tested against " + execution.get(RANDOM_VARIABLES)
                    + " random variables.");
        }
        FigureOutput.deliver(execution, CoreFigures.histories(core));
    }
}
