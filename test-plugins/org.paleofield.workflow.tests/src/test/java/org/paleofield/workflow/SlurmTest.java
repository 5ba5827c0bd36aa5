package org.paleofield.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/** Against a real Slurm of one node, which releng/slurm/with-slurm starts on a loopback network of its own. */
@EnabledOnOs(OS.LINUX)
class SlurmTest {
    private static final int MOST_POLLS = 1200;

    private static Process slurm;
    private static String configuration;

    @TempDir
    Path temp;

    private Path workflow;
    private Path out;

    @BeforeEach
    void start() throws IOException {
        if (slurm == null) {
            Stream.of("sbatch", "slurmctld", "slurmd", "munged", "ip", "nsenter")
                    .forEach(Peers::require);
            if (Command.run(Peers.require("unshare").toString(), "--net", "--pid", "--mount-proc", "--fork", "true")
                            .status()
                    != 0) {
                Folders.skip("namespaces cannot be made; that takes root");
            }
            // It lives until its input is closed, which also happens if this JVM dies.
            slurm = new ProcessBuilder(
                            "sh",
                            Folders.repository()
                                    .resolve("releng/slurm/with-slurm")
                                    .toString(),
                            "sh",
                            "-c",
                            "echo \"$SLURM_CONF\"; cat")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            configuration = slurm.inputReader(UTF_8).readLine();
        }
        assertThat(configuration).as("the running Slurm's configuration").isNotNull();
        workflow = Experiments.writeTo(temp);
        out = temp.resolve("it's 5%a of $HOME");
    }

    @AfterAll
    static void stop() throws Exception {
        if (slurm != null) {
            slurm.getOutputStream().close();
            if (!slurm.waitFor(1, TimeUnit.MINUTES)) {
                slurm.destroyForcibly();
            }
        }
    }

    private static Command inside(List<String> command) {
        var builder = new ProcessBuilder(
                Stream.concat(Stream.of("nsenter", "--target=" + slurm.pid(), "--net", "--uts"), command.stream())
                        .toList());
        builder.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH|SQUEUE|SCANCEL)_.*"));
        builder.environment().put("SLURM_CONF", configuration);
        return Command.run(builder);
    }

    private Command submit(String... options) {
        List<String> command =
                new ArrayList<>(Experiments.command("submit", workflow.toString(), "--out", out.toString()));
        command.addAll(List.of(options));
        return inside(command);
    }

    private static List<String> jobs(Command submitted) {
        return Pattern.compile("Submitted job (\\d+)")
                .matcher(submitted.output())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void releaseAndAwait(List<String> jobs) throws InterruptedException {
        inside(List.of("scontrol", "release", String.join(",", jobs)));
        for (int polls = 0; !inside(List.of("squeue", "--noheader")).output().isEmpty(); polls++) {
            assertThat(polls).as(() -> inside(List.of("squeue")).out()).isLessThan(MOST_POLLS);
            Thread.sleep(500);
        }
    }

    @Test
    void aFailedTaskIsNamedAndRunAgainAloneAndTheMergeEqualsOneMachinesRun() throws Exception {
        List<String> jobs = jobs(submit(
                "--tasks=3",
                "--partition=short",
                "--time=20",
                "--mem=2G",
                "--sbatch=--hold",
                "--set=write-report.title=" + Experiments.TITLE));
        assertThat(inside(List.of("scontrol", "show", "job", jobs.get(1))).output())
                .contains("ArrayTaskId=1-3", "TimeLimit=00:20:00", "MinMemoryNode=2G", "afterok:" + jobs.get(0));
        inside(List.of("scancel", jobs.get(1) + "_2")).output();
        releaseAndAwait(jobs);
        Path folder = out.resolve("slurm-1");
        assertThat(folder.resolve("merge.log")).content().contains("1 of the 3 tasks", "Task 2: It never started.");
        assertThat(out.resolve("report.html")).doesNotExist();

        Command retry = inside(Experiments.command("retry", folder.toString(), "--time=30"));
        assertThat(retry.output()).contains(": tasks 2\n").doesNotContain("prepare");
        assertThat(inside(List.of("scontrol", "show", "job", jobs(retry).get(0)))
                        .output())
                .contains("TimeLimit=00:30:00", "MinMemoryNode=2G");
        releaseAndAwait(jobs(retry));
        Experiments.assertUnbroken(workflow, out, Files.readString(folder.resolve("merge.log")));
        assertThat(Experiments.total(out, "experiments_run")).isZero();
        assertThat(Experiments.total(out, "experiments_reused")).isGreaterThanOrEqualTo(Experiments.FEWEST);
    }

    @Test
    void ifThePreparationFailsNoTaskRunsAndTheMergeSaysWhy() throws Exception {
        releaseAndAwait(jobs(submit("--cache-limit=0")));
        assertThat(out.resolve("slurm-1/merge.log")).content().contains("No task ran", "cannot be kept");
        assertThat(out.resolve("slurm-1/task-1.log")).doesNotExist();
    }

    /** The jobs are held, so that what is in the queue is known. */
    @Test
    void aUsersDefaultsChangeNothingAndOnlyTasksThatHaveLeftTheQueueAreSubmittedAgain() throws Exception {
        List<String> jobs = jobs(withDefaults(
                "submit",
                Workflows.folder("twin-experiments").toString(),
                "--out=" + out,
                "--tasks=3",
                "--sbatch=--mem-per-cpu=1G",
                "--sbatch=--hold"));
        try {
            assertThat(inside(List.of("scontrol", "show", "job", jobs.get(0))).output())
                    .contains("MinMemoryCPU=1G")
                    .doesNotContain("ArrayTaskId", "elsewhere");
            // As after a first start of task 1 that Slurm ended and requeued.
            Path folder = out.resolve("slurm-1");
            Files.writeString(folder.resolve("prepare.done"), "");
            Files.writeString(folder.resolve("task-1.failed"), "It was cancelled.");
            assertThat(withDefaults("retry", folder.toString()).err()).contains("still in the queue");

            inside(List.of("scancel", jobs.get(1) + "_2")).output();
            assertThat(withDefaults("retry", folder.toString(), "1", "2").err())
                    .contains("Task 1 is still in the queue");
            Command retry = withDefaults("retry", folder.toString(), "--mem=3G");
            assertThat(retry.output()).contains(": tasks 2\n");
            assertThat(inside(List.of("scontrol", "show", "job", jobs(retry).get(0)))
                            .output())
                    .contains("MinMemoryNode=3G");
        } finally {
            inside(List.of("scancel", "--partition=short")).output();
        }
    }

    private static Command withDefaults(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "SQUEUE_STATES=RUNNING",
                "SQUEUE_PARTITION=other",
                "SBATCH_ARRAY_INX=1-2",
                "SBATCH_ERROR=/elsewhere/log",
                "SBATCH_WAIT=1"));
        command.addAll(Experiments.command(arguments));
        return inside(command);
    }

    /** Slurm takes the preparation, and then refuses an array beyond its MaxArraySize. */
    @Test
    void aRefusedSubmissionLeavesNoJobAndNoFile() {
        Command refused = submit("--tasks=5000", "--sbatch=--hold");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .hasLineCount(1)
                .contains("Slurm refused", "MaxArraySize=1001", "--tasks 1000 or fewer");
        assertThat(inside(List.of("squeue", "--noheader")).output()).isEmpty();
        assertThat(out).doesNotExist();
    }
}
