package org.paleofield.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What JavaCPP's jars hold and Paleofield never loads. */
final class Unused {
    private static final Pattern ENTRY = Pattern.compile(String.join(
            "|",
            // For a C compiler, or for GraalVM.
            "/org/bytedeco/.*/(include|lib)(/.*)?",
            ".*\\.(h|lib|obj|exp)",
            "/META-INF/native-image(/.*)?",
            // A second set of bindings to the same library.
            ".*openblas_full.*",
            // The OpenMP run-time, which may not ship.
            ".*/libomp140.*"));

    private Unused() {}

    /** Changes one of JavaCPP's jars in place. */
    static void removeFrom(Path jar) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                if (ENTRY.matcher(entry.toString()).matches()) {
                    Files.delete(entry);
                }
            }
        }
    }

    /** Changes the bindings that a bundle embeds, if it does. */
    static void removeFromBundle(Path bundle) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(bundle);
                Stream<Path> entries = Files.walk(zip.getPath("/"), 2)) {
            for (Path entry : entries.toList()) {
                if (entry.toString().matches("/lib/openblas-.*\\.jar")) {
                    removeFrom(entry);
                }
            }
        }
    }
}
