package org.paleofield.knime.inside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.util.FileUtil;

/** Executed workflows that KNIME saved with each stored format must keep opening. */
class StoredSampleTest {
    @ParameterizedTest
    @ValueSource(strings = "saved-0.1.0")
    void opensWithItsResultsAndCanBeCarriedOn(String name) throws Exception {
        try (Project project = open(name)) {
            for (NativeNodeContainer node : project.nodes()) {
                Results.assertAllShown(node, name);
                if (Project.declaration(node).id().startsWith("write-")) {
                    project.manager().resetAndConfigureNode(node.getID());
                }
            }
            project.run();

            // The title comes from the saved picture, and the file's name from the saved histories.
            assertThat(project.folder().resolve("results/report.html"))
                    .content(UTF_8)
                    .contains("A stored map", "fossil.csv");
            // A later release may add columns.
            assertThat(project.folder().resolve("results/summary.csv"))
                    .content(UTF_8)
                    .contains(Files.readAllLines(project.folder().resolve("data/expected-summary.csv")));
        }
    }

    static Project open(String name) throws Exception {
        Path folder = Files.createTempDirectory("sample");
        FileUtil.unzip(
                Cases.REPOSITORY
                        .resolve("test-plugins/org.paleofield.knime.tests/samples/" + name + ".knwf")
                        .toFile(),
                folder.toFile());
        return Project.open(folder.resolve(name));
    }
}
