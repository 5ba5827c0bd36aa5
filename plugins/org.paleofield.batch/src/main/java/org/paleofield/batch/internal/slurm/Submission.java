package org.paleofield.batch.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/**
 * The jobs that one command submits. The array waits for the preparation to succeed. The merge waits for the array to end
 * in any way, so that it can name the tasks that failed. All go to one cluster, as a job cannot wait for another's.
 */
public final class Submission {
    private final JobFolder folder;
    private final Plan plan;
    private final boolean prepares;
    /** Ascending. */
    private final List<Integer> tasks;
    /** Earlier jobs of this folder that the merge must wait for too. */
    private final List<Job> active;

    private Submission(JobFolder folder, Plan plan, boolean prepares, List<Integer> tasks, List<Job> active) {
        this.folder = folder;
        this.plan = plan;
        this.prepares = prepares;
        this.tasks = tasks;
        this.active = active;
    }

    /** Every job of the plan. */
    public static Submission first(JobFolder folder, Plan plan) {
        return new Submission(
                folder,
                plan,
                true,
                IntStream.rangeClosed(1, plan.tasks()).boxed().toList(),
                List.of());
    }

    /** The named tasks, or else those that have not finished and are no longer in the queue. */
    public static Submission again(JobFolder folder, Plan plan, List<Integer> named) {
        // The queue comes first, or a task that ends in between would be in neither. One that Slurm has requeued is in
        // the queue, whatever its first start has left in the folder.
        Slurm.Queue queue = Slurm.queue(folder.jobs());
        List<Job> active = List.copyOf(queue.jobs());
        boolean prepared = folder.isDone(JobFolder.PREPARE);
        List<Integer> wanted = named.isEmpty() ? folder.unfinished() : named;
        List<Integer> tasks =
                wanted.stream().filter(task -> !queue.tasks().contains(task)).toList();
        if (!active.isEmpty() && (tasks.isEmpty() || !prepared || tasks.size() < named.size())) {
            List<Integer> queued =
                    named.stream().filter(queue.tasks()::contains).toList();
            throw new InputException(
                    (queued.isEmpty() ? "The submission" : "Task " + Text.list(queued))
                            + " is still in the queue, as job " + Text.list(active) + ".",
                    "Wait for its merge, or end it with scancel.");
        }
        return new Submission(folder, plan, !prepared, tasks, active);
    }

    /** The commands that {@link #submit} would give, as a shell would take them. */
    public String commands() {
        var text = new StringBuilder();
        chain((kind, command) -> {
            text.append(Shell.words(command)).append('\n');
            return new Job(kind + "_job", "");
        });
        return text.toString();
    }

    /** Submits all the jobs or none, and says which. */
    public String submit() {
        List<Job> jobs = new ArrayList<>();
        var text = new StringBuilder();
        try {
            chain((kind, command) -> {
                Job job = submit(kind, command, jobs);
                jobs.add(job);
                if (active.stream().anyMatch(other -> !other.cluster().equals(job.cluster()))) {
                    throw new InputException(
                            "Job " + Text.list(active) + " is still in the queue of another cluster.",
                            "Wait for it, or end it with scancel.");
                }
                text.append("Submitted job " + job + ": " + (kind.equals(JobFolder.TASK) ? "tasks " + ranges() : kind)
                        + "\n");
                return job;
            });
            folder.addJobs(jobs);
        } catch (InputException refused) {
            throw withdraw(jobs, refused);
        }
        return text + "The summary, or else the tasks that failed, will be in " + folder.log(JobFolder.MERGE) + "\n";
    }

    private Job submit(String kind, List<String> command, List<Job> earlier) {
        try {
            return Slurm.submit(command);
        } catch (InputException refused) {
            if (kind.equals(JobFolder.TASK) && prepares) {
                Slurm.requireArray(earlier.get(0).cluster(), tasks.get(tasks.size() - 1));
            }
            throw refused;
        }
    }

    private static InputException withdraw(List<Job> jobs, InputException refused) {
        try {
            Slurm.cancel(jobs);
            return refused;
        } catch (InputException stillQueued) {
            return new InputException(
                    refused.getMessage(), "Job " + Text.list(jobs) + " could not be cancelled; end it with scancel.");
        }
    }

    /** Passes each job's kind and command to a function that returns the job. */
    private void chain(BiFunction<String, List<String>, Job> submit) {
        List<Job> earlier = new ArrayList<>(active);
        if (prepares) {
            earlier.add(submit.apply(JobFolder.PREPARE, sbatch(JobFolder.PREPARE, "", List.of(), earlier)));
        }
        if (!tasks.isEmpty()) {
            List<String> array = new ArrayList<>(
                    List.of("--array=" + ranges() + (plan.atOnce() < tasks.size() ? "%" + plan.atOnce() : "")));
            if (prepares) {
                array.addAll(List.of("--dependency=afterok:" + earlier.get(0).number(), "--kill-on-invalid-dep=yes"));
            }
            earlier.add(submit.apply(JobFolder.TASK, sbatch(JobFolder.TASK, "-%a", array, earlier)));
        }
        List<String> after = earlier.isEmpty()
                ? List.of()
                : List.of("--dependency=afterany:"
                        + earlier.stream().map(Job::number).collect(Collectors.joining(":")));
        Job unused = submit.apply(JobFolder.MERGE, sbatch(JobFolder.MERGE, "", after, earlier));
    }

    private List<String> sbatch(String kind, String logSuffix, List<String> own, List<Job> earlier) {
        List<String> command =
                new ArrayList<>(List.of("sbatch", "--job-name=paleofield-" + kind, "--nodes=1", "--ntasks=1"));
        command.addAll(plan.with(
                        earlier.isEmpty()
                                ? List.of()
                                : Job.reaching(earlier.get(0).cluster()))
                .resources());
        command.addAll(own);
        command.add("--output=" + folder.path().toString().replace("%", "%%") + "/" + kind + logSuffix + ".log");
        command.add("--parsable");
        command.add(folder.script(kind).toString());
        return command;
    }

    /** As in "1-3,7". */
    private String ranges() {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < tasks.size(); i++) {
            if (i + 1 == tasks.size() || tasks.get(i + 1) != tasks.get(i) + 1) {
                ranges.add(tasks.get(first) + (i > first ? "-" + tasks.get(i) : ""));
                first = i + 1;
            }
        }
        return String.join(",", ranges);
    }
}
