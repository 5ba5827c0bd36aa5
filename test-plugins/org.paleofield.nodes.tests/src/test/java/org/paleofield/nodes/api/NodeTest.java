package org.paleofield.nodes.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.nodes.NodeRun;

class NodeTest {
    private static final Parameter<Boolean> ADDED =
            Parameter.flag("added", "Added later", true).whenAbsent(false);
    private static final Parameter<List<String>> NAMES = Parameter.names("names", "Names");
    private static final Parameter<String> FILE = Parameter.location("file", "File", Domain.Location.Access.WRITE_FILE);
    private static final Node FAILING = Node.declare("write-half", "Write Half", Category.RESULTS)
            .parameters(ADDED, NAMES, FILE)
            .runs(execution -> execution.write(FILE, file -> {
                Files.writeString(file, "half");
                throw new IOException("No space left on device");
            }));

    @Test
    void aKeyThatAWorkflowLacksGivesTheOldBehaviour() {
        assertThat(Settings.defaults(FAILING).get(ADDED)).isTrue();
        assertThat(Settings.load(FAILING, Map.of()).get(ADDED)).isFalse();
    }

    @Test
    void namesKeepTheirCommasAndBackslashes() {
        List<String> names = List.of("Pinus, undiff.", "a\\b", "Betula");
        assertThat(Settings.defaults(FAILING)
                        .with("names", NameList.join(names))
                        .get(NAMES))
                .isEqualTo(names);
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("result.txt"), "earlier");

        assertThatThrownBy(() -> NodeRun.of(FAILING).set("file", file).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left");

        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("result.txt");
    }
}
