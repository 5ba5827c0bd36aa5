package org.paleofield.knime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.batch.Main;

/** The other host, which KNIME's results are compared with. */
final class CommandLine {
    private CommandLine() {}

    /** Returns the folder of results. */
    static Path run(Path workflow, String kind, String... options) throws IOException {
        Path out = Built.scratch("command-line/" + kind + "-" + workflow.getFileName());
        succeed(List.of("run", workflow.toString(), "--out", out.toString(), "--no-cache"), options);
        return out;
    }

    static Path save(Path workflow, Path copy, String... options) {
        succeed(List.of("save", workflow.toString(), "--to", copy.toString()), options);
        return copy;
    }

    private static void succeed(List<String> command, String... options) {
        var log = new ByteArrayOutputStream();
        var stream = new PrintStream(log, true, UTF_8);
        int status = Main.run(
                stream,
                stream,
                Stream.concat(command.stream(), Stream.of(options)).toArray(String[]::new));
        assertThat(status).as(log.toString(UTF_8)).isZero();
    }

    /** Byte for byte, pictures and reports included. Only the command line writes provenance.json. */
    static void assertSameFiles(Path knime, Path commandLine) throws IOException {
        List<String> names = files(knime);
        assertThat(names).isNotEmpty().isEqualTo(files(commandLine));
        assertThat(names).allSatisfy(name -> assertThat(Files.mismatch(knime.resolve(name), commandLine.resolve(name)))
                .as("The first byte at which %s differs", name)
                .isEqualTo(-1));
    }

    private static List<String> files(Path folder) throws IOException {
        return Built.tree(folder).stream()
                .filter(Files::isRegularFile)
                .map(file -> folder.relativize(file).toString())
                .filter(name -> !name.equals("provenance.json"))
                .toList();
    }
}
