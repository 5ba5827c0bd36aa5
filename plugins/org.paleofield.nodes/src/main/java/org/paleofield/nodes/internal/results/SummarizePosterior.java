package org.paleofield.nodes.internal.results;

import java.util.Optional;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.summary.SummaryMaps;
import org.paleofield.core.summary.SummaryTable;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The node Summarize Posterior. */
public final class SummarizePosterior {
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "A reconstruction on a grid.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "A climate to compare with, such as today's, on the same grid and with the same variable names.");
    private static final Port<Fields> MAPS = Port.of(
            PortType.FIELDS,
            "Maps",
            "For each variable V: V_mean, V_sd, V_q05, V_q25, V_q50, V_q75, V_q95, V_width_90 and V_width_reduction (the share of the"
                    + " prior's interval that the data removed). With a reference also V_anomaly, V_exceedance and V_significant.");
    private static final Port<Table> SUMMARY = Port.of(
            PortType.TABLE,
            "Summary",
            "Area means, homogeneity and the model's parameters, such as the member weights, each with a 90 % interval.");

    private static final Parameter<Double> LEVEL = Parameter.real("significance", "Significance level", 0.95, 0.5, 1)
            .unit("probability")
            .help(
                    "A change is marked as significant where the climate lies on one side of the reference with more than this probability.");

    /** More area means than this are read better from the table. */
    private static final int MOST_SENTENCES = 8;

    public static final Node NODE = Node.declare("summarize-posterior", "Summarize Posterior", Category.RESULTS)
            .description("""
                    Turns the draws of a reconstruction into maps of its mean, its uncertainty and its change from a reference.

                    Area means are computed draw by draw, so their intervals allow for the correlation between cells. \
                    Homogeneity is the mean absolute difference between neighbouring cells, and the gradient energy is half \
                    their mean squared gradient: a reconstruction much smoother or rougher than the simulations is suspect.""")
            .cites(Citation.WEITZEL_2019)
            .inputs(POSTERIOR, REFERENCE)
            .outputs(MAPS, SUMMARY)
            .parameters(LEVEL)
            .configures(configuration -> configuration.announce(SUMMARY, SummaryTable.COLUMNS))
            .runs(SummarizePosterior::run);

    private SummarizePosterior() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        Optional<Fields> reference = execution.optional(REFERENCE);
        execution.output(MAPS, SummaryMaps.of(posterior, reference, execution.get(LEVEL), execution.monitor()));
        Table summary = SummaryTable.of(posterior, reference, execution.monitor());
        execution.output(SUMMARY, summary);
        String wanted =
                summary.column("statistic").texts().contains("area_mean_anomaly") ? "area_mean_anomaly" : "area_mean";
        Table means = summary.where(row -> summary.column("statistic").text(row).equals(wanted)
                && summary.column("at").isMissing(row));
        for (int row = 0; row < means.rowCount() && means.rowCount() <= MOST_SENTENCES; row++) {
            execution.summary("The area mean of " + means.column("variable").text(row)
                    + (wanted.equals("area_mean") ? " is " : " differs from the reference by ")
                    + (Text.number(means.column("mean").number(row)) + " "
                                    + Units.label(means.column("unit").text(row)))
                            .strip()
                    + " (90 % interval " + Text.number(means.column("q05").number(row)) + " to "
                    + Text.number(means.column("q95").number(row)) + ").");
        }
    }
}
