package org.paleofield.knime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.testing.Folders;

/** The KNIME that {@code -Dknime.home} or KNIME_HOME names. It is only ever read. */
record Installation(Path home) {
    static final String BUNDLES = "org.eclipse.equinox.simpleconfigurator/bundles.info";

    /** Reports the calling test skipped if there is none. */
    static Installation find() {
        String home = System.getProperty("knime.home", System.getenv().getOrDefault("KNIME_HOME", ""));
        if (home.isEmpty()) {
            Folders.skip("this test runs in KNIME; set KNIME_HOME to the folder that holds knime.ini");
        }
        Path folder = Path.of(home).toAbsolutePath();
        if (!Files.exists(folder.resolve("knime.ini"))) {
            throw new IllegalStateException("KNIME_HOME is " + folder + ", which holds no knime.ini");
        }
        return new Installation(folder);
    }

    /** The lines of bundles.info, without any Paleofield that is installed there. */
    List<String> bundles() throws IOException {
        return Files.readAllLines(home.resolve("configuration").resolve(BUNDLES)).stream()
                .filter(line -> !line.startsWith("org.paleofield."))
                .toList();
    }

    /** Every bundle, and the jars inside those that are folders. */
    List<Path> classPath() throws IOException {
        List<Path> path = new ArrayList<>();
        for (String line : bundles()) {
            if (line.startsWith("#") || line.isBlank()) {
                continue;
            }
            Path bundle = home.resolve(line.split(",", -1)[2].replaceFirst("^file:", ""));
            path.add(bundle);
            if (Files.isDirectory(bundle) && line.startsWith("org.knime.core")) {
                try (Stream<Path> files = Files.walk(bundle, 2)) {
                    files.filter(file -> file.toString().endsWith(".jar")).forEach(path::add);
                }
            }
        }
        return path;
    }

    /** Whether it is 5.8 or later. */
    boolean hasWebInterface() throws IOException {
        return bundles().stream().anyMatch(line -> line.matches("org\\.knime\\.core,5\\.([89]|\\d\\d)\\..*"));
    }

    Path launcher() throws IOException {
        List<String> options = Files.readAllLines(home.resolve("knime.ini"));
        return home.resolve(options.get(options.indexOf("-startup") + 1).strip());
    }

    /** The properties and opened modules that KNIME's own launcher would pass. */
    List<String> javaOptions() throws IOException {
        return Files.readAllLines(home.resolve("knime.ini")).stream()
                .map(String::strip)
                .filter(option -> option.startsWith("-D") || option.startsWith("--add-"))
                .toList();
    }
}
