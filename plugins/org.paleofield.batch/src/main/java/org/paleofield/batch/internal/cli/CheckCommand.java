package org.paleofield.batch.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.nodes.api.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code paleofield check}. */
@Command(
        name = "check",
        description = "Reads the inputs, and says what was understood, what would be left out and how large the job is."
                + " It reconstructs nothing and writes nothing. It takes the options of 'run'.",
        sortOptions = false)
final class CheckCommand implements Callable<Integer> {
    private final List<Node> catalogue;
    private final Invocation invocation;

    @Mixin
    RunArguments arguments = new RunArguments();

    @Option(names = "--no-cache", hidden = true)
    boolean noCache;

    CheckCommand(List<Node> catalogue, Invocation invocation) {
        this.catalogue = catalogue;
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return arguments.status(arguments
                .open(catalogue, invocation, Runtime.getRuntime().availableProcessors())
                .rehearse());
    }
}
