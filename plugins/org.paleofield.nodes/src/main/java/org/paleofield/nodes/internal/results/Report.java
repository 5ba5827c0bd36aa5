package org.paleofield.nodes.internal.results;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.io.table.CsvWriter;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Execution;
import org.paleofield.plot.Document;

/**
 * The contents of a report, for the nodes that write one.
 *
 * @param tableTitles those of the first tables
 * @param tableRows the most that are shown of a table
 */
record Report(
        String title,
        String introduction,
        Optional<Posterior> posterior,
        List<Image> figures,
        List<Table> tables,
        List<String> tableTitles,
        int tableRows) {

    /**
     * Writes the page, and beside it its references and its findings: those as findings.csv for report.html, and under the page's name for any other.
     *
     * @return the findings
     */
    Table write(Execution execution, String location) {
        History history = new History(execution.history()).and(execution.step());
        Table findings = history.findings();
        Verdict verdict = posterior.isPresent() ? Verdict.of(history.all()) : history.verdict();
        Document document = Document.of(title).paragraph(introduction);
        ReportOpening.write(document, history, verdict);
        if (!figures.isEmpty()) {
            document.section("Figures");
            IntStream.range(0, figures.size()).forEach(i -> document.figure("Figure " + (i + 1), figures.get(i)));
        }
        ReportTables.write(document, tables, tableTitles, tableRows);
        Provenance.write(document, history);
        execution.write(location, file -> Files.write(file, document.html().getBytes(StandardCharsets.UTF_8)));
        execution.write(
                (stem(location) + "-findings.csv").replaceFirst("(^|[/\\\\])report-(?=findings\\.csv$)", "$1"),
                file -> CsvWriter.write(findings, file));
        execution.write(
                stem(location) + "-references.bib",
                file -> Files.writeString(file, Bibtex.of(Provenance.citations(history))));
        return findings;
    }

    /** Writes each figure as a PNG file beside the page. */
    void writeFigures(Execution execution, String location) {
        for (int i = 0; i < figures.size(); i++) {
            Image figure = figures.get(i);
            execution.write(
                    stem(location) + "-figure-" + String.format(Locale.ROOT, "%02d", i + 1) + ".png",
                    file -> Files.write(file, figure.png()));
        }
    }

    private static String stem(String location) {
        return location.replaceAll("(?i)\\.html?$", "");
    }
}
