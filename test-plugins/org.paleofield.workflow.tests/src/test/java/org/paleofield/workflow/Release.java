package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.testing.Folders;

/** The record of what has been released. Its files only ever grow. */
final class Release {
    private Release() {}

    static Path file(String name) {
        return Folders.repository()
                .resolve("test-plugins/org.paleofield.workflow.tests/release")
                .resolve(name);
    }

    static List<String> workflows() throws IOException {
        try (Stream<Path> files = Files.list(file("workflows"))) {
            return files.map(file -> file.getFileName().toString().replace(".knwf", ""))
                    .sorted()
                    .toList();
        }
    }

    /**
     * Fails unless every recorded fact with this beginning still holds. Today's facts are left in {@code target/release}, from where
     * the next release adds them to the record.
     */
    static void requireKept(String record, String beginning, Collection<String> today) throws IOException {
        Path copy = Files.createDirectories(file("../target/release").normalize())
                .resolve(beginning.strip().isEmpty() ? record : beginning.split(" ", -1)[0] + "-" + record);
        Files.write(copy, today);
        Set<String> holding = Set.copyOf(today);
        assertThat(Files.readAllLines(file(record)).stream()
                        .filter(fact -> fact.startsWith(beginning) && !holding.contains(fact)))
                .as("released, and now gone or changed")
                .isEmpty();
    }
}
