package org.paleofield.knime.inside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;

class LocationTest {
    private static final String CSV = "site,lat,lon,Pinus\nA,50,8,12\nB,51,9,30\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "knime://knime.workflow/data/my sites.csv",
                "knime://knime.workflow/data/my%20sites.csv",
                "knime://knime.workflow/data\\my sites.csv",
                "data/my sites.csv",
                "data\\my sites.csv"
            })
    void aRelativeLocationHoldsWhenTheWorkflowMoves(String location) throws Exception {
        try (Project first = Project.empty()) {
            Path file = Files.createDirectory(first.folder().resolve("data")).resolve("my sites.csv");
            Files.writeString(file, CSV);
            reader(first, location);
            try (Project moved = first.reopened()) {
                Files.delete(file);
                moved.run();

                assertThat(rows(moved.nodes().get(0))).isEqualTo(2);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNodeInAMetanodeOrAComponentFindsTheWorkflowAndItsInput(boolean component) throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer writer = project.add("write-table", project.load(CSV));
            Project.change(writer, model -> model.addString("file", "knime://knime.workflow/results/copy.csv"));
            WorkflowManager outer = project.manager();
            NodeID id = outer.collapseIntoMetaNode(new NodeID[] {writer.getID()}, new WorkflowAnnotationID[0], "Inner")
                    .getCollapsedMetanodeID();
            if (component) {
                outer.convertMetaNodeToSubNode(id);
            }
            assertThat(outer.executeAllAndWaitUntilDone()).isTrue();

            assertThat(project.folder().resolve("results/copy.csv"))
                    .content(UTF_8)
                    .contains("B,51,9,30");
            WorkflowManager inner = outer.getNodeContainer(id) instanceof SubNodeContainer wrapper
                    ? wrapper.getWorkflowManager()
                    : (WorkflowManager) outer.getNodeContainer(id);
            var moved = (NativeNodeContainer) inner.getNodeContainers().stream()
                    .filter(node -> node.getName().equals("Write Table"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Results.assertAllShown(moved, "nested"))
                    .as("The map of the input")
                    .contains("Sites");
        }
    }

    @Test
    void aPathOrAFileUrlNamesAFileElsewhere() throws Exception {
        Path file = Files.writeString(Files.createTempFile("my sites", ".csv"), CSV);
        try (Project project = Project.empty()) {
            reader(project, file.toString());
            reader(project, file.toUri().toString());
            project.run();

            assertThat(project.nodes()).extracting(LocationTest::rows).containsExactly(2L, 2L);
        }
    }

    @Test
    void anAbsentFileIsNamedAndTheSettingsAreKept() throws Exception {
        try (Project first = Project.empty()) {
            String location = Project.model(first.load(CSV)).getString("file");
            first.manager().save(first.folder().toFile(), new ExecutionMonitor(), true);
            Path copy = Project.copy(first.folder());
            Files.delete(copy.resolve(location));

            try (Project project = Project.openInPlace(copy, LoadResultEntryType.Warning)) {
                NativeNodeContainer node = project.nodes().get(0);
                assertThat(Project.message(node)).contains(copy.resolve(location) + " does not exist");
                try (Dialog dialog = Dialog.of(node)) {
                    dialog.shoot("toys/absent-file");
                    assertThat(dialog.status()).contains("does not exist");
                    assertThat(dialog.saved().getNodeSettings("model").getString("file"))
                            .isEqualTo(location);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nosuch://data/sites.csv", "knime://no-such-mount-point/sites.csv"})
    void aUrlThatLeadsNowhereIsNotTakenForAPath(String location) throws Exception {
        try (Project project = Project.empty()) {
            assertThat(Project.message(reader(project, location))).startsWith("KNIME cannot find " + location);
        }
    }

    @Test
    void aRemoteFileIsDownloadedOnceAndOnlyWhenTheNodeRuns() throws Exception {
        var requests = new AtomicInteger();
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/sites.csv", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(CSV.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        try (Project project = Project.empty()) {
            String address = "http://127.0.0.1:" + server.getAddress().getPort();
            NativeNodeContainer node = reader(project, address + "/sites.csv");
            assertThat(requests).hasValue(0);
            project.run();

            assertThat(rows(node)).isEqualTo(2);
            assertThat(requests).hasValue(1);

            NativeNodeContainer lost = reader(project, address + "/lost.csv");
            project.manager().executeAllAndWaitUntilDone();
            assertThat(Project.message(lost)).contains("lost.csv cannot be downloaded");
        } finally {
            server.stop(0);
        }
    }

    private static NativeNodeContainer reader(Project project, String location) throws Exception {
        NativeNodeContainer node = project.add("load-proxies");
        Project.change(node, model -> model.addString("file", location));
        return node;
    }

    private static long rows(NativeNodeContainer node) {
        return ((BufferedDataTable) node.getOutPort(1).getPortObject()).size();
    }
}
