package org.paleofield.batch.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;

/** Slurm's own commands, started without a shell. */
final class Slurm {
    /**
     * A user's defaults that would change how the jobs hang together, where their logs go or what the queue shows; and
     * the memory of a job that the user is submitting from, which the new jobs would take for theirs.
     */
    private static final Pattern MISLEADING = Pattern.compile(
            "SBATCH_(ARRAY_INX|ERROR|OUTPUT|INPUT|WAIT)|(SQUEUE|SCANCEL|SCONTROL)_.*|SLURM_(MEM_PER_.*|ARRAY_.*)");

    private static final Pattern ARRAY_LIMIT =
            Pattern.compile("(?i)MaxArraySize\\s*=\\s*(\\d{1,9})|max_array_tasks=(\\d{1,9})");

    private Slurm() {}

    /** What of a submission is waiting or running: its jobs, and the tasks of those that are arrays. */
    record Queue(Set<Job> jobs, Set<Integer> tasks) {}

    static Job submit(List<String> sbatch) {
        String answer = run(
                sbatch, "Check the partition, the account, the limits and --tasks against what the cluster allows.");
        return answer.lines()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .map(Job::parse)
                .reduce((first, last) -> last)
                .orElseThrow(() -> new InputException(
                        "sbatch gave no job number, but said: " + answer.replace('\n', ' '),
                        "Check the options given with --sbatch."));
    }

    static void cancel(List<Job> jobs) {
        for (String cluster : clusters(jobs)) {
            ask(
                    "scancel",
                    cluster,
                    jobs.stream()
                            .filter(job -> job.cluster().equals(cluster))
                            .map(Job::number)
                            .toArray(String[]::new));
        }
    }

    static Queue queue(List<Job> jobs) {
        var queue = new Queue(new LinkedHashSet<>(), new HashSet<>());
        for (String cluster : clusters(jobs)) {
            ask("squeue", cluster, "--noheader", "--all", "--array", "--format=%F %K", "--me")
                    .lines()
                    .map(line -> line.strip().split(" +", -1))
                    .filter(words -> jobs.contains(new Job(words[0], cluster)))
                    .forEach(words -> {
                        queue.jobs.add(new Job(words[0], cluster));
                        if (words.length > 1 && words[1].matches("\\d{1,9}")) {
                            queue.tasks.add(Integer.valueOf(words[1]));
                        }
                    });
        }
        return queue;
    }

    /** Throws, naming the limit, if the cluster states one that an array of tasks 1 to this many is beyond. */
    static void requireArray(String cluster, int tasks) {
        String configuration;
        try {
            configuration = ask("scontrol", cluster, "show", "config");
        } catch (InputException unknown) {
            return;
        }
        // MaxArraySize is one more than the highest index, and the tasks are numbered from 1.
        ARRAY_LIMIT.matcher(configuration).results().forEach(limit -> {
            int most = limit.group(1) != null ? Integer.parseInt(limit.group(1)) - 1 : Integer.parseInt(limit.group(2));
            if (tasks > most) {
                throw new InputException(
                        "Slurm refused an array of " + tasks + " tasks, as the cluster has "
                                + limit.group().replaceAll("\\s", "") + ".",
                        most < 1
                                ? "It takes no arrays; start 'paleofield run' in a single job."
                                : "Give --tasks " + most + " or fewer; each task then runs more of the experiments.");
            }
        });
    }

    private static List<String> clusters(Collection<Job> jobs) {
        return jobs.stream().map(Job::cluster).distinct().toList();
    }

    private static String ask(String program, String cluster, String... arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(Job.reaching(cluster));
        command.addAll(List.of(arguments));
        return run(command, "Try again when " + program + " works.");
    }

    private static String run(List<String> command, String remedy) {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(MISLEADING.asMatchPredicate());
        if (!command.get(0).equals("sbatch")) {
            // The default cluster may choose where jobs go, but not where we look for those that have gone.
            builder.environment().remove("SLURM_CLUSTERS");
        }
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String answer = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new InputException("Slurm refused (" + answer.replace('\n', ' ') + ").", remedy);
            }
            return answer;
        } catch (IOException e) {
            throw new InputException(
                    "Slurm's " + command.get(0) + " cannot be started.",
                    "Use a login node of the cluster, where it is on the PATH.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
