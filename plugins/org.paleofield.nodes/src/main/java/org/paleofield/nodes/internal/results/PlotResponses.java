package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.AssemblageFigures;
import org.paleofield.nodes.internal.results.figure.ResponseFigure;

/** Draws fitted response functions. */
public final class PlotResponses {
    private static final Port<TransferModel> MODEL = Port.of(
            PortType.TRANSFER_MODEL, "Response functions", "From Fit Response Functions or Fit Assemblage Likelihood.");
    private static final Parameter<List<String>> TAXA = Parameter.names("taxa", "Taxa")
            .help("A panel for each. Leave empty for those whose presence varies most with climate.")
            .offers(context -> context.value(MODEL).map(TransferModel::taxa).orElse(List.of()));
    private static final Parameter<Integer> MOST_PANELS = Parameter.whole("most_panels", "Most panels", 12, 1, 60)
            .help("How many taxa are drawn if none is named.")
            .advanced();

    public static final Node NODE = Node.declare("plot-responses", "Plot Responses", Category.RESULTS)
            .description("""
                    Draws how likely each taxon is to be present, as a curve or a surface over climate.

                    With one climate variable, the share of the modern samples that hold the taxon is drawn beside the \
                    curve. With more, the surface covers the first two, where there are modern samples. For an \
                    assemblage likelihood it draws each taxon's mean share instead.""")
            .inputs(MODEL)
            .outputs(FigureOutput.IMAGE)
            .section("What to draw", TAXA, MOST_PANELS)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(FigureOutput::check)
            .runs(PlotResponses::run);

    private PlotResponses() {}

    private static void run(Execution execution) {
        TransferModel model = execution.input(MODEL);
        if (model instanceof AssemblageLikelihood likelihood) {
            FigureOutput.deliver(
                    execution, AssemblageFigures.shares(likelihood, execution.get(TAXA), execution.get(MOST_PANELS)));
            return;
        }
        if (!(model instanceof ResponseFunctions functions)) {
            throw new InputException(
                    model.method() + " has no response functions to draw.",
                    "Connect the output of Fit Response Functions.");
        }
        FigureOutput.deliver(execution, ResponseFigure.of(functions, execution.get(TAXA), execution.get(MOST_PANELS)));
    }
}
