package org.paleofield.nodes.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Peers;

/** Small files, and the two loaders run on them. Settings are given as key=value. */
final class Inputs {
    private Inputs() {}

    static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    /** Names and contents alternate. */
    static Path zip(Path file, String... entries) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < entries.length; i += 2) {
                var entry = new ZipEntry(entries[i]);
                entry.setTime(1_000_000_000_000L);
                out.putNextEntry(entry);
                out.write(entries[i + 1].getBytes(UTF_8));
            }
        }
        return file;
    }

    /** Has the NetCDF library's own ncgen write a file of the given kind, such as nc3 or nc4. */
    static Path netcdf(Path file, String kind, String cdl) {
        Path source = write(file.resolveSibling("." + file.getFileName() + ".cdl"), "netcdf x {" + cdl + "}");
        Peers.run("ncgen", "-k", kind, "-o", file.toString(), source.toString());
        return file;
    }

    static NodeRun node(String id, String... settings) {
        NodeRun run = NodeRun.of(id);
        for (String setting : settings) {
            run.set(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return run;
    }

    static NodeRun proxies(Path file, String... settings) {
        return node("load-proxies", settings).set("file", file).run();
    }

    static Table table(Path file, String... settings) {
        return table(proxies(file, settings));
    }

    static Table table(NodeRun run) {
        return run.output(0, Table.class);
    }

    static NodeRun climate(Path file, String... settings) {
        return node("load-climate-fields", settings).set("file", file).run();
    }

    static Fields fields(Path file, String... settings) {
        return fields(climate(file, settings));
    }

    static Fields fields(NodeRun run) {
        return run.output(0, Fields.class);
    }

    static String notes(NodeRun run) {
        return String.join("\n", run.step().notes());
    }

    static String warnings(NodeRun run) {
        return String.join("\n", run.step().warnings());
    }

    static void assertRefused(Runnable action, String... words) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    /** Equal within the tolerance, and missing in the same places. */
    static void assertClose(double[] actual, double tolerance, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            if (Double.isNaN(expected[i])
                    ? !Double.isNaN(actual[i])
                    : !(Math.abs(actual[i] - expected[i]) <= tolerance)) {
                throw new AssertionError("Value " + i + " is " + actual[i] + ", not " + expected[i]);
            }
        }
    }
}
