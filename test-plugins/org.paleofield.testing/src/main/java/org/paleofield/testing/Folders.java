package org.paleofield.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the checkout and the folder of real data that lies outside it. */
public final class Folders {
    private Folders() {}

    /** Returns the root of the checkout that holds the working directory. */
    public static Path repository() {
        Path start = Path.of("").toAbsolutePath();
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve("test-plugins")) && Files.exists(folder.resolve("pom.xml"))) {
                return folder;
            }
        }
        throw new IllegalStateException("Run the tests inside the Paleofield checkout, not in " + start);
    }

    /**
     * Returns a file or folder under PALEOFIELD_SHARED (by default {@code shared} beside the checkout), or reports the
     * calling test skipped if it is absent.
     */
    public static Path shared(String relative) {
        String root = System.getenv().getOrDefault("PALEOFIELD_SHARED", "../shared");
        Path path = repository().resolve(root).resolve(relative).normalize();
        if (!Files.exists(path)) {
            skip(path + " is absent; set PALEOFIELD_SHARED to the folder of real data");
        }
        return path;
    }

    /** Ends the calling test as skipped, and prints why, since Surefire only counts skips. */
    public static void skip(String reason) {
        System.err.println("SKIPPED: " + reason);
        abort(reason);
    }
}
