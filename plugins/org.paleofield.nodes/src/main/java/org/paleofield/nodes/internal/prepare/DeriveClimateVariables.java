package org.paleofield.nodes.internal.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.Citation;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prepare.Derivation;
import org.paleofield.core.prepare.Derived;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Pairs;
import org.paleofield.nodes.internal.common.Values;

/** Reduces monthly maps to the variables that proxies record. */
public final class DeriveClimateVariables {
    private static final Port<Fields> INPUT =
            Port.of(PortType.FIELDS, "Fields", "Monthly or daily series, or climatologies of twelve months.");
    private static final Port<Fields> OUTPUT =
            Port.of(PortType.FIELDS, "Fields", "What was derived, and nothing else.");
    private static final Parameter<List<Derived>> VARIABLES = Parameter.choices(
                    "variables",
                    "Derive",
                    List.of(
                            Option.of(Derived.MTWA, "mtwa: temperature of the warmest month"),
                            Option.of(Derived.MTCO, "mtco: temperature of the coldest month"),
                            Option.of(Derived.MAT, "mat: mean annual temperature"),
                            Option.of(Derived.MAP, "map: annual precipitation"),
                            Option.of(Derived.GDD5, "gdd5: growing degree days above 5 °C"),
                            Option.of(Derived.GDD0, "gdd0: growing degree days above 0 °C"),
                            Option.of(Derived.MONTHLY, "V: monthly climatology of each variable"),
                            Option.of(Derived.ANNUAL, "V_ann: annual mean of each variable"),
                            Option.of(Derived.DJF, "V_djf: December to February"),
                            Option.of(Derived.MAM, "V_mam: March to May"),
                            Option.of(Derived.JJA, "V_jja: June to August"),
                            Option.of(Derived.SON, "V_son: September to November")))
            .byDefault(List.of(Derived.MTWA, Derived.MTCO))
            .help("What to make. V stands for the name of each monthly variable.");
    private static final Parameter<Boolean> EXTREMES = Parameter.choice(
                    "extremes",
                    "Warmest and coldest month",
                    List.of(
                            new Option<>("climatology", "Of the mean annual cycle", false),
                            new Option<>("hydrological-year", "Of each year from October to September", true)))
            .help(
                    "Single years give the more extreme values. Use the way in which the calibration data and the reference were made.");
    private static final Parameter<Boolean> EACH_YEAR = Parameter.flag("each_year", "A value for each year", false)
            .help("Gives a yearly series instead of the mean over the period.");
    private static final Parameter<Integer> YEAR_START = Parameter.whole(
                    "year_start", "First month of the year", 1, 1, 12)
            .help("For a yearly series: 5 gives years from May to April, named by their May.")
            .onlyWhen(EACH_YEAR, true);
    private static final Parameter<String> TEMPERATURE = Parameter.name("temperature", "Temperature", INPUT)
            .help("Leave empty to find it by its name, such as tas or tmp, or by its unit.")
            .advanced();
    private static final Parameter<String> PRECIPITATION = Parameter.name("precipitation", "Precipitation", INPUT)
            .help("Leave empty to find it by its name, such as pr or pre, or by its unit.")
            .advanced();
    private static final Parameter<List<String>> RENAME = Parameter.names("rename", "Rename")
            .help("New names for what is made, such as: sst_ann=sst.")
            .advanced();

    public static final Node NODE = Node.declare(
                    "derive-climate-variables", "Derive Climate Variables", Category.PREPARE)
            .description("""
                    Derives climatologies, seasons, the warmest and coldest month, annual precipitation and degree days from monthly maps.

                    Means weight each month by its days. Degree days are the sum over the months of their days times \
                    the excess of their mean temperature. A cell that lacks one of the months needed is masked.

                    In a yearly series, a season or a hydrological year belongs to the year in which it ends.
                    """)
            .cites(Citation.WEITZEL_2019)
            .inputs(INPUT)
            .outputs(OUTPUT)
            .parameters(VARIABLES, EXTREMES, EACH_YEAR, YEAR_START, TEMPERATURE, PRECIPITATION, RENAME)
            .configures(DeriveClimateVariables::configure)
            .runs(DeriveClimateVariables::run);

    private DeriveClimateVariables() {}

    private static void configure(Configuration configuration) {
        Map<String, String> names = Pairs.of(RENAME, configuration.get(RENAME));
        derivation(configuration::get)
                .names()
                .ifPresent(made -> configuration.announce(
                        OUTPUT,
                        Outline.ofVariables(made.stream()
                                .map(name -> names.getOrDefault(name, name))
                                .toList())));
    }

    private static void run(Execution execution) {
        Derivation derivation = derivation(execution::get);
        Fields made = derivation.apply(execution.input(INPUT), execution.monitor());
        Map<String, String> names = new HashMap<>();
        Pairs.of(RENAME, execution.get(RENAME))
                .forEach((from, to) -> names.put(made.get(from).name(), to));
        Fields fields = made.map(field -> field.named(names.getOrDefault(field.name(), field.name())));
        boolean extremes = derivation.wanted().contains(Derived.MTWA)
                || derivation.wanted().contains(Derived.MTCO);
        String how = derivation.hydrologicalYears()
                ? "in each year from October to September"
                : derivation.eachYear() ? "in each year" : "in the mean annual cycle";
        execution.methods("From monthly means, " + String.join(", ", fields.names())
                + (fields.names().size() == 1 ? " was" : " were") + " derived"
                + (extremes ? ", with the extreme months found " + how + "." : "."));
        execution.output(OUTPUT, fields);
    }

    private static Derivation derivation(Values values) {
        return new Derivation(
                values.get(VARIABLES),
                values.get(TEMPERATURE),
                values.get(PRECIPITATION),
                values.get(EACH_YEAR),
                values.get(YEAR_START),
                values.get(EXTREMES));
    }
}
