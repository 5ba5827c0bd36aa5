package org.paleofield.nodes.internal.results;

import java.nio.file.Files;
import java.util.stream.Stream;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.plot.explorer.Explorer;

/** Writes the interactive page of a reconstruction. */
public final class WriteExplorer {
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "A reconstruction on a grid.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "A climate to compare with, such as today's. It adds the change and its probability.");
    private static final Port<Table> SCORES = Port.optional(
            PortType.TABLE,
            "Scores",
            "From Cross-Validate, so that the verdict includes its checks. A checked posterior has them already.");

    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File", Domain.Location.Access.WRITE_FILE, "html")
            .help("The HTML file to write. An existing file is replaced.");
    private static final Parameter<String> TITLE =
            Parameter.text("title", "Title", "Paleofield explorer").help("The page's heading.");

    public static final Node NODE = Node.declare("write-explorer", "Write Explorer", Category.RESULTS)
            .description("""
                    Writes one HTML file in which anyone can explore a reconstruction, offline and without KNIME.

                    It opens with the verdict. Pan and zoom the map, choose the variable and what to show of it, and move \
                    through time. Click a cell for its distribution and history, click a site for its data against the fit, \
                    or draw a box for its mean with an interval.""")
            .inputs(POSTERIOR, REFERENCE, SCORES)
            .parameters(FILE, TITLE)
            .runs(WriteExplorer::run);

    private WriteExplorer() {}

    private static void run(Execution execution) {
        Posterior posterior = execution.input(POSTERIOR);
        Verdict verdict =
                Verdict.of(Stream.concat(new History(execution.history()).all().stream(), posterior.findings().stream())
                        .toList());
        String page = Explorer.html(
                execution.get(TITLE), posterior, execution.optional(REFERENCE), verdict, execution.monitor());
        execution.write(FILE, file -> Files.writeString(file, page));
    }
}
