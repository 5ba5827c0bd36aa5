package org.paleofield.batch.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Run;
import org.paleofield.batch.internal.run.RunOptions;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.core.InputException;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code paleofield run}. */
@Command(name = "run", description = "Runs a workflow, which is never changed.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 4096;

    private final List<Node> catalogue;
    private final Invocation invocation;

    @Parameters(paramLabel = "WORKFLOW", description = Commands.WORKFLOW_HELP)
    Path workflow = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "Replaces the workflow's data/ folder.")
    @Nullable
    Path data;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Receives the results. Default: results/<workflow name>.")
    @Nullable
    Path out;

    @Option(
            names = "--set",
            paramLabel = "NODE.KEY=VALUE",
            description = "Changes a setting. NODE is a node's id, number or label; see 'paleofield show'.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every node that has one.")
    @Nullable
    String seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core. Results do not depend on it.")
    @Nullable
    String threads;

    @Option(names = "--strict", description = "Exits with status 3 if the run did not converge.")
    boolean strict;

    RunCommand(List<Node> catalogue, Invocation invocation) {
        this.catalogue = catalogue;
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        OptionalInt chosenSeed = whole("--seed", seed, Parameter.SEED.domain());
        int threadCount = whole("--threads", threads, new Domain.Whole(1, MAX_THREADS))
                .orElse(Runtime.getRuntime().availableProcessors());
        WorkflowFolder folder = WorkflowFolder.open(workflow, invocation::scratch);
        var options = new RunOptions(dataFolder(), outFolder(folder), assignments, chosenSeed, threadCount);
        boolean converged = new Run(folder, WorkflowReader.read(folder, catalogue), options, invocation).execute();
        return strict && !converged ? Commands.NOT_CONVERGED : Commands.DONE;
    }

    private static OptionalInt whole(String option, @Nullable String text, Domain<Integer> domain) {
        try {
            return text == null ? OptionalInt.empty() : OptionalInt.of(domain.parse(text));
        } catch (InputException e) {
            throw e.in(option);
        }
    }

    private Optional<Path> dataFolder() {
        if (data != null && !Files.isDirectory(data)) {
            throw new InputException(
                    "--data " + data + (Files.exists(data) ? " is not a folder." : " does not exist."),
                    "Give the folder that holds the input files.");
        }
        return Optional.ofNullable(data).map(path -> path.toAbsolutePath().normalize());
    }

    private Path outFolder(WorkflowFolder folder) {
        if (out != null) {
            return out.toAbsolutePath().normalize();
        }
        Path byDefault = Path.of("results", folder.name()).toAbsolutePath();
        if (byDefault.startsWith(folder.path())) {
            throw new InputException(
                    "The results would go to " + byDefault + ", inside the workflow.",
                    "Run from another folder, or give --out.");
        }
        return byDefault;
    }
}
