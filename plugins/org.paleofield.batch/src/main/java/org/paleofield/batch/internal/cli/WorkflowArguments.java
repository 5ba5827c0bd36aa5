package org.paleofield.batch.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.workflow.Shipped;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.core.InputException;
import org.paleofield.nodes.api.Parameter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A workflow with its data and settings, in the same words for every command. */
final class WorkflowArguments {
    @Parameters(paramLabel = "WORKFLOW", description = Commands.WORKFLOW_HELP)
    Path workflow = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "Replaces the workflow's data/ folder.")
    @Nullable
    Path data;

    @Option(
            names = "--set",
            paramLabel = "NODE.KEY=VALUE",
            description = "Changes a setting. NODE is a node's id, number or label; see 'paleofield show'.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every node that has one.")
    @Nullable
    String seed;

    /** Opens the workflow at a path, or else the shipped one of that name. */
    static WorkflowFolder open(Path given, Invocation invocation) {
        Optional<Path> shipped = Shipped.standingFor(given);
        shipped.ifPresent(folder -> invocation.err().println("Using the shipped workflow " + folder + "."));
        return WorkflowFolder.open(shipped.orElse(given), invocation::scratch);
    }

    WorkflowFolder open(Invocation invocation) {
        return open(workflow, invocation);
    }

    /** Where another process finds the same workflow. */
    Path source() {
        return Shipped.standingFor(workflow).orElse(workflow).toAbsolutePath().normalize();
    }

    OptionalInt chosenSeed() {
        return seed == null
                ? OptionalInt.empty()
                : OptionalInt.of(RunArguments.parse("--seed", seed, Parameter.SEED.domain()));
    }

    Optional<Path> dataFolder() {
        if (data != null && !Files.isDirectory(data)) {
            throw new InputException(
                    "--data " + data + (Files.exists(data) ? " is not a folder." : " does not exist."),
                    "Give the folder that holds the input files.");
        }
        return Optional.ofNullable(data).map(path -> path.toAbsolutePath().normalize());
    }
}
