package org.paleofield.knime.inside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.paleofield.batch.Main;

class AddedPortsTest {
    @Test
    void aNewReportHasThreeInputsAndOneOfTheFirstReleaseKeepsItsEighteen() throws Exception {
        try (Project fresh = Project.empty();
                Project old = StoredSampleTest.open("saved-0.1.0")) {
            assertThat(fresh.add("write-report").getNrInPorts()).isEqualTo(1 + 3);
            assertThat(report(old).getNrInPorts()).isEqualTo(1 + 18);
            try (Project again = old.reopened()) {
                assertThat(report(again).getNrInPorts()).isEqualTo(1 + 18);
                assertThat(again.manager().getNodeContainerState().isExecuted()).isTrue();
            }
        }
    }

    @Test
    void addedInputsAreSavedAndRead() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer writer = project.add("write-table", project.load("site,lat,lon\nA,50,8\n"));
            Project.change(writer, model -> model.addString("file", "results/all.csv"));
            ModifiableNodeCreationConfiguration ports =
                    writer.getNode().getCopyOfCreationConfig().orElseThrow();
            List<String> sites = List.of("B", "C", "D", "E", "F");
            sites.forEach(site -> ports.getPortConfig()
                    .orElseThrow()
                    .getExtendablePorts()
                    .get("Table")
                    .addPort(BufferedDataTable.TYPE));
            project.manager().replaceNode(writer.getID(), ports);
            for (int i = 0; i < sites.size(); i++) {
                project.manager()
                        .addConnection(
                                project.load("site,lat,lon\n" + sites.get(i) + ",50,8\n")
                                        .getID(),
                                1,
                                writer.getID(),
                                i + 2);
            }
            try (Project again = project.reopened()) {
                again.run();
                Path out = Files.createTempDirectory("runner");

                assertThat(again.folder().resolve("results/all.csv"))
                        .content(UTF_8)
                        .containsSubsequence("A,", "B,", "C,", "D,", "E,", "F,");
                assertThat(Main.run(
                                System.out,
                                System.err,
                                "run",
                                project.folder().toString(),
                                "--out",
                                out.toString(),
                                "--no-cache"))
                        .isZero();
                assertThat(out.resolve("all.csv"))
                        .hasSameBinaryContentAs(again.folder().resolve("results/all.csv"));
            }
        }
    }

    private static NativeNodeContainer report(Project project) {
        return project.nodes().stream()
                .filter(node -> node.getName().equals("Write Report"))
                .findFirst()
                .orElseThrow();
    }
}
