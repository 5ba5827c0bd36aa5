package org.paleofield.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where a checkout keeps its sources and what the build made of them. */
record Layout(Path root, String version) {
    Path dist() {
        return root.resolve("target/dist");
    }

    /** A file in the build folder of the update site, which also holds p2 and the natives. */
    Path work(String name) {
        return root.resolve("update-site/target").resolve(name);
    }

    /** The folders under a folder of the checkout that hold a file of the given name, in alphabetical order. */
    List<Path> foldersWith(String parent, String file) throws IOException {
        if (!Files.isDirectory(root.resolve(parent))) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(root.resolve(parent))) {
            return folders.filter(f -> Files.exists(f.resolve(file))).sorted().toList();
        }
    }

    List<Path> plugins() throws IOException {
        return foldersWith("plugins", "pom.xml");
    }

    Path bundle(Path plugin) {
        return plugin.resolve("target").resolve(plugin.getFileName() + "-" + version + "-bundle.jar");
    }

    /** Leaves an empty folder at the given place. */
    static Path emptied(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        return Files.createDirectories(folder);
    }
}
