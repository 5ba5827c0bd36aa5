package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.util.FileUtil;

/** The workflows that the first release shipped, as it shipped them. */
class ReleaseTest {
    private static final Path FOLDER =
            Cases.REPOSITORY.resolve("test-plugins/org.paleofield.workflow.tests/release/workflows");

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString().replace(".knwf", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void opensAndRunsWithNoWarningOfSettingsOrPorts(String name) throws Exception {
        Path folder = Files.createTempDirectory("release");
        FileUtil.unzip(FOLDER.resolve(name + ".knwf").toFile(), folder.toFile());
        try (Project project = Project.open(folder.resolve(name))) {
            assertThat(project.nodes())
                    .isNotEmpty()
                    .extracting(Project::message)
                    .containsOnly("");
            project.run();

            assertThat(project.nodes())
                    .extracting(Project::message)
                    .noneMatch(text -> text.matches("(?s).*(saved settings|no effect|not connected).*"));
        }
    }
}
