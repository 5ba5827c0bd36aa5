package org.paleofield.nodes.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Part;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.internal.evaluate.CrossValidate;
import org.paleofield.nodes.internal.evaluate.DiagnoseChains;
import org.paleofield.nodes.internal.results.figure.ParameterFigure;
import org.paleofield.plot.explorer.Explorer;

/** Does what the usual end of a workflow does, by running those nodes in turn. */
public final class WriteResults {
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "The result of any reconstruction.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "A climate to compare with, such as today's, on the same grid. It adds maps of the change.");
    private static final PortRow<Table> TABLES = PortRow.of(PortType.TABLE, "Table", "A further table for the report.")
            .initially(0);
    private static final PortRow<Image> FIGURES = PortRow.of(
                    PortType.IMAGE, "Figure", "A further figure for the report.")
            .initially(0);
    private static final Port<Posterior> CHECKED =
            Port.of(PortType.POSTERIOR, "Checked posterior", "The posterior, with what its validation found.");
    private static final Port<Table> FINDINGS =
            Port.of(PortType.TABLE, "Findings", "Every note, warning and caveat, with its code and remedy.");

    private static final Parameter<String> FILE = Parameter.location(
                    "file", "Report", Domain.Location.Access.WRITE_FILE, "html")
            .help("The report to write. The other files go into its folder, and replace any of the same names.");
    private static final Parameter<String> TITLE = Parameter.text("title", "Title", "Paleofield reconstruction")
            .help("The heading of the report and the explorer.");
    private static final Parameter<Boolean> WRITE_DRAWS = Parameter.flag("write_draws", "Write the draws", true)
            .help("Writes draws.nc, which is by far the largest file.");
    private static final Parameter<Boolean> VALIDATE = Parameter.flag("validate", "Cross-validate", true)
            .help(
                    "Tests the result on withheld proxies. Without it the verdict says that skill and intervals were not checked.");

    public static final Node NODE = Node.declare("write-results", "Write Results", Category.RESULTS)
            .description("""
                    Checks a reconstruction on withheld proxies, and writes its maps, figures, tables, report and explorer.

                    Beside the report it writes reconstruction.nc, reconstruction.tif, summary.csv and explorer.html (for a result \
                    with maps), draws.nc, diagnostics.csv, scores.csv, cross-validation.csv, findings.csv and the references for BibTeX. It runs \
                    Cross-Validate, Summarize Posterior, Diagnose Chains, the plots and the writers with their defaults. To \
                    change more than is offered here, connect those nodes to the checked posterior.""")
            .inputs(POSTERIOR, REFERENCE)
            .inputRows(TABLES, FIGURES)
            .outputs(CHECKED, FINDINGS)
            .section("Files", FILE, TITLE, WRITE_DRAWS)
            .section(
                    "Validation",
                    Stream.concat(Stream.of(VALIDATE), CrossValidate.NODE.parameters().stream())
                            .toList())
            .configures(configuration -> configuration.announce(FINDINGS, History.FINDINGS))
            .runs(execution -> new WriteResults(execution).run());

    private final Execution execution;
    private final List<Traced> figures = new ArrayList<>();
    private final List<Traced> tables = new ArrayList<>();
    private final List<String> tableTitles = new ArrayList<>();
    private double done;

    private WriteResults(Execution execution) {
        this.execution = execution;
    }

    private void run() {
        Traced posterior = execution.traced(POSTERIOR).orElseThrow();
        Optional<Traced> sites = Optional.empty();
        if (execution.get(VALIDATE)) {
            var part = new Part(CrossValidate.NODE).input("Posterior", posterior);
            CrossValidate.NODE.parameters().forEach(parameter -> part.set(parameter.key(), execution.text(parameter)));
            List<Traced> validation = run(part, 0.5);
            posterior = validation.get(4);
            sites = Optional.of(validation.get(1));
            figures.add(validation.get(3));
            show("Scores on withheld proxies", validation.get(0), "scores.csv");
            write(new Part(WriteTable.NODE).input("Table", validation.get(1)), "cross-validation.csv");
        }
        if (Explorer.suits((Posterior) posterior.value())) {
            writeMaps(posterior, sites);
        }
        if (!ParameterFigure.drawable((Posterior) posterior.value()).isEmpty()) {
            figures.add(run(new Part(PlotParameters.NODE).input("Posterior", posterior), 0.05)
                    .get(0));
        }
        List<Traced> diagnosis = run(new Part(DiagnoseChains.NODE).input("Posterior", posterior), 0.1);
        figures.add(diagnosis.get(1));
        show("Chain diagnostics", diagnosis.get(0), "diagnostics.csv");
        if (execution.get(WRITE_DRAWS)) {
            write(new Part(WriteNetcdf.NODE).input("Posterior", posterior), "draws.nc");
        }

        tables.addAll(execution.traced(TABLES));
        figures.addAll(execution.traced(FIGURES));
        var report = new Part(WriteReport.NODE)
                .row("Table", tables)
                .row("Figure", figures)
                .input("Posterior", posterior)
                .set("file", execution.get(FILE))
                .set("title", execution.get(TITLE))
                .set("table_titles", String.join(", ", tableTitles));
        execution.output(FINDINGS, (Table) run(report, 0.05).get(0).value());
        execution.output(CHECKED, (Posterior) posterior.value());
    }

    private void writeMaps(Traced posterior, Optional<Traced> sites) {
        Optional<Traced> reference = execution.traced(REFERENCE);
        List<Traced> summary = run(
                new Part(SummarizePosterior.NODE).input("Posterior", posterior).input("Reference", reference), 0.1);
        Traced maps = summary.get(0);
        boolean changes = reference.isPresent()
                && ((Fields) maps.value()).names().stream().anyMatch(name -> name.endsWith("_anomaly"));
        List<Traced> drawn = new ArrayList<>();
        for (String statistics : changes ? List.of("anomaly", "mean, sd") : List.of("mean", "sd")) {
            var plot = new Part(PlotMap.NODE)
                    .input("Fields", maps)
                    .input("Sites", sites)
                    .set("statistics", statistics)
                    .set("colour_sites", "false");
            drawn.add(run(plot, 0.1).get(0));
        }
        figures.addAll(0, drawn);
        write(new Part(WriteNetcdf.NODE).input("Fields", maps).set("title", execution.get(TITLE)), "reconstruction.nc");
        write(new Part(WriteGeoTiff.NODE).input("Fields", maps), "reconstruction.tif");
        show("Area means and parameters", summary.get(1), "summary.csv");
        write(
                new Part(WriteExplorer.NODE)
                        .input("Posterior", posterior)
                        .input("Reference", reference)
                        .set("title", execution.get(TITLE)),
                "explorer.html");
    }

    /** Puts a table in the report, and in a file. */
    private void show(String title, Traced table, String name) {
        tables.add(table);
        tableTitles.add(title);
        write(new Part(WriteTable.NODE).input("Table", table), name);
    }

    private void write(Part writer, String name) {
        String folder = execution.get(FILE).replaceFirst("[^/\\\\]*$", "");
        run(writer.set("file", folder + name), 0);
    }

    /** The share is of the whole node's time. */
    private List<Traced> run(Part part, double share) {
        done += share;
        return execution.run(part, done - share, done);
    }
}
