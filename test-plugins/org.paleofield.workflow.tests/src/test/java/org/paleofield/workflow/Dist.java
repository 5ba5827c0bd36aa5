package org.paleofield.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.paleofield.testing.Folders;

/** What the build has packaged into target/dist. */
final class Dist {
    private Dist() {}

    /** The one file or folder whose name starts so; the test is reported skipped if nothing was packaged. */
    static Path find(String prefix) throws IOException {
        Path dist = Folders.repository().resolve("target/dist");
        if (Boolean.getBoolean("quick") || !Files.isDirectory(dist)) {
            Folders.skip("nothing is packaged; run mvn verify without -Dquick");
        }
        try (Stream<Path> files = Files.list(dist)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .findFirst()
                    .orElseThrow();
        }
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }
}
