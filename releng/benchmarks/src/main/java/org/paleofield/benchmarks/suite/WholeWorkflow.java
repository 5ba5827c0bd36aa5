package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.paleofield.core.Text;

/**
 * A shipped workflow through the launcher, as a user starts it, without a cache. The part fails unless the run converges.
 * The system property {@code paleofield.launcher} names another launcher than the checkout's, such as that of the runner's zip.
 *
 * @param target the wall time that is aimed at, in seconds
 */
public record WholeWorkflow(String workflow, String heap, int target) implements Part {
    private static final Path STATUS = Path.of("/proc/self/stat");

    @Override
    public String name() {
        return "workflow-" + workflow;
    }

    @Override
    public void run(Context context, Report report) throws IOException {
        String launcher = System.getProperty("paleofield.launcher", "./paleofield");
        // A checkout's launcher builds on first use, which is not to be timed.
        Processes.run(List.of(launcher, "--version"), context.log("build"), Processes.NO_LIMIT);
        List<String> command = List.of(
                "env",
                "PALEOFIELD_OPTS=-Xmx" + heap,
                launcher,
                "run",
                Path.of("workflows", workflow).toString(),
                "--data=" + context.data().folder(workflow),
                "--out=" + context.folder().resolve("results"),
                "--no-cache",
                "--strict");
        double processor = childrenSeconds();
        long start = System.nanoTime();
        Processes.run(command, context.log("output"), Processes.NO_LIMIT);
        double wall = (double) (System.nanoTime() - start) / 1e9;
        report.row(
                "Workflows",
                "Workflow | Heap | Wall, s | Processor, s | Target, s | Result",
                String.join(
                        " | ",
                        "`" + workflow + "`",
                        heap,
                        Text.number(wall),
                        Text.number(childrenSeconds() - processor),
                        Integer.toString(target),
                        wall <= target ? "Met" : "Missed"));
    }

    @Override
    public void measure(Context context, String variant) throws IOException {
        throw new IOException("A workflow is measured through the launcher.");
    }

    /** The processor time of the child processes that have ended. Linux gives it in hundredths of a second; elsewhere it is NaN. */
    private static double childrenSeconds() throws IOException {
        if (!Files.isReadable(STATUS)) {
            return Double.NaN;
        }
        String status = Files.readString(STATUS);
        String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
        return (Double.parseDouble(fields[13]) + Double.parseDouble(fields[14])) / 100;
    }
}
