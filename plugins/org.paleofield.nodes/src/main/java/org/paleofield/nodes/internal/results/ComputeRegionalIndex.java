package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.data.Years;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regional.Region;
import org.paleofield.core.regional.RegionalIndex;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.results.figure.Tables;

/** Regional Index. */
public final class ComputeRegionalIndex {

    private static final int MOST_SUMMARISED = 6;

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Any reconstruction on a grid.");
    private static final Port<Table> SERIES = Port.of(
            PortType.TABLE,
            "Series",
            "Mean, sd and quantiles for each region, variable and age or year, and the share of the box that has values.");
    private static final Port<Table> CHANGES = Port.of(
            PortType.TABLE,
            "Changes",
            "The change between two ages, and the probability that it is an increase. Empty for maps of one age.");

    private static final Parameter<Boolean> SAME_CELLS = Parameter.flag("same_cells", "Same cells at all ages", true)
            .whenAbsent(false)
            .help(
                    "Average only the cells that have values in every map, so that melting ice cannot pass for a change of climate.");
    private static final Parameter<OptionalDouble> FROM = age("from_age", "Change from", "oldest");
    private static final Parameter<OptionalDouble> TO = age("to_age", "Change to", "youngest");
    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Variables", POSTERIOR)
            .help("Leave empty for every reconstructed variable.")
            .advanced();

    public static final Node NODE = Node.declare("regional-index", "Regional Index", Category.RESULTS)
            .description("""
                    Averages a reconstruction over boxes, with intervals and the probability of change between two ages.

                    Each draw is averaged by area before the draws are summarised, so the intervals respect the \
                    correlation between cells. A cell counts with the part of it that lies in the box; masked cells do \
                    not count. A change uses only the cells that have values at both ages.""")
            .inputs(POSTERIOR)
            .outputs(SERIES, CHANGES)
            .parameters(
                    RegionParameters.PRESETS,
                    RegionParameters.HALVES,
                    RegionParameters.BOXES,
                    SAME_CELLS,
                    FROM,
                    TO,
                    VARIABLES)
            .configures(configuration -> {
                RegionParameters.check(configuration);
                configuration.announce(SERIES, RegionalIndex.SERIES);
                configuration.announce(CHANGES, RegionalIndex.CHANGES);
            })
            .runs(ComputeRegionalIndex::run);

    private ComputeRegionalIndex() {}

    private static Parameter<OptionalDouble> age(String key, String label, String end) {
        return Parameter.optionalReal(key, label, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .unit("years BP")
                .help("The nearest map is used. Leave empty for the " + end
                        + ". For a year CE, give 1950 less the year.");
    }

    private static void run(Execution execution) {
        List<Region> regions = RegionParameters.read(execution, execution.input(POSTERIOR));
        var index = RegionalIndex.of(execution.input(POSTERIOR), execution.get(VARIABLES), regions);
        Table series = (execution.get(SAME_CELLS) ? index.overSameCells() : index).series(execution.monitor());
        Table changes = index.changes(execution.get(FROM), execution.get(TO), execution.monitor());
        execution.output(SERIES, series);
        execution.output(CHANGES, changes);
        boolean inYears = Tables.hasNumbers(series, Years.COLUMN);
        Table told = changes.rowCount() > 0 ? changes : series;
        for (int row = 0; row < Math.min(told.rowCount(), MOST_SUMMARISED); row++) {
            execution.summary(sentence(told, row, inYears));
        }
        execution.methods("Each draw was averaged by area over these regions: "
                + String.join(", ", regions.stream().map(Region::name).toList()) + ".");
    }

    private static String sentence(Table table, int row, boolean inYears) {
        Function<String, String> text = name -> table.column(name).text(row);
        Function<String, String> number = name -> Text.number(table.column(name).number(row));
        String subject = text.apply("region") + ": " + (text.apply("variable") + " " + text.apply("layer")).strip();
        if (table.column("mean").isMissing(row)) {
            return subject + " has no cells to average.";
        }
        String amount = (number.apply("mean") + " " + Units.label(text.apply("unit"))).strip() + " (90 %: "
                + number.apply("q05") + " to " + number.apply("q95") + ")";
        Function<String, String> date =
                name -> inYears ? Text.fixed(Axis.yearOf(table.column(name).number(row)), 0) : number.apply(name);
        return table.find("p_increase")
                .map(p -> subject + " changed by " + amount + " from " + date.apply("from_age_bp") + " to "
                        + date.apply("to_age_bp") + (inYears ? " CE" : " years BP")
                        + "; the probability of an increase is "
                        + Text.fixed(p.number(row), 2) + ".")
                .orElse(subject + " averages " + amount + ".");
    }
}
