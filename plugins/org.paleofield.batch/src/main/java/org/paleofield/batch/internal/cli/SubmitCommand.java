package org.paleofield.batch.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.paleofield.batch.internal.run.Invocation;
import org.paleofield.batch.internal.run.Run;
import org.paleofield.batch.internal.slurm.JobFolder;
import org.paleofield.batch.internal.slurm.Plan;
import org.paleofield.batch.internal.slurm.Scripts;
import org.paleofield.batch.internal.slurm.Submission;
import org.paleofield.batch.internal.workflow.WorkflowNode;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code paleofield submit}. */
@Command(
        name = "submit",
        description = "Submits a workflow to Slurm: its experiments as a job array, and a job that merges them.",
        sortOptions = false)
final class SubmitCommand implements Callable<Integer> {
    private static final Domain<Integer> TASKS = new Domain.Whole(1, 10_000);

    private final List<Node> catalogue;
    private final Invocation invocation;

    @Mixin
    RunArguments arguments = new RunArguments();

    @Option(names = "--tasks", paramLabel = "N", description = "The size of the array. Default: 10.")
    String tasks = "10";

    @Option(names = "--at-once", paramLabel = "N", description = "The most tasks to run at one time. Default: all.")
    @Nullable
    String atOnce;

    @Mixin
    SlurmArguments slurm = new SlurmArguments();

    SubmitCommand(List<Node> catalogue, Invocation invocation) {
        this.catalogue = catalogue;
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        int count = RunArguments.parse("--tasks", tasks, TASKS);
        int most = atOnce == null ? count : RunArguments.parse("--at-once", atOnce, TASKS);
        List<String> resources = slurm.words();
        Run run = arguments.open(catalogue, invocation, 1);
        run.check();
        invocation.cleanUp();
        List<WorkflowNode> shared = run.division().shared();
        if (shared.isEmpty()) {
            throw new InputException(
                    "This workflow has no independent work to spread.",
                    "Start 'paleofield run' in a single job. The nodes with such work are "
                            + Text.list(catalogue.stream()
                                    .filter(node -> node.selectors().isPresent())
                                    .toList()) + ".");
        }
        int threads = run.options().threads();
        JobFolder folder = JobFolder.next(run.options().out());
        var plan = new Plan(count, most, List.of("--cpus-per-task=" + threads)).with(resources);
        var scripts = new Scripts(folder, arguments.words(run.options()), threads);
        var submission = Submission.first(folder, plan);
        var report = new StringBuilder();
        if (slurm.dryRun) {
            scripts.byFile().forEach((file, text) -> report.append("==> " + file + " <==\n" + text + "\n"));
            report.append(submission.commands());
        } else {
            folder.create(plan, scripts.byFile());
            try {
                report.append(submission.submit());
            } catch (InputException refused) {
                folder.delete();
                throw refused;
            }
            report.append("The tasks share the experiments of "
                    + Text.list(shared.stream().map(WorkflowNode::title).toList()) + ".\n");
        }
        invocation.out().print(Invocation.printable(report.toString()));
        return Commands.DONE;
    }
}
