package org.paleofield.nodes.internal.prepare;

import java.util.List;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Harmonisation;
import org.paleofield.core.prepare.Harmonisation.Scale;
import org.paleofield.core.prepare.Harmonisation.Unmatched;
import org.paleofield.core.prepare.Synonyms;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Meanings;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** Brings assemblages to one taxonomy. */
public final class HarmonizeTaxa {
    private static final Port<Table> INPUT =
            Port.of(PortType.TABLE, "Assemblages", "One row for each sample and one column for each taxon.");
    private static final Port<Table> SYNONYMS = Port.optional(
            PortType.TABLE,
            "Synonyms",
            "A column of names and one of accepted names. An empty accepted name, or 'exclude', leaves the taxon out.");
    private static final Port<Table> REFERENCE = Port.optional(
            PortType.TABLE, "Reference", "Assemblages whose taxa are to be matched, such as the modern samples.");
    private static final Port<Table> OUTPUT = Port.of(
            PortType.TABLE, "Assemblages", "The other columns, pollen_sum, and a column for each accepted taxon.");
    private static final Port<Table> REPORT = Port.of(
            PortType.TABLE, "Report", "What became of each taxon, with its share of the grains and any near match.");
    private static final Parameter<List<String>> EXCLUDE = Parameter.names("exclude", "Exclude")
            .help(
                    "Taxa to leave out of the table and the pollen sum, such as aquatics and spores, by their own or their accepted names.")
            .offers(context -> context.names(INPUT).stream()
                    .filter(name -> Meanings.ofHeader(ColumnSpec.number(name), List.of())
                            .isTaxon())
                    .toList());
    private static final Parameter<Unmatched> UNMATCHED = Parameter.choice(
                    "unmatched",
                    "Taxa with no match",
                    List.of(
                            Option.of(Unmatched.KEEP, "Keep"),
                            Option.of(Unmatched.DROP, "Leave out"),
                            Option.of(Unmatched.REFUSE, "Stop with an error")))
            .help(
                    "Those that the reference lacks or, without a reference, that the synonym table lacks. They are always listed.");
    private static final Parameter<Double> MINIMUM_SUM = Parameter.real("minimum_sum", "Minimum sum", 0, 0, 1e9)
            .unit("grains")
            .help("Samples with a smaller pollen sum are left out and listed.");
    private static final Parameter<Scale> SCALE = Parameter.choice(
                    "scale",
                    "Output",
                    List.of(
                            Option.of(Scale.AS_GIVEN, "As given"),
                            Option.of(Scale.PERCENT, "Percentages of the sum"),
                            Option.of(Scale.PROPORTION, "Proportions of the sum")))
            .help("Keep counts for Run Multi-Core BHM, which needs them.");
    private static final Parameter<List<String>> OTHERS = Parameter.names("other_columns", "Not taxa", INPUT)
            .help(
                    "Numeric columns to pass on as they are. Coordinates, ages, sums and climate variables are known already.")
            .advanced();
    private static final Parameter<List<String>> TAXA = Parameter.names("taxa", "Taxa", INPUT)
            .help("Columns to count as taxa, whatever their names and values suggest.")
            .advanced();
    private static final Parameter<String> NAME_COLUMN = Parameter.name("name_column", "Name column", SYNONYMS)
            .help("Leave empty for the first of two columns of text.")
            .advanced();
    private static final Parameter<String> ACCEPTED_COLUMN = Parameter.name(
                    "accepted_column", "Accepted column", SYNONYMS)
            .help("Leave empty for the column 'accepted', or the second of two columns of text.")
            .advanced();

    public static final Node NODE = Node.declare("harmonize-taxa", "Harmonize Taxa", Category.PREPARE)
            .description("""
                    Renames, merges and excludes taxa, and computes the pollen sum of those that remain.

                    Columns with one accepted name are added up, and so are columns that name the same taxon twice. \
                    Case and spacing do not matter. Each name is looked up once; near matches are only suggested.
                    """)
            .inputs(INPUT, SYNONYMS, REFERENCE)
            .outputs(OUTPUT, REPORT)
            .section("Taxa", EXCLUDE, UNMATCHED, MINIMUM_SUM, SCALE)
            .section("Columns", OTHERS, TAXA, NAME_COLUMN, ACCEPTED_COLUMN)
            .configures(configuration -> configuration.announce(REPORT, Harmonisation.REPORT))
            .runs(HarmonizeTaxa::run);

    private HarmonizeTaxa() {}

    private static void run(Execution execution) {
        List<String> others = execution.get(OTHERS);
        Table input = execution.input(INPUT);
        for (String taxon : execution.get(TAXA)) {
            input = input.with(input.column(taxon).counted(ColumnSpec.Counted.YES));
        }
        Harmonisation.Result result = new Harmonisation(
                        execution
                                .optional(SYNONYMS)
                                .map(table ->
                                        Synonyms.of(table, execution.get(NAME_COLUMN), execution.get(ACCEPTED_COLUMN)))
                                .orElse(Synonyms.NONE),
                        execution.get(EXCLUDE),
                        others,
                        execution
                                .optional(REFERENCE)
                                .map(table -> Meanings.of(table, others).taxa().stream()
                                        .map(Column::name)
                                        .toList())
                                .orElse(List.of()),
                        execution.get(UNMATCHED),
                        execution.get(MINIMUM_SUM),
                        execution.get(SCALE))
                .apply(input, execution.monitor());
        int taxa = Assemblages.taxonColumns(result.table().spec(), others).size();
        execution.summary("Harmonized " + result.report().rowCount() + " taxa to " + taxa + " in "
                + Text.count(result.table().rowCount(), "sample", "samples") + ".");
        execution.methods("The " + result.report().rowCount() + " recorded taxa were harmonized to " + taxa
                + ", which make up the pollen sum"
                + (execution.get(MINIMUM_SUM) > 0
                        ? "; samples with a sum under " + Text.number(execution.get(MINIMUM_SUM)) + " were left out."
                        : "."));
        execution.output(OUTPUT, result.table());
        execution.output(REPORT, result.report());
    }
}
