package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.ParameterFigure;

/** Draws the posterior of a model's parameters. */
public final class PlotParameters {
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "The result of any reconstruction.");
    private static final Parameter<List<String>> QUANTITIES = Parameter.names("quantities", "Parameters")
            .help("Names, or their beginnings: member_weight draws every set of weights. Leave empty for all.")
            .offers(context -> context.value(POSTERIOR).stream()
                    .flatMap(posterior -> ParameterFigure.drawable(posterior).stream())
                    .map(Quantity::name)
                    .toList());

    public static final Node NODE = Node.declare("plot-parameters", "Plot Parameters", Category.RESULTS)
            .description("""
                    Draws the weights of the ensemble members and a model's other parameters.

                    A single number gets a histogram of its draws. A parameter with one axis, such as members or ages, gets \
                    the mean and the 90 % interval at each position.""")
            .inputs(POSTERIOR)
            .outputs(FigureOutput.IMAGE)
            .section("What to draw", QUANTITIES)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(FigureOutput::check)
            .runs(PlotParameters::run);

    private PlotParameters() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        List<String> wanted = execution.get(QUANTITIES);
        List<Quantity> all = ParameterFigure.drawable(posterior);
        List<Quantity> chosen = all.stream()
                .filter(quantity -> wanted.isEmpty()
                        || wanted.stream()
                                .anyMatch(name -> Text.key(quantity.name()).startsWith(Text.key(name))))
                .toList();
        if (chosen.isEmpty() && !all.isEmpty()) {
            throw new InputException(
                    "The posterior has no parameter " + Text.list(wanted) + ".",
                    "In the setting 'quantities', choose from: "
                            + Text.list(all.stream().map(Quantity::name).toList()) + ".");
        }
        FigureOutput.deliver(execution, ParameterFigure.of(posterior, chosen));
    }
}
