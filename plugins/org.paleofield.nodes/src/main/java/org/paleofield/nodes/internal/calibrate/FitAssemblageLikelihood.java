package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.AssemblageFigures;

/** The node Fit Assemblage Likelihood. */
public final class FitAssemblageLikelihood {
    private static final Port<Table> MODERN = Port.of(
            PortType.TABLE,
            "Modern samples",
            "One row for each sample: a column for each climate variable, a column for each taxon with counts or percentages,"
                    + " and if known lat, lon and elevation.");
    private static final Port<TransferModel> MODEL = Port.of(
            PortType.TRANSFER_MODEL,
            "Transfer model",
            "For Reconstruct Locally, Run Spatial BHM, Run Space-Time BHM, Run 3D-Var and Test Known Change.");
    private static final Port<Table> VALIDATION = Port.of(
            PortType.TABLE,
            "Validation",
            "The errors and the coverage of modern samples reconstructed without their block, beside those of the training mean.");
    private static final Port<Table> PREDICTIONS = Port.of(
            PortType.TABLE,
            "Predictions",
            "Each training sample as the transfer function predicted it without its block, and the unbiased estimate made from that.");

    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Climate variables", MODERN)
            .help(
                    "One to three columns. Leave empty to use those with a climate variable's name, such as mtwa and mtco.");
    private static final Parameter<Double> BLOCK_SIZE = Parameter.real(
                    "block_size", "Validation blocks", AssemblageSettings.DEFAULT.blockDegrees(), 0, 90)
            .unit("degrees")
            .help(
                    "Modern samples in a block of this size are held out together, since neighbours would flatter the skill."
                            + " With 0, or without coordinates, sites are held out.")
            .advanced();
    private static final Parameter<Integer> FOLDS = Parameter.whole(
                    "folds", "Validation folds", AssemblageSettings.DEFAULT.folds(), 2, 100)
            .help("Into how many groups the blocks are dealt.")
            .advanced();
    private static final AssemblageFitting FITTING = new AssemblageFitting(Optional.empty());
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(MODERN, "", Role.SITE, Role.SAMPLE, Role.LAT, Role.LON);

    public static final Node NODE = Node.declare(
                    "fit-assemblage-likelihood", "Fit Assemblage Likelihood", Category.CALIBRATE)
            .description("""
                    Learns what a whole assemblage of pollen, diatoms or foraminifera says about the climate, and how far to trust it.

                    Every transfer function pulls its estimates towards the mean of the training set, and so understates a change of \
                    climate. This node predicts each modern sample without its neighbours, regresses the predictions on the true \
                    climate, and undoes the pull. It also measures which part of the error a site or a region shares, so that a map \
                    of many samples is not too confident. Use it wherever the fossil samples are counts or percentages.""")
            .inputs(MODERN)
            .outputs(MODEL, VALIDATION, FigureOutput.IMAGE, PREDICTIONS)
            .section("Model", VARIABLES)
            .section("Model", FITTING.parameters())
            .section("Validation", BLOCK_SIZE, FOLDS, Parameter.SEED)
            .section("Columns", COLUMNS.all())
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(FitAssemblageLikelihood::configure)
            .runs(FitAssemblageLikelihood::run);

    private FitAssemblageLikelihood() {}

    private static void configure(Configuration configuration) {
        FITTING.check(configuration);
        FigureOutput.check(configuration);
        COLUMNS.spec(configuration)
                .ifPresent(modern -> configuration.announce(
                        MODEL,
                        Outline.ofVariables(ResponseFunctions.variablesOf(modern, configuration.get(VARIABLES)))));
        configuration.announce(VALIDATION, ResponseFunctions.VALIDATION);
        configuration.announce(PREDICTIONS, AssemblageLikelihood.PREDICTIONS);
    }

    private static void run(Execution execution) {
        AssemblageLikelihood model = FITTING.fit(
                execution,
                COLUMNS.table(execution),
                execution.get(VARIABLES),
                execution.get(BLOCK_SIZE),
                execution.get(FOLDS));
        execution.output(MODEL, model);
        execution.output(VALIDATION, model.validation());
        execution.output(PREDICTIONS, model.predictions());
        FigureOutput.deliver(execution, AssemblageFigures.calibration(model));
    }
}
