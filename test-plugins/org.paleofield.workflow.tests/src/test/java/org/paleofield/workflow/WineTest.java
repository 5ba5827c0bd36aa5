package org.paleofield.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.testing.Command;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;
import org.paleofield.testing.Trees;

/** The packaged runner on a Windows JDK, under Wine and not on Windows itself. See docs/command-line.md. */
@Tag("long")
class WineTest {
    private static final String JDK = System.getenv().getOrDefault("PALEOFIELD_WINDOWS_JDK", "");

    @TempDir
    static Path temp;

    private static Path home;

    @BeforeEach
    void unpack() throws IOException {
        if (JDK.isEmpty()) {
            Folders.skip("PALEOFIELD_WINDOWS_JDK names no JDK for Windows");
        }
        if (home == null) {
            Peers.require("wine");
            Peers.run(
                    "unzip",
                    "-q",
                    Dist.find("paleofield-runner").toString(),
                    "-d",
                    temp.resolve("a folder").toString());
            home = temp.resolve("a folder").toFile().listFiles()[0].toPath();
        }
    }

    /** Wine's folder has links to the home folder and the root, which are removed before anything walks it. */
    @AfterAll
    static void awaitWine() throws IOException {
        if (home != null) {
            Command.run(inPrefix("wineserver", "--wait"));
            try (Stream<Path> files = Files.walk(temp)) {
                for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                    Files.delete(link);
                }
            }
        }
    }

    private static ProcessBuilder inPrefix(String... command) {
        var builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment()
                .putAll(Map.of(
                        "WINEPREFIX",
                        temp.resolve("wine").toString(),
                        "WINEDEBUG",
                        "-all",
                        "WINEDLLOVERRIDES",
                        "mscoree,mshtml=",
                        "JAVA_HOME",
                        "Z:" + Path.of(JDK).toAbsolutePath().toString().replace('/', '\\')));
        return builder;
    }

    private static Command paleofield(String... arguments) {
        return Command.run(
                inPrefix(Stream.concat(Stream.of("wine", "cmd", "/c", "paleofield.cmd"), Stream.of(arguments))
                        .toArray(String[]::new)));
    }

    /** Statements in a Windows JVM with the runner's class path. */
    private static ProcessBuilder java(String statements) throws IOException {
        Files.writeString(
                home.resolve("Probe.java"),
                "import java.nio.file.*; import org.paleofield.io.netcdf.*;"
                        + " class Probe { public static void main(String[] a) throws Exception {" + statements + "}}");
        return inPrefix(
                "wine", Path.of(JDK, "bin", "java.exe").toAbsolutePath().toString(), "-cp", "lib\\*", "Probe.java");
    }

    @Test
    void aRunUsesOneThreadOfOpenBlasPrintsUtf8AndLeavesAllResultsOldIfOneIsOpen() throws Exception {
        Path proxies = home.resolve("workflows/spatial-local/data/proxies.csv");
        String[] cells = Files.readAllLines(proxies).get(1).split(",", -1);
        cells[0] = "Jezioro Gościąż";
        cells[1] = "-60";
        Files.writeString(proxies, String.join(",", cells) + "\n", StandardOpenOption.APPEND);
        assertThat(paleofield("run", "workflows\\spatial-local", "--out", "out").output())
                .contains("Jezioro Gościąż");
        Path out = home.resolve("out");
        assertThat(out.resolve("provenance.json"))
                .content()
                .contains(
                        "Windows",
                        "\"linear_algebra\": \"OpenBLAS\"",
                        "\"linear_algebra_threads\": 1",
                        "\"converged\": true");

        String[] again = {"run", "workflows\\spatial-local", "--out", "out", "--seed", "2"};
        Map<String, String> before = results(out);
        // Such a stream, like Excel, lets no one else move or delete the file.
        Process excel = java("var held = new java.io.FileInputStream(\"out/scores.csv\");"
                        + " System.out.println(\"open\"); System.in.read(); held.close();")
                .start();
        try {
            assertThat(excel.inputReader(UTF_8).readLine()).isEqualTo("open");
            Command refused = paleofield(again);
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err())
                    .containsOnlyOnce("Error: ")
                    .contains("scores.csv cannot be written", "are as they were")
                    .doesNotContain("Exception", "could not be removed");
            assertThat(results(out)).isEqualTo(before);
        } finally {
            excel.getOutputStream().close();
            excel.waitFor();
        }
        paleofield(again).output();
        assertThat(results(out))
                .containsOnlyKeys(before.keySet())
                .doesNotContainEntry("scores.csv", before.get("scores.csv"));
    }

    private static Map<String, String> results(Path out) {
        Map<String, String> files = Trees.snapshot(out);
        files.keySet().removeIf(name -> name.startsWith(Workflows.CACHE));
        return files;
    }

    @Test
    void aChunkedFileCanBeReplacedAfterItWasRead() throws IOException {
        Peers.python(List.of("h5netcdf"), """
                import sys, h5netcdf
                with h5netcdf.File(sys.argv[1], 'w', libver='latest') as f:
                    f.dimensions = {'lat': 1, 'lon': 2}
                    f.create_variable('lat', ('lat',), 'f4')[:] = [0]
                    f.create_variable('lon', ('lon',), 'f4')[:] = [0, 1]
                    f.create_variable('v', ('lat', 'lon'), 'f4', chunks=(1, 1), compression='gzip')[:] = [[3, 4]]
                """, home.resolve("chunked.nc").toString());
        String statements = """
                Path file = Path.of("chunked.nc");
                var fields = NetcdfReader.read(file, FieldOptions.ALL, org.paleofield.core.Monitor.silent());
                Files.write(file, new byte[0]);
                Files.delete(file);
                System.out.print(fields.get("v").values()[1]);
                """;
        assertThat(Command.run(java(statements)).output()).isEqualTo("4.0");
    }
}
