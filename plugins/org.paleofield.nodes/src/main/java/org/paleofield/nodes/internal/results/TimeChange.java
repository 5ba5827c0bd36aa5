package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regional.ChangeTiming;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The node Time the Change. */
public final class TimeChange {

    private static final int MOST_SUMMARISED = 6;

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "A reconstruction with maps by age.");
    private static final Port<Table> TIMES = Port.of(
            PortType.TABLE,
            "Times",
            "When each region first reached each share of its change: the median and the 90 % interval.");
    private static final Port<Table> LEADS = Port.of(
            PortType.TABLE,
            "Leads",
            "For each pair of regions, by how many years the first led, and the probability that it did.");
    private static final Port<Table> RATES = Port.of(
            PortType.TABLE, "Rates", "Each region's rate of change through time, per thousand years, for Plot Series.");

    private static final Parameter<List<String>> SHARES = Parameter.names("shares", "Shares of the change")
            .byDefault(List.of("0.25", "0.5", "0.75"))
            .help(
                    "Each between 0 and 1. At 0.5, half of the change from the oldest to the youngest maps has been made.");
    private static final Parameter<Double> WINDOW = Parameter.real("window", "Window", 1000, 0, 1e9)
            .unit("years")
            .help(
                    "Each end is averaged over this long, and rates are taken across it, or across one step if that is longer.");

    public static final Node NODE = Node.declare("time-the-change", "Time the Change", Category.RESULTS)
            .description("""
                    Finds when regions warmed or cooled, how fast, and which of them led.

                    Each draw is averaged over the cells of a region that have values at all ages, and timed by itself, so the \
                    intervals hold the errors of the climate and of the ages. A share counts when it is first reached, even if \
                    the climate turns back later. A region whose change has no clear direction is not timed.""")
            .inputs(POSTERIOR)
            .outputs(TIMES, LEADS, RATES)
            .parameters(RegionParameters.PRESETS, RegionParameters.HALVES, RegionParameters.BOXES, SHARES, WINDOW)
            .configures(configuration -> {
                RegionParameters.check(configuration);
                var unused = shares(configuration.get(SHARES));
                configuration.announce(TIMES, ChangeTiming.TIMES);
                configuration.announce(LEADS, ChangeTiming.LEADS);
                configuration.announce(RATES, ChangeTiming.RATES);
            })
            .runs(TimeChange::run);

    private TimeChange() {}

    private static List<Double> shares(List<String> texts) {
        Parameter<Double> one = Parameter.real(SHARES.key(), SHARES.label(), 0.5, 0.001, 0.999);
        return (texts.isEmpty() ? List.of("") : texts)
                .stream().map(one::parse).distinct().toList();
    }

    private static void run(Execution execution) {
        List<Double> shares = shares(execution.get(SHARES));
        var timing = ChangeTiming.of(
                execution.input(POSTERIOR),
                RegionParameters.read(execution, execution.input(POSTERIOR)),
                execution.get(WINDOW),
                execution.monitor());
        Table times = timing.times(shares, execution.monitor());
        execution.output(TIMES, times);
        execution.output(LEADS, timing.leads(shares));
        execution.output(RATES, timing.rates());
        double middle = shares.get(shares.size() / 2);
        IntStream.range(0, times.rowCount())
                .filter(row -> times.column("share").number(row) == middle
                        && !times.column("age_bp").isMissing(row))
                .limit(MOST_SUMMARISED)
                .forEach(row -> execution.summary(sentence(times, row)));
        execution.methods("The age at which each region first reached "
                + shares.stream().map(Text::percent).collect(Collectors.joining(", "))
                + " of its change was found in every draw, over the cells that have values throughout, with each end averaged over "
                + Text.number(execution.get(WINDOW)) + " years.");
    }

    private static String sentence(Table times, int row) {
        Function<String, String> age =
                name -> Text.number(10 * Math.rint(times.column(name).number(row) / 10));
        return times.column("region").text(row) + ": "
                + times.column("variable").text(row) + " had made "
                + Text.percent(times.column("share").number(row)) + " of its change by " + age.apply("age_bp")
                + " years BP (90 %: " + age.apply("age_q95") + " to " + age.apply("age_q05") + ").";
    }
}
