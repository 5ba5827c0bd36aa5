package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Diagnostics;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.ChainFigure;

/** Shows whether a sampler has converged. */
public final class DiagnoseChains {
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "The result of any reconstruction.");
    private static final Port<Table> DIAGNOSTICS = Port.of(
            PortType.TABLE,
            "Diagnostics",
            "A row for each value: kind, quantity, mean, sd, rhat, ess_bulk and ess_tail.");
    private static final Parameter<Integer> TRACES = Parameter.whole("traces", "Traces", 4, 1, 12)
            .help("How many of the worst values get a trace and a rank plot.");
    private static final Parameter<List<String>> QUANTITIES = Parameter.names("quantities", "Quantities")
            .help("The variables or parameters from which those values are taken. Leave empty for all.")
            .advanced()
            .offers(context -> context.value(POSTERIOR).stream()
                    .flatMap(posterior -> posterior.layout().quantities().stream())
                    .map(Quantity::name)
                    .toList());

    public static final Node NODE = Node.declare("diagnose-chains", "Diagnose Chains", Category.EVALUATE)
            .description("""
                    Tells whether a run has converged, with R-hat and effective sample sizes for every value, and traces of the worst.

                    A run has converged if 99 % of the reconstructed values have R-hat at most 1.01 and bulk and tail effective \
                    sample sizes of at least 400, none has R-hat above 1.05, and every other parameter has R-hat at most \
                    1.05 and a bulk effective sample size of at least 100.""")
            .cites(Citation.VEHTARI_2021)
            .inputs(POSTERIOR)
            .outputs(DIAGNOSTICS, FigureOutput.IMAGE)
            .section("What to draw", TRACES, QUANTITIES)
            .section("Figure", FigureOutput.PARAMETERS)
            .configures(configuration -> {
                FigureOutput.check(configuration);
                configuration.announce(DIAGNOSTICS, Diagnostics.COLUMNS);
            })
            .runs(DiagnoseChains::run);

    private DiagnoseChains() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        execution.output(DIAGNOSTICS, posterior.diagnostics().table());
        FigureOutput.deliver(execution, ChainFigure.of(posterior, execution.get(QUANTITIES), execution.get(TRACES)));
        execution.summary(posterior.convergence().explanation());
        // An optimiser's verdict does not come from the chains' statistics.
        if (posterior.convergence().equals(posterior.diagnostics().convergence())) {
            execution.methods(
                    "Convergence was judged by rank-normalised split R-hat and effective sample size (Vehtari et al. 2021), on "
                            + Text.count(posterior.draws().chains(), "chain", "chains") + " of "
                            + posterior.draws().perChain() + " kept draws.");
        }
    }
}
