package org.paleofield.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;
import org.paleofield.testing.Trees;

/** The launcher script, as a user starts it. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path temp;

    private ProcessBuilder start(Path launcher, String... arguments) throws IOException {
        var builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                .toList());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder.directory(Files.createDirectories(temp.resolve("work")).toFile());
    }

    private Path unpackRunner() throws IOException {
        Path folder = temp.resolve("a folder");
        Peers.run("unzip", "-q", Dist.find("paleofield-runner").toString(), "-d", folder.toString());
        return folder.toFile().listFiles()[0].toPath();
    }

    @Test
    void aFreshCheckoutIsBuiltOnceUnderTwoStartsAndAgainAfterAChange() throws IOException {
        Peers.require("mvn");
        Path checkout = Files.createDirectory(temp.resolve("a checkout"));
        for (String part :
                List.of("pom.xml", ".mvn", "paleofield", "plugins", "releng", "test-plugins", "update-site")) {
            Trees.copy(Folders.repository().resolve(part), checkout.resolve(part));
        }
        ProcessBuilder direct = start(checkout.resolve("paleofield"), "nodes");
        ProcessBuilder linked =
                start(Files.createSymbolicLink(temp.resolve("link"), Path.of("a checkout/paleofield")), "nodes");
        var second = CompletableFuture.supplyAsync(() -> Command.run(linked), task -> new Thread(task).start());
        Command first = Command.run(direct);
        assertThat(first.output())
                .startsWith("Read")
                .contains("run-spatial-bhm")
                .isEqualTo(second.join().output());
        assertThat(first.err() + second.join().err()).containsOnlyOnce("Building Paleofield");
        assertThat(checkout.resolve("target/dist")).doesNotExist();
        assertThat(Command.run(direct).err()).doesNotContain("Building");

        // A broken source shows that the change is noticed, and that the old build is not run in its place.
        Path broken =
                Files.writeString(checkout.resolve("plugins/org.paleofield.core/src/main/java/Broken.java"), "class");
        Command failed = Command.run(direct);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("could not be built", "Broken.java");
        Files.delete(broken);
        assertThat(Command.run(direct).output()).isEqualTo(first.out());
    }

    @Test
    void thePackagedRunnerNeedsOnlyJava() throws IOException {
        Path home = unpackRunner();
        Path tools = Files.createDirectory(temp.resolve("bin"));
        Files.createSymbolicLink(tools.resolve("dirname"), Peers.require("dirname"));
        ProcessBuilder run = start(
                home.resolve("paleofield"),
                "run",
                home.resolve("workflows/spatial-local").toString());
        run.environment().put("PATH", tools.toString());
        run.environment().put("PALEOFIELD_OPTS", "-Xmx1g -XshowSettings:vm");
        Command result = Command.run(run);
        assertThat(result.output()).contains("Verdict: Every check passed", "report.html");
        assertThat(result.err()).contains("1.00G").doesNotContain("SLF4J", "Exception");
        assertThat(temp.resolve("work/results/spatial-local/provenance.json"))
                .content()
                .contains("\"linear_algebra\": \"OpenBLAS\"")
                .containsPattern("\"version\": \"\\d");
    }

    @Test
    void thePackagedRunnerFindsItsWorkflowsFromAnyFolder() throws IOException {
        Path launcher = unpackRunner().resolve("paleofield");
        assertThat(Command.run(start(launcher, "list")).output()).contains("first-map", "data/fossil.csv");
        Command.run(start(launcher, "save", "prepare-core", "--to", "mine.knwf"))
                .output();
        assertThat(Command.run(start(launcher, "check", "mine.knwf")).output()).contains("mine can be run");
    }

    @Test
    void aSignalStopsASamplerAndLeavesNoResult() throws Exception {
        Path home = unpackRunner();
        Process process = start(
                        home.resolve("paleofield"),
                        "run",
                        home.resolve("workflows/spatial-local").toString(),
                        "--set",
                        "run-spatial-bhm.warm_up=10000000",
                        "--set",
                        "run-spatial-bhm.max_iterations=1000000000")
                .start();
        try (BufferedReader progress = process.errorReader(UTF_8)) {
            assertThat(progress.lines().anyMatch(line -> line.contains("Run Spatial BHM")))
                    .isTrue();
            assertThat(temp.resolve("work")).as("the staging folder").isNotEmptyDirectory();
            process.toHandle().destroy();
            assertThat(progress.lines()).last().isEqualTo("Cancelled. Nothing was written.");
            assertThat(process.waitFor()).isEqualTo(1);
            assertThat(Trees.snapshot(temp.resolve("work")).keySet())
                    .allMatch(name -> name.matches("results(/spatial-local(/\\.paleofield-cache.*)?)?"));
        } finally {
            process.destroyForcibly();
        }
    }
}
