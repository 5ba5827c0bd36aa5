package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;

/** Writes the HTML report, and its figures beside it. */
public final class WriteReport {
    private static final Port<Posterior> POSTERIOR =
            Port.optional(PortType.POSTERIOR, "Posterior", "The reconstruction, for its convergence and caveats.");
    private static final PortRow<Table> TABLES = PortRow.of(
                    PortType.TABLE, "Table", "A table to show, such as scores or diagnostics.")
            .whenAbsent(5);
    private static final PortRow<Image> FIGURES = PortRow.of(
                    PortType.IMAGE, "Figure", "A figure to show. Figures appear in the order of the ports.")
            .whenAbsent(12);

    private static final Port<Table> FINDINGS = Port.optional(
            PortType.TABLE, "Findings", "Every note, warning and caveat upstream, with its code and remedy.");

    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File", Domain.Location.Access.WRITE_FILE, "html")
            .help("The HTML file to write. An existing file is replaced.");
    private static final Parameter<String> TITLE =
            Parameter.text("title", "Title", "Paleofield report").help("The report's heading.");
    private static final Parameter<String> INTRODUCTION = Parameter.of(
                    "introduction", "Introduction", new Domain.Words(true), "")
            .help("Your own words, as plain text, printed first.");
    private static final Parameter<List<String>> TABLE_TITLES = Parameter.names("table_titles", "Titles of the tables")
            .help("One for each connected table, in order. Scores and diagnostics are recognised without.")
            .advanced();
    private static final Parameter<Integer> TABLE_ROWS = Parameter.whole(
                    "table_rows", "Rows of each table", 40, 1, 10_000)
            .help("Later rows are left out, and the report says so. Write Table writes them all.")
            .advanced();
    private static final Parameter<Boolean> WRITE_FIGURES = Parameter.flag(
                    "write_figures", "Also write the figures", true)
            .help("Writes each figure as a PNG file beside the report, which does not need them.")
            .advanced();

    public static final Node NODE = Node.declare("write-report", "Write Report", Category.RESULTS)
            .description("""
                    Writes one self-contained HTML file with the result, whether it can be trusted, and how it was made.

                    The report opens with a verdict, what was found, each check, and what was left out. Figures and tables \
                    follow, then a methods paragraph, the settings, the inputs' checksums and what to cite. It covers every \
                    node whose output reaches this one.

                    The findings are written beside it: as findings.csv for report.html, and as NAME-findings.csv for NAME.html. \
                    So are the references, for BibTeX, as NAME-references.bib.""")
            .inputs(POSTERIOR)
            .inputRows(TABLES, FIGURES)
            .outputs(FINDINGS)
            .parameters(FILE, TITLE, INTRODUCTION, TABLE_TITLES, TABLE_ROWS, WRITE_FIGURES)
            .configures(WriteReport::configure)
            .runs(WriteReport::run);

    private WriteReport() {}

    private static void configure(Configuration configuration) {
        if (!configuration.isConnected(POSTERIOR)
                && configuration.connected(TABLES).isEmpty()
                && configuration.connected(FIGURES).isEmpty()) {
            throw new InputException("There is nothing to report.", "Connect a posterior, a table or a figure.");
        }
        configuration.announce(FINDINGS, History.FINDINGS);
    }

    private static void run(Execution execution) {
        // A posterior that was saved by an earlier release has findings that its history lacks.
        execution.optional(POSTERIOR).ifPresent(execution::adopt);
        if (execution.hasUntracedInput()) {
            execution
                    .monitor()
                    .raise(Finding.warning(
                            Verdict.INCOMPLETE_HISTORY,
                            "An input of the report has no history, so the findings of any steps behind it are missing.",
                            "Also connect the output of the last Paleofield node on that branch."));
        }
        var report = new Report(
                execution.get(TITLE),
                execution.get(INTRODUCTION),
                execution.optional(POSTERIOR),
                execution.all(FIGURES),
                execution.all(TABLES),
                execution.get(TABLE_TITLES),
                execution.get(TABLE_ROWS));
        execution.output(FINDINGS, report.write(execution, execution.get(FILE)));
        if (execution.get(WRITE_FIGURES)) {
            report.writeFigures(execution, execution.get(FILE));
        }
    }
}
