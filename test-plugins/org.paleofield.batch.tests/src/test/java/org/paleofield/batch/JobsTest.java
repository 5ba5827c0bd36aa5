package org.paleofield.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.batch.internal.slurm.JobFolder;
import org.paleofield.batch.internal.slurm.Plan;
import org.paleofield.batch.internal.slurm.Scripts;
import org.paleofield.testing.Command;
import org.paleofield.testing.Peers;
import org.paleofield.testing.Trees;

/** What the jobs of a submission do, without Slurm. SlurmTest has the real one. */
class JobsTest extends ToyExperiments {
    private JobFolder folder;

    private void plan(int tasks) {
        folder = JobFolder.next(out);
        folder.create(new Plan(tasks, tasks, List.of()), Map.of());
    }

    private Command job(Object part, String... options) {
        return paleofield(
                "job",
                Stream.concat(Stream.of("--folder=" + folder.path(), "--part=" + part), Stream.of(options))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7})
    void theTasksRunEachExperimentOnceAndTheMergeNone(int tasks) {
        plan(tasks);
        job("prepare").output();
        assertThat(ran).isEmpty();
        List<Integer> all = new ArrayList<>();
        for (int task = tasks; task >= 1; task--) {
            job(task).output();
            assertThat(ran.size()).isBetween(4 / tasks, 4 / tasks + 1);
            all.addAll(ran);
        }
        assertThat(all).containsExactlyInAnyOrder(1, 2, 3, 4);
        assertThat(out.resolve("sum.txt")).doesNotExist();
        job("merge").output();
        assertThat(ran).isEmpty();
        assertThat(out.resolve("sum.txt")).hasContent("60.0");
    }

    @Test
    void aFailedTaskIsNamedAndGoesOnAloneFromWhereItStopped() {
        plan(2);
        failing = 4;
        job("prepare").output();
        job(1).output();
        assertThat(job(2).err()).containsSubsequence("Running term 4", "Term 4 broke.");
        Command merge = job("merge");
        assertThat(merge.status()).isEqualTo(1);
        assertThat(merge.err())
                .contains("Task 2: Series (#3): Term 4 broke.", "paleofield retry")
                .doesNotContain("Task 1");
        assertThat(out.resolve("sum.txt")).doesNotExist();
        failing = 0;
        job(2).output();
        assertThat(ran).containsExactly(4);
        job("merge").output();
        assertThat(out.resolve("sum.txt")).hasContent("60.0");
    }

    @Test
    void anInputThatChangesBetweenTheTasksIsNeverMixedWithTheOldOne() throws IOException {
        plan(2);
        job("prepare").output();
        job(1).output();
        Files.writeString(workflow.resolve("data/number.txt"), "4");
        job(2).output();
        job("merge").output();
        assertThat(ran).containsExactly(1, 2);
        assertThat(out.resolve("sum.txt")).hasContent("80.0");
    }

    @Test
    void aJobThatCannotKeepItsWorkFails() {
        plan(2);
        assertThat(job("prepare", "--cache-limit=0").status()).isEqualTo(2);
        assertThat(job("merge").err()).contains("No task ran", "--cache-limit");
    }

    @Test
    void aDryRunShowsTheScriptsAndCommandsAndWritesNothing() {
        Map<String, String> before = Trees.snapshot(temp);
        assertThat(paleofield(
                                "submit",
                                "--dry-run",
                                "--tasks=5",
                                "--at-once=2",
                                "--threads=4",
                                "--time=1:00",
                                "--sbatch=--comment=a b")
                        .output())
                .containsSubsequence(
                        "prepare.sh <==",
                        "task.sh <==",
                        "merge.sh <==",
                        "--cpus-per-task=4 --time=1:00 '--comment=a b'",
                        "--array=1-5%2",
                        "--dependency=afterok:prepare_job",
                        "--dependency=afterany:prepare_job:task_job");
        assertThat(Trees.snapshot(temp)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "--tasks=0, --tasks: '0' is not allowed",
        "--sbatch=evil.sh, one long option",
        "--sbatch=--array=1-2, sets --array itself",
        "--set=series.terms=0, from 1 to 100",
        "--set=read-number.file=absent.txt, does not exist"
    })
    void aBadSubmissionIsRefusedBeforeSlurmIsAsked(String option, String phrase) {
        Map<String, String> before = Trees.snapshot(temp);
        Command result = paleofield("submit", "--dry-run", option);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(phrase);
        assertThat(Trees.snapshot(temp)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_MEM_PER_NODE=2048, -Xmx1433m",
        "SLURM_MEM_PER_CPU=1024 SLURM_CPUS_PER_TASK=2, -Xmx1433m",
        "SLURM_MEM_PER_CPU=1000, -Xmx700m",
        "SLURM_MEM_PER_NODE=0, ''"
    })
    void theHeapFollowsTheMemoryOfTheJob(String environment, String heap) {
        plan(1);
        String script =
                new Scripts(folder, List.of(), 1).byFile().get(folder.path().resolve("merge.sh"));
        String upToJava = script.substring(0, script.indexOf("\nexec "));
        assertThat(Peers.run("env", "-i", "/bin/sh", "-c", environment + "\n" + upToJava + "\nprintf %s \"$heap\""))
                .isEqualTo(heap);
    }

    @Test
    void usersTextReachesTheProgramAsItWasGiven() throws IOException {
        List<String> texts =
                List.of("it's", "$(echo x) `echo y` $HOME", "a\\b \"c\" * ~ ;", "two\r\n#SBATCH --hold\n", "");
        plan(1);
        String script = new Scripts(folder, texts, 1).byFile().get(folder.path().resolve("task.sh"));
        assertThat(script).doesNotContain("\n#SBATCH", "\r\n");
        Path printing = Files.writeString(temp.resolve("print.sh"), script.replace("\nexec ", "\nprintf '%s|' "));
        assertThat(Peers.run("sh", printing.toString(), "7"))
                .contains("|--part=7|")
                .endsWith("|" + String.join("|", texts) + "|");
    }
}
