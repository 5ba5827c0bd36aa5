package org.paleofield.batch.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.batch.internal.run.Encodings;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Version;
import org.paleofield.batch.internal.workflow.Shipped;
import org.paleofield.batch.internal.workflow.WorkflowFolder;
import org.paleofield.batch.internal.workflow.WorkflowReader;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Node;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** Parses a command line, runs its command, and turns every ending into one message and an exit status. */
@Command(
        name = "paleofield",
        description = "Reconstructs past climate by running KNIME workflows of Paleofield nodes, without KNIME.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        footerHeading = "%nExit status:%n",
        footer = "  0 done; 2 bad usage or input; 3 stopped by --strict or --fail-on; 1 anything else")
public final class Commands {
    public static final int FAILED = 1;
    static final int DONE = 0;
    static final int BAD_INPUT = 2;
    static final int NOT_ACCEPTED = 3;
    static final String WORKFLOW_HELP = "A KNIME workflow folder, a .knwf file, or a name from 'paleofield list'.";

    private final List<Node> catalogue;
    private final Invocation invocation;

    private Commands(List<Node> catalogue, Invocation invocation) {
        this.catalogue = catalogue;
        this.invocation = invocation;
    }

    /** Returns the exit status. */
    public static int execute(List<Node> catalogue, Invocation invocation, String... arguments) {
        var line = new CommandLine(new Commands(catalogue, invocation))
                .addSubcommand(new RunCommand(catalogue, invocation))
                .addSubcommand(new CheckCommand(catalogue, invocation))
                .addSubcommand(new SaveCommand(catalogue, invocation))
                .addSubcommand(new SubmitCommand(catalogue, invocation))
                .addSubcommand(new RetryCommand(invocation))
                .addSubcommand(new JobCommand(catalogue, invocation))
                .registerConverter(Path.class, Encodings::typedPath)
                .setExpandAtFiles(false)
                .setOut(writer(invocation.out()))
                .setErr(writer(invocation.err()));
        line.getCommandSpec().version("Paleofield " + Version.current());
        try {
            if (arguments.length == 0) {
                line.usage(line.getErr());
                return BAD_INPUT;
            }
            Stream.of(arguments).forEach(Encodings::requireDecoded);
            return new CommandLine.RunLast().execute(line.parseArgs(arguments));
        } catch (InputException e) {
            return refuse(invocation, e.getMessage());
        } catch (ParameterException e) {
            if (e.getCause() instanceof InputException input) {
                return refuse(invocation, input.getMessage());
            }
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            return refuse(invocation, e.getMessage() + ". See '" + command + " --help'.");
        } catch (CommandLine.ExecutionException e) {
            return explain(invocation, Objects.requireNonNullElse(e.getCause(), e));
        } catch (VirtualMachineError | LinkageError e) {
            return explain(invocation, e);
        } finally {
            invocation.cleanUp();
        }
    }

    @Command(description = "Lists the nodes, or one node's ports and settings.")
    void nodes(
            @Parameters(arity = "0..1", paramLabel = "NODE", description = "A node's id or name.") @Nullable
                    String name,
            @Option(names = "--markdown", description = "Prints the full reference as Markdown.") boolean markdown) {
        List<Node> chosen = name == null ? catalogue : List.of(find(name));
        if (markdown) {
            invocation.out().writeBytes(NodeReference.of(chosen).getBytes(UTF_8));
        } else {
            invocation.out().print(name == null ? Listings.nodes(catalogue) : Listings.node(chosen.get(0)));
        }
    }

    @Command(description = "Shows a workflow's graph, and the settings that --set can change.")
    void show(@Parameters(paramLabel = "WORKFLOW", description = WORKFLOW_HELP) Path workflow) {
        WorkflowFolder folder = WorkflowArguments.open(workflow, invocation);
        invocation
                .out()
                .print(Invocation.printable(Listings.workflow(folder.name(), WorkflowReader.read(folder, catalogue))));
    }

    @Command(description = "Lists the shipped workflows, and the files that each reads.")
    void list() {
        invocation.out().print(Invocation.printable(Listings.shipped(Shipped.all(), catalogue)));
    }

    private Node find(String name) {
        return catalogue.stream()
                .filter(node -> node.id().equalsIgnoreCase(name) || node.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("There is no node '" + name + "'.", "'paleofield nodes' lists them."));
    }

    private static int explain(Invocation invocation, Throwable fault) {
        if (fault instanceof InputException input) {
            return refuse(invocation, input.getMessage());
        }
        if (fault instanceof CancellationException) {
            invocation.err().println("Cancelled. Nothing was written.");
        } else if (fault instanceof OutOfMemoryError) {
            invocation
                    .err()
                    .println(
                            "Error: Java ran out of memory, with a heap of "
                                    + Text.number((double) Runtime.getRuntime().maxMemory() / 1e9)
                                    + " GB. Give it more, as in PALEOFIELD_OPTS=-Xmx16g, or reduce the grid or the number of draws.");
        } else {
            invocation.err().println("Error: This is a fault in Paleofield. Please report it with the lines below.");
            fault.printStackTrace(invocation.err());
        }
        return FAILED;
    }

    private static int refuse(Invocation invocation, String message) {
        invocation.err().println("Error: " + Invocation.printable(message));
        return BAD_INPUT;
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, UTF_8);
    }
}
