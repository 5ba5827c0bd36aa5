package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.util.FileUtil;

class WorkflowTest {
    @ParameterizedTest
    @MethodSource(Cases.SHIPPED)
    void theExportedArchiveLoadsWithNoWarning(Path workflow) throws Exception {
        Path folder = Files.createTempDirectory("imported");
        FileUtil.unzip(
                Cases.REPOSITORY
                        .resolve("target/dist/workflows/" + workflow.getFileName() + ".knwf")
                        .toFile(),
                folder.toFile());
        try (Project project = Project.open(folder.resolve(workflow.getFileName()))) {
            assertThat(project.nodes())
                    .isNotEmpty()
                    .extracting(Project::message)
                    .containsOnly("");
            assertThat(project.manager().getWorkflowAnnotations()).isNotEmpty();
            assertThat(project.manager().getMetadata().getDescription().orElseThrow())
                    .isNotBlank();
        }
    }

    @ParameterizedTest
    @MethodSource(Cases.EXECUTED)
    void everyPortAndViewIsBackWithoutRunning(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            for (NativeNodeContainer node : project.nodes()) {
                Results.assertAllShown(node, workflow.getFileName().toString());
            }
        }
    }

    /** The writers and the report see only what was saved: values, titles and histories. */
    @ParameterizedTest
    @MethodSource(Cases.EXECUTED)
    void reopenedPortsGiveTheSameFiles(Path workflow) throws Exception {
        try (Project project = Project.open(workflow)) {
            FileUtil.deleteRecursively(project.folder().resolve("results").toFile());
            project.nodes().stream()
                    .filter(node -> Project.declaration(node).id().startsWith("write-"))
                    .forEach(node -> project.manager().resetAndConfigureNode(node.getID()));
            project.run();

            try (Stream<Path> walk = Files.walk(project.folder().resolve("results"))) {
                List<Path> files = walk.filter(Files::isRegularFile).toList();
                assertThat(files).isNotEmpty().allSatisfy(file -> assertThat(Files.mismatch(
                                file, workflow.resolve(project.folder().relativize(file))))
                        .as("The first byte at which %s differs", file)
                        .isEqualTo(-1));
            }
        }
    }
}
