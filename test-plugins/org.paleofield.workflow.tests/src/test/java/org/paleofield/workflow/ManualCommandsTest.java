package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;
import org.paleofield.testing.Trees;

/**
 * Follows the manual as a reader does. Each block fenced as {@code sh} is given to a shell, and must end with status 0, or with the one that
 * its fence names, as in {@code sh status=2}. A {@code text} block after it quotes what it prints, with ... for what is left out. In the end,
 * every path under results/ that the page names must exist.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualCommandsTest {
    private static final String TUTORIAL = "docs/tutorial.md";
    private static final String STATUS = "sh status=";

    @TempDir
    Path temp;

    static List<Page> howToPages() throws IOException {
        return Page.all().stream()
                .filter(page -> !page.equals(Page.named(TUTORIAL)))
                .filter(page -> page.blocks().stream().anyMatch(ManualCommandsTest::isCommand))
                .toList();
    }

    @Test
    void theTutorialWorksInTheUnpackedRunner() throws IOException {
        Peers.run("unzip", "-q", Dist.find("paleofield-runner").toString(), "-d", temp.toString());
        Path home = temp.toFile().listFiles()[0].toPath();
        follow(Page.at(home.resolve(TUTORIAL)), home);
        checkTheTutorialsMap(home);
    }

    @Tag("long")
    @Test
    void theTutorialWorksWithTheFilesOfTheCheckout() throws IOException {
        follow(Page.named(TUTORIAL), withLauncher());
        checkTheTutorialsMap(temp);
        Workflows.run(temp.resolve("my-map.knwf"), temp.resolve("colleague")).output();
        assertThat(temp.resolve("colleague/reconstruction.nc"))
                .hasSameBinaryContentAs(temp.resolve("results/my-map/reconstruction.nc"));
    }

    @Tag("long")
    @ParameterizedTest(name = "{0}")
    @MethodSource("howToPages")
    void aHowToWorksAsWritten(Page page) throws IOException {
        follow(page, withLauncher());
    }

    @Test
    void theLibrarysExampleCompilesAndMakesAMap() throws IOException {
        Page.Block example = Page.named("docs/library.md").blocks().get(0);
        Files.writeString(temp.resolve("Example.java"), example.content());
        Trees.copy(
                Workflows.folder("spatial-local"),
                Files.createDirectory(temp.resolve("workflows")).resolve("spatial-local"));
        assertThat(shell("\"$JAVA_HOME/bin/java\" $JAVA_OPTS Example.java", temp)
                        .output())
                .contains("Not fully checked");
        checkTheInventedSummers(temp.resolve("maps.nc"));
    }

    private static boolean isCommand(Page.Block block) {
        return block.info().equals("sh") || block.info().startsWith(STATUS);
    }

    private static void follow(Page page, Path home) {
        Command last = null;
        for (Page.Block block : page.blocks()) {
            if (isCommand(block)) {
                last = shell(block.content(), home);
                assertThat(last.status())
                        .as("%s%s%s", block.content(), last.out(), last.err())
                        .isEqualTo(
                                block.info().equals("sh")
                                        ? 0
                                        : Integer.parseInt(block.info().substring(STATUS.length())));
            } else if (block.info().equals("text")) {
                Command quoted = Objects.requireNonNull(last, "a quotation comes before any command");
                assertThat(oneLine(quoted.err() + quoted.out()))
                        .containsSubsequence(oneLine(block.content()).split(" ?\\.\\.\\. ?", -1));
            }
        }
        assertThat(last).as("a command in %s", page).isNotNull();
        assertThat(page.codeWords().stream().filter(word -> word.startsWith("results/")))
                .allSatisfy(file -> assertThat(home.resolve(file)).exists());
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    private static Command shell(String script, Path folder) {
        var builder = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // Runs this short spend half of their time in the optimising compiler.
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        // The packaged launcher ignores this, as it starts a jar.
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return Command.run(builder);
    }

    /** A folder with the checkout's data, and a launcher that starts the classes under test and needs no build. */
    private Path withLauncher() throws IOException {
        for (String part : List.of("tutorial", "workflows")) {
            Trees.copy(Folders.repository().resolve(part), temp.resolve(part));
        }
        Path launcher = Files.writeString(temp.resolve("paleofield"), """
                #!/bin/sh
                exec "$JAVA_HOME/bin/java" $JAVA_OPTS org.paleofield.batch.Main "$@"
                """);
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        return temp;
    }

    private static void checkTheTutorialsMap(Path home) throws IOException {
        checkTheInventedSummers(home.resolve("results/my-map/reconstruction.nc"));
        assertThat(home.resolve("my-map.knwf")).isNotEmptyFile();
    }

    /** The examples' truth is about 2 K warmer than today north of 60 N, and about 0.5 K cooler south of 45 N. */
    private static void checkTheInventedSummers(Path file) throws IOException {
        Fields maps = NetcdfReader.read(file, FieldOptions.ALL, Monitor.silent());
        assertThat(summerChange(maps, 60, 90)).isBetween(1.0, 3.0);
        assertThat(summerChange(maps, 0, 45)).isBetween(-1.5, 0.5);
    }

    private static double summerChange(Fields maps, double south, double north) {
        double[] change = maps.get("mtwa_anomaly").values();
        return IntStream.range(0, change.length)
                .filter(cell -> maps.grid().lat(cell) > south && maps.grid().lat(cell) < north)
                .mapToDouble(cell -> change[cell])
                .average()
                .orElseThrow();
    }
}
