package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.StratigraphyFigure;

/** The node Plot Stratigraphy. */
public final class PlotStratigraphy {
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE,
            "Fossil samples",
            "One core: a row for each sample, with depth_cm or age_bp and a column for each taxon.");
    private static final Port<Table> VALUES = Port.optional(
            PortType.TABLE,
            "Reconstructions",
            "From Reconstruct Core, to draw beside the taxa with the quality of the analogues.");

    private static final Parameter<List<String>> TAXA = Parameter.names("taxa", "Taxa", FOSSIL)
            .help(
                    "In the order in which to draw them. Leave empty for the most abundant, with those of the bottom of the core first.");
    private static final Parameter<Integer> MOST =
            Parameter.whole("most_taxa", "Most taxa", 16, 1, 40).help("How many to draw if none are named.");
    private static final Parameter<Boolean> BY_AGE = Parameter.flag("by_age", "Draw against age", false)
            .help("Otherwise against depth, if the samples have depths.");

    public static final Node NODE = Node.declare("plot-stratigraphy", "Plot Stratigraphy", Category.RESULTS)
            .description("""
                    Draws the stratigraphic diagram of a core, with the reconstruction beside the taxa.

                    The taxa are percentages of the sum of all taxa, on one scale.""")
            .inputs(FOSSIL, VALUES)
            .outputs(FigureOutput.IMAGE)
            .section("Diagram", TAXA, MOST, BY_AGE)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(FigureOutput::check)
            .runs(execution -> FigureOutput.deliver(
                    execution,
                    StratigraphyFigure.of(
                            execution.input(FOSSIL),
                            execution.optional(VALUES),
                            execution.get(TAXA),
                            execution.get(MOST),
                            execution.get(BY_AGE),
                            execution.monitor())));

    private PlotStratigraphy() {}
}
