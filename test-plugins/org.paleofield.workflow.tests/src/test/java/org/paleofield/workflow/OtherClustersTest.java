package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.testing.Command;

/** Several clusters need Slurm's database, so here its commands are scripts that note how they were called. */
@DisabledOnOs(OS.WINDOWS)
class OtherClustersTest {
    @TempDir
    Path temp;

    private Path folder;

    @BeforeEach
    void aSubmissionOfTwoTasksToEitherOfTwoClusters() throws IOException {
        folder = Files.createDirectory(temp.resolve("slurm-1"));
        Files.writeString(folder.resolve("plan.properties"), "tasks=2\nat_once=2\nsbatch.0=--clusters=near,far\n");
        fake("scancel", "");
        fake("scontrol", "echo 'MaxArraySize = 2'");
    }

    private void fake(String program, String body) throws IOException {
        Path script = Files.writeString(
                temp.resolve(program),
                "#!/bin/sh\necho \"" + program + " $*${SLURM_CLUSTERS:+ with a default}\" >>calls\n" + body + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private Command retry() {
        var builder = new ProcessBuilder(Experiments.command("retry", folder.toString())).directory(temp.toFile());
        builder.environment().put("PATH", temp.toString());
        builder.environment().put("SLURM_CLUSTERS", "near");
        return Command.run(builder);
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(temp.resolve("calls"));
    }

    @Test
    void theJobsFollowTheFirstAndARollbackCancelsThere() throws IOException {
        fake("sbatch", "case $* in *--array*) exit 1 ;; *) echo '7;far' ;; esac");
        assertThat(retry().err()).contains("MaxArraySize=2", "--tasks 1 or fewer");
        assertThat(calls().get(1)).contains("--clusters=far ", "afterok:7 ").doesNotContain("near");
        assertThat(calls()).endsWith("scontrol --clusters=far show config", "scancel --clusters=far 7");
    }

    @Test
    void theQueueOfTheJobsOwnClusterIsAsked() throws IOException {
        Files.writeString(folder.resolve("prepare.done"), "");
        Files.writeString(folder.resolve("jobs.txt"), "7;far\n8;far\n9;far\n");
        fake("squeue", "case $* in *--clusters=far*) printf 'CLUSTER: far\\n8 2\\n9 N/A\\n55 1\\n' ;; esac");
        fake("sbatch", "echo '10;far'");
        assertThat(retry().output()).contains("Submitted job 10 on cluster far: tasks 1\n");
        assertThat(calls().get(0)).startsWith("squeue --clusters=far ").doesNotContain("with a default");
        assertThat(calls().get(2)).contains("--clusters=far ", "afterany:8:9:10 ");
        assertThat(folder.resolve("jobs.txt")).content().endsWith("\n10;far\n");
    }
}
