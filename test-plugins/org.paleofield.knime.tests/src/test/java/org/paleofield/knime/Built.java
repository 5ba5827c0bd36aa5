package org.paleofield.knime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.testing.Folders;

/** What the build has made, and where these tests leave their own files. */
final class Built {
    static final Path MODULE = Folders.repository().resolve("test-plugins/org.paleofield.knime.tests");
    static final Path DIST = Folders.repository().resolve("target/dist");

    private Built() {}

    /** The bundles that users install. Equinox leaves aside the fragments of other systems. */
    static List<Path> bundles() {
        Path folder = DIST.resolve("update-site/plugins");
        if (!Files.isDirectory(folder)) {
            Folders.skip("the update site is not built; run mvn verify, without -Dquick");
        }
        return list(folder);
    }

    static Path adapter() {
        return bundles().stream()
                .filter(jar -> jar.getFileName().toString().startsWith("org.paleofield.knime_"))
                .findFirst()
                .orElseThrow();
    }

    /** The shipped workflows, or those whose names match {@code -Dknime.workflows}. */
    static List<Path> workflows() {
        return list(Folders.repository().resolve("workflows")).stream()
                .filter(folder -> Files.exists(folder.resolve("workflow.knime")))
                .filter(folder -> folder.getFileName().toString().matches(System.getProperty("knime.workflows", ".*")))
                .toList();
    }

    /** An empty folder under target/knime, which stays for a look after the tests. */
    static Path scratch(String name) throws IOException {
        Path folder = MODULE.resolve("target/knime").resolve(name);
        if (Files.exists(folder)) {
            for (Path file :
                    tree(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        return Files.createDirectories(folder);
    }

    static Path copy(Path folder, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        for (Path file : tree(folder)) {
            Files.copy(file, target.resolve(folder.relativize(file).toString()));
        }
        return target;
    }

    static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
