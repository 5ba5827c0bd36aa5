package org.paleofield.batch.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.paleofield.batch.internal.run.Destination;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Saving;
import org.paleofield.nodes.api.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code paleofield save}. */
@Command(
        name = "save",
        description =
                "Writes a copy of a workflow with its data and settings inside, for KNIME or the runner on any machine.",
        sortOptions = false)
final class SaveCommand implements Runnable {
    private final List<Node> catalogue;
    private final Invocation invocation;

    @Mixin
    WorkflowArguments chosen = new WorkflowArguments();

    @Option(
            names = "--to",
            required = true,
            paramLabel = "FILE.knwf|FOLDER",
            description = "The copy. A name that does not end in .knwf gives a folder.")
    Path to = Path.of("");

    @Option(names = "--overwrite", description = "Replaces an earlier workflow of that name, with all that is in it.")
    boolean overwrite;

    SaveCommand(List<Node> catalogue, Invocation invocation) {
        this.catalogue = catalogue;
        this.invocation = invocation;
    }

    @Override
    public void run() {
        new Saving(chosen.open(invocation), catalogue, invocation)
                .save(
                        chosen.dataFolder(),
                        chosen.assignments,
                        chosen.chosenSeed(),
                        new Destination(to.toAbsolutePath().normalize(), overwrite));
    }
}
