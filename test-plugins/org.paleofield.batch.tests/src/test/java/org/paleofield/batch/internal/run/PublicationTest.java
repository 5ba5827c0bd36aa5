package org.paleofield.batch.internal.run;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.InputException;
import org.paleofield.testing.Trees;

/** With renamings that fail as on Windows, where a file that is open can be neither moved nor replaced. */
class PublicationTest {
    private final Map<Path, Path> files = new LinkedHashMap<>();

    @TempDir
    Path out;

    @TempDir
    Path hidden;

    @BeforeEach
    void stage() throws IOException {
        for (String name : List.of("map.png", "added.csv", "scores.csv", "report.html")) {
            files.put(out.resolve(name), Files.writeString(hidden.resolve(name), "new"));
            if (!name.equals("added.csv")) {
                Files.writeString(out.resolve(name), "old " + name);
            }
        }
    }

    private void publish(boolean links, BiPredicate<Path, Path> refused) {
        Publication.Renaming renaming = (from, to) -> {
            if (refused.test(from, to)) {
                throw new AccessDeniedException(from.toString());
            }
            Files.move(from, to, ATOMIC_MOVE);
        };
        new Publication(renaming, links).publish(files);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void allAreNew(boolean links) {
        publish(links, (from, to) -> false);
        assertThat(out.toFile().listFiles()).hasSize(4).allSatisfy(file -> assertThat(file)
                .hasContent("new"));
    }

    @ParameterizedTest
    @CsvSource({
        "map.png, true",
        "scores.csv, true",
        "report.html, true",
        "map.png, false",
        "scores.csv, false",
        "report.html, false"
    })
    void aFileThatIsHeldOpenIsNamedAndAllStayOld(String name, boolean links) {
        Path held = out.resolve(name);
        Map<String, String> before = Trees.snapshot(out);
        assertThatThrownBy(() -> publish(links, (from, to) -> from.equals(held) || to.equals(held)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(held + " cannot be written", "are as they were", "Close any program");
        assertThat(Trees.snapshot(out)).isEqualTo(before);
    }

    @Test
    void anEarlierFileThatCannotBePutBackIsKeptAndTheOthersStillAre() {
        Path held = out.resolve("scores.csv");
        assertThatThrownBy(() -> publish(false, (from, to) -> to.equals(held)))
                .hasMessageContaining("The earlier " + held + " could not be put back, and is now");
        assertThat(out.toFile().listFiles())
                .hasSize(3)
                .allSatisfy(file -> assertThat(file).content().startsWith("old"));
    }
}
