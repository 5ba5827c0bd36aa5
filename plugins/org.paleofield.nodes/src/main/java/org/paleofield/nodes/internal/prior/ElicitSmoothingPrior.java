package org.paleofield.nodes.internal.prior;

import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.multicore.SmoothingPrior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.Spans;

/** The node Elicit Smoothing Prior. */
public final class ElicitSmoothingPrior {
    private static final Port<Table> FOSSIL =
            Port.of(PortType.TABLE, "Cores", "The fossil samples, of which site and age_bp are used.");
    private static final Port<Table> SERIES = Port.optional(
            PortType.TABLE,
            "Series",
            "A simulated or instrumental series for the region, yearly or finer, with age_bp and values. A stated unit is converted to the variable's.");
    private static final Port<Table> MODERN = Port.optional(
            PortType.TABLE, "Training set", "Needed only without a series, for the spread of the variable.");
    private static final Port<Table> PRIOR = Port.of(
            PortType.TABLE,
            "Smoothing prior",
            "The gamma prior of kappa for the union chronology (no site) and for each core, under both kinds of step.");

    private static final Parameter<String> SERIES_COLUMN = Parameter.name("series_column", "Series column", SERIES)
            .help("Leave empty for a column named value or mean, or else the only climate variable.")
            .onlyWith(SERIES);
    private static final Parameter<Integer> WINDOW = Parameter.whole("window", "Averaging window", 30, 1, 10_000)
            .unit("years")
            .help("The series is averaged over as long as the training set's climate normals are.")
            .onlyWith(SERIES);
    private static final Parameter<Double> SHAPE = Parameter.real(
                    "shape", "Shape", SmoothingPrior.DEFAULT_SHAPE, 0.1, 10_000)
            .help("How firmly the prior holds: its sd is its mean over the square root of this.");
    private static final Parameter<String> VARIABLE = Parameter.name("variable", "Variable", MODERN)
            .help("Without a series. Leave empty for the one that Run Multi-Core BHM would choose.")
            .advanced()
            .onlyWith(MODERN);
    private static final ColumnChoices COLUMNS = new ColumnChoices(FOSSIL, "", Role.SITE, Role.AGE);

    public static final Node NODE = Node.declare("elicit-smoothing-prior", "Elicit Smoothing Prior", Category.PRIOR)
            .description("""
                    Sets how smooth Run Multi-Core BHM expects the histories to be.

                    With a series, the prior's mean is the kappa that fits the changes of its running mean between the cores' \
                    ages. Without one, it is the kappa at which a history moves by one sd of the training values over its whole \
                    length, which is also what the model assumes by itself.""")
            .cites(Citation.HOLMSTROM_2015)
            .inputs(FOSSIL, SERIES, MODERN)
            .outputs(PRIOR)
            .parameters(SERIES_COLUMN, WINDOW, SHAPE, VARIABLE)
            .parameters(COLUMNS.all())
            .configures(configuration -> {
                if (!configuration.isConnected(SERIES) && !configuration.isConnected(MODERN)) {
                    throw new InputException(
                            "There is nothing to elicit the prior from.",
                            "Connect a series, or else the training set.");
                }
                configuration.announce(PRIOR, SmoothingPrior.COLUMNS);
            })
            .runs(ElicitSmoothingPrior::run);

    private ElicitSmoothingPrior() {}

    private static void run(Execution execution) {
        Table fossil = COLUMNS.table(execution);
        double shape = execution.get(SHAPE);
        Optional<Table> series = execution.optional(SERIES);
        Table prior = series.isPresent()
                ? SmoothingPrior.fromSeries(
                        fossil,
                        series.get(),
                        execution.get(SERIES_COLUMN),
                        execution.get(WINDOW),
                        shape,
                        execution.monitor())
                : SmoothingPrior.fromSpread(
                        fossil, execution.input(MODERN), execution.get(VARIABLE), shape, execution.monitor());
        execution.output(PRIOR, prior);
        execution.methods("The gamma prior of the smoothing parameter had the shape " + Text.number(shape)
                + " and a mean of "
                + Spans.of(IntStream.range(0, prior.rowCount())
                        .mapToDouble(row -> shape * prior.column("scale").number(row))
                        .toArray())
                + ", "
                + (series.isPresent()
                        ? "elicited from the " + execution.get(WINDOW) + "-year running mean of a series."
                        : "at which a history moves by one standard deviation of the training values."));
    }
}
