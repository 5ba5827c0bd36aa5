package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.spatial.SpatialMapper;
import org.paleofield.core.transfer.KnownChange;
import org.paleofield.core.transfer.KnownChangeSettings;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.nodes.internal.results.figure.Tables;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** The node Test Known Change. */
public final class TestKnownChange {
    private static final Port<Table> MODERN = Port.of(
            PortType.TABLE, "Modern samples", "The table to which the transfer model was fitted, with lat and lon.");
    private static final Port<TransferModel> MODEL = Port.of(
            PortType.TRANSFER_MODEL,
            "Transfer model",
            "Of any kind. It is fitted again, with its settings, to part of the modern samples.");
    private static final Port<Fields> ENSEMBLE = Port.of(
            PortType.FIELDS,
            "Ensemble",
            "The simulations, of which only the grid and the members' differences are used.");
    private static final Port<Fields> REFERENCE =
            Port.of(PortType.FIELDS, "Reference", "Today's climate on the same grid.");
    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE,
            "Scores",
            "For each variable, the slope of found on true change, and the error and the coverage in the hosts' cells.");
    private static final Port<Table> CHANGES =
            Port.of(PortType.TABLE, "Changes", "The true and the found change, for each split, change and variable.");

    private static final Parameter<List<String>> AMOUNTS = Parameter.names("changes", "Changes")
            .help(
                    "Each has an amount for each variable, in the transfer model's order and with a slash between, such as: 2/2, 0/0, -3/-5."
                            + " Precipitation changes in percent. Leave empty for four changes from a warming to a glacial.");
    private static final Parameter<Integer> SPLITS = Parameter.whole(
                    "splits", "Splits", KnownChangeSettings.DEFAULT.splits(), 1, 1000)
            .help(
                    "How often the modern samples are split anew. One shows a large fault; five or more give figures worth quoting.");
    private static final Parameter<Integer> DRAWS = Parameter.whole("draws", "Draws", 100, 20, 100_000)
            .help("In each of two chains, for each map. Few are enough, as the scores average over many cells.")
            .advanced();
    private static final ColumnChoices COLUMNS = new ColumnChoices(MODERN, "", Role.LAT, Role.LON);

    public static final Node NODE = Node.declare("test-known-change", "Test Known Change", Category.EVALUATE)
            .description("""
                    Shows how much of a change of climate the maps would find, and whether their intervals would hold it.

                    Cross-validation cannot show a bias that all fossil samples share. This test can, on your own training set. It \
                    withholds 40 % of the modern samples, moves them to sites whose climate differs from theirs by a known amount, and maps \
                    them as fossils with the Spatial BHM at its defaults, under simulations that know nothing of the change. It cannot \
                    show what a flora unlike today's would do.""")
            .inputs(MODERN, MODEL, ENSEMBLE, REFERENCE)
            .outputs(SCORES, CHANGES, FigureOutput.IMAGE)
            .section("Test", AMOUNTS, SPLITS, DRAWS, Parameter.SEED)
            .section("Figure", FigureOutput.PARAMETERS)
            .section("Columns", COLUMNS.all())
            .configures(configuration -> {
                amounts(configuration.get(AMOUNTS));
                FigureOutput.check(configuration);
                configuration.announce(SCORES, ResponseFunctions.VALIDATION);
                configuration.announce(CHANGES, KnownChange.CHANGES);
            })
            .runs(TestKnownChange::run);

    private TestKnownChange() {}

    private static List<List<Double>> amounts(List<String> entries) {
        var any = new Domain.Real(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        try {
            return entries.stream()
                    .map(entry ->
                            Arrays.stream(entry.split("/", -1)).map(any::parse).toList())
                    .toList();
        } catch (InputException e) {
            throw e.in("Setting '" + AMOUNTS.label() + "' (" + AMOUNTS.key() + ")");
        }
    }

    private static void run(Execution execution) {
        var recorded = new RecordingMonitor(execution.monitor());
        KnownChange test = KnownChange.test(
                COLUMNS.table(execution),
                execution.input(MODEL),
                execution.input(ENSEMBLE),
                execution.input(REFERENCE),
                (ensemble, monitor) ->
                        SpatialMapper.of(ensemble, execution.input(REFERENCE), execution.get(DRAWS), monitor),
                KnownChangeSettings.DEFAULT
                        .withChanges(amounts(execution.get(AMOUNTS)))
                        .withSplits(execution.get(SPLITS))
                        .withSeed(execution.get(Parameter.SEED)),
                recorded);
        execution.output(SCORES, test.scores());
        execution.output(CHANGES, test.changes());
        String found = recorded.findings().stream().map(Finding::text).collect(Collectors.joining(" "));
        FigureOutput.deliver(
                execution,
                figure(test)
                        .caption((test.changes().rowCount() == 0
                                        ? ""
                                        : "Each point is the mean change over the cells"
                                                + " to which withheld modern samples were moved, with its 90 % interval. ")
                                + found));
        execution.summary(found);
        if (test.scores().rowCount() > 0) {
            execution.methods(
                    "The recovery of known changes was tested by moving withheld modern samples (40 %, in blocks of 2 degrees; "
                            + Text.count(execution.get(SPLITS), "split", "splits")
                            + ") to sites whose climate differed from theirs by the change, and mapping them as fossils.");
        }
    }

    private static Figure figure(KnownChange test) {
        Figure figure = Figure.of("Found against true change");
        Tables.split(test.changes(), List.of("variable", "unit")).forEach((key, rows) -> {
            double[] truth = rows.column("true_change").numbers();
            figure.add(Chart.of(Labels.variable(key.get(0)))
                    .x(Labels.withUnit("True change", key.get(1)))
                    .y(Labels.withUnit("Found change", key.get(1)))
                    .diagonal("All of the change")
                    .intervals(
                            "Found",
                            truth,
                            rows.column("q05").numbers(),
                            rows.column("q95").numbers())
                    .points("Found", truth, rows.column("found_change").numbers()));
        });
        return test.changes().rowCount() > 0
                ? figure
                : figure.add(Chart.of("The test could not be made").aspect(0.1));
    }
}
