package org.paleofield.nodes.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regional.Box;
import org.paleofield.core.regional.Region;
import org.paleofield.core.regional.RegionalIndex;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** Regional Index. */
public final class ComputeRegionalIndex {

    private static final int MOST_SUMMARISED = 6;

    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Any reconstruction on a grid.");
    private static final Port<Table> SERIES = Port.of(
            PortType.TABLE,
            "Series",
            "Mean, sd and quantiles for each region, variable and age, and the share of the box that has values.");
    private static final Port<Table> CHANGES = Port.of(
            PortType.TABLE,
            "Changes",
            "The change between two ages, and the probability that it is an increase. Empty for maps of one age.");

    private static final Parameter<List<Optional<Region>>> PRESETS = Parameter.choices(
                    "presets",
                    "Preset regions",
                    List.of(
                            new Option<>("whole-grid", "Whole grid", Optional.of(Region.WHOLE_GRID)),
                            new Option<>("nino12", "Nino 1+2 (10 S-0, 90-80 W)", Optional.of(Region.NINO_1_2)),
                            new Option<>("nino3", "Nino 3 (5 S-5 N, 150-90 W)", Optional.of(Region.NINO_3)),
                            new Option<>("nino34", "Nino 3.4 (5 S-5 N, 170-120 W)", Optional.of(Region.NINO_3_4)),
                            new Option<>("nino4", "Nino 4 (5 S-5 N, 160 E-150 W)", Optional.of(Region.NINO_4)),
                            new Option<>(
                                    "trans-nino", "Trans-Nino (Nino 1+2 less Nino 4)", Optional.of(Region.TRANS_NINO)),
                            new Option<>("none", "None: only the boxes below", Optional.<Region>empty())))
            .byDefault(List.of(Optional.of(Region.WHOLE_GRID)))
            .help("Regions that need no coordinates.");
    private static final Parameter<String> BOXES = Parameter.text("boxes", "Boxes", "")
            .unit("degrees")
            .help("Further regions as 'name: south, north, west, east', with semicolons between them, such as"
                    + " 'Iberia: 36, 44, -10, 3'. A box runs eastwards, so 160 to -150 crosses the date line.");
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
            .parameters(PRESETS, BOXES, FROM, TO, VARIABLES)
            .configures(configuration -> {
                RegionalIndex.requireDistinct(regions(configuration.get(PRESETS), configuration.get(BOXES)));
                configuration.announce(SERIES, RegionalIndex.SERIES);
                configuration.announce(CHANGES, RegionalIndex.CHANGES);
            })
            .runs(ComputeRegionalIndex::run);

    private ComputeRegionalIndex() {}

    private static Parameter<OptionalDouble> age(String key, String label, String end) {
        return Parameter.optionalReal(key, label, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .unit("years BP")
                .help("The nearest map is used. Leave empty for the " + end + ".");
    }

    private static void run(Execution execution) {
        List<Region> regions = regions(execution.get(PRESETS), execution.get(BOXES));
        var index = RegionalIndex.of(execution.input(POSTERIOR), execution.get(VARIABLES), regions);
        Table series = index.series(execution.monitor());
        Table changes = index.changes(execution.get(FROM), execution.get(TO), execution.monitor());
        execution.output(SERIES, series);
        execution.output(CHANGES, changes);
        Table told = changes.rowCount() > 0 ? changes : series;
        for (int row = 0; row < Math.min(told.rowCount(), MOST_SUMMARISED); row++) {
            execution.summary(sentence(told, row));
        }
        execution.methods("Each draw was averaged by area over these regions: "
                + Text.list(regions.stream().map(Region::name).toList()) + ".");
    }

    private static String sentence(Table table, int row) {
        Function<String, String> text = name -> table.column(name).text(row);
        Function<String, String> number = name -> Text.number(table.column(name).number(row));
        String subject = text.apply("region") + ": " + (text.apply("variable") + " " + text.apply("layer")).strip();
        if (table.column("mean").isMissing(row)) {
            return subject + " has no cells to average.";
        }
        String amount = (number.apply("mean") + " " + Units.label(text.apply("unit"))).strip() + " (90 %: "
                + number.apply("q05") + " to " + number.apply("q95") + ")";
        return table.find("p_increase")
                .map(p -> subject + " changed by " + amount + " from " + number.apply("from_age_bp") + " to "
                        + number.apply("to_age_bp") + " years BP; the probability of an increase is "
                        + Text.fixed(p.number(row), 2) + ".")
                .orElse(subject + " averages " + amount + ".");
    }

    private static List<Region> regions(List<Optional<Region>> presets, String boxes) {
        List<Region> regions = new ArrayList<>();
        presets.forEach(preset -> preset.ifPresent(regions::add));
        Arrays.stream(boxes.split("[;\\n]", -1))
                .filter(entry -> !entry.isBlank())
                .forEach(entry -> regions.add(region(entry.strip())));
        return regions;
    }

    private static Region region(String entry) {
        int colon = entry.lastIndexOf(':');
        String[] edges = entry.substring(colon + 1).replace('−', '-').split(",", -1);
        if (colon < 1
                || edges.length != 4
                || !Arrays.stream(edges).allMatch(edge -> edge.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)"))) {
            throw new InputException(
                    "The box '" + entry + "' cannot be read.",
                    "Write it as 'name: south, north, west, east', with a minus for south and west.");
        }
        double[] e = Arrays.stream(edges)
                .mapToDouble(edge -> Double.parseDouble(edge.strip()))
                .toArray();
        try {
            return Region.of(entry.substring(0, colon).strip(), new Box(e[0], e[1], e[2], e[3]));
        } catch (InputException fault) {
            throw fault.in("The box '" + entry + "'");
        }
    }
}
