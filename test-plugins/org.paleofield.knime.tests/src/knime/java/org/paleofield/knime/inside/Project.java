package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;

/** A workflow that is open in KNIME, in a temporary folder. */
record Project(WorkflowManager manager, Path folder) implements AutoCloseable {
    static Project empty() throws IOException {
        Path folder = Files.createTempDirectory("workflow");
        var helper = new WorkflowCreationHelper(WorkflowContextV2.forTemporaryWorkflow(folder, null));
        return new Project(WorkflowManager.ROOT.createAndAddProject("Test", helper), folder);
    }

    /** Opens a copy, and fails on any warning of KNIME's loader. */
    static Project open(Path workflow) throws Exception {
        return openInPlace(copy(workflow), LoadResultEntryType.Ok);
    }

    static Project openInPlace(Path folder, LoadResultEntryType worstAllowed) throws Exception {
        var helper = new WorkflowLoadHelper(WorkflowContextV2.forTemporaryWorkflow(folder, null));
        WorkflowLoadResult result = WorkflowManager.loadProject(folder.toFile(), new ExecutionMonitor(), helper);
        assertThat(result.getType())
                .as(result.getFilteredError("", LoadResultEntryType.Warning))
                .isLessThanOrEqualTo(worstAllowed);
        return new Project(result.getWorkflowManager(), folder);
    }

    static Path copy(Path workflow) throws IOException {
        Path copy = Files.createTempDirectory("moved ").resolve(workflow.getFileName());
        try (Stream<Path> files = Files.walk(workflow)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(workflow.relativize(file)));
            }
        }
        return copy;
    }

    static NodeFactory<?> factory(Node node) throws ReflectiveOperationException {
        return Class.forName(node.factoryClass())
                .asSubclass(NodeFactory.class)
                .getConstructor()
                .newInstance();
    }

    /** Whether this KNIME shows our nodes' web dialogs and views. */
    static boolean isWeb() {
        return Toys.running(List.of(), execution -> {}).hasNodeView();
    }

    static Node declaration(NativeNodeContainer node) {
        return Catalogue.findByFactory(node.getNode().getFactory().getClass().getName())
                .orElseThrow();
    }

    static String message(NativeNodeContainer node) {
        return node.getNodeMessage().getMessage();
    }

    static NodeSettings settings(NativeNodeContainer node) throws InvalidSettingsException {
        var all = new NodeSettings("node");
        node.getParent().saveNodeSettings(node.getID(), all);
        if (!all.containsKey("model")) {
            // KNIME holds no copy of a new node's settings.
            node.getNode().saveModelSettingsTo(all.addNodeSettings("model"));
        }
        return all;
    }

    static NodeSettings model(NativeNodeContainer node) throws InvalidSettingsException {
        return settings(node).getNodeSettings("model");
    }

    static void change(NativeNodeContainer node, Consumer<NodeSettings> edit) throws InvalidSettingsException {
        NodeSettings all = settings(node);
        edit.accept(all.getNodeSettings("model"));
        node.getParent().loadNodeSettings(node.getID(), all);
    }

    /** Adds a node, and connects its first inputs to the first outputs of others. */
    NativeNodeContainer add(NodeFactory<?> factory, NativeNodeContainer... sources) {
        var node = (NativeNodeContainer) manager.getNodeContainer(manager.createAndAddNode(factory));
        for (int i = 0; i < sources.length; i++) {
            manager.addConnection(sources[i].getID(), 1, node.getID(), i + 1);
        }
        return node;
    }

    NativeNodeContainer add(String id, NativeNodeContainer... sources) throws ReflectiveOperationException {
        return add(factory(Catalogue.find(id).orElseThrow()), sources);
    }

    /** Adds Load Proxies, reading this text from the workflow's data folder. */
    NativeNodeContainer load(String csv) throws Exception {
        Path file = Files.createTempFile(Files.createDirectories(folder.resolve("data")), "table", ".csv");
        Files.writeString(file, csv);
        NativeNodeContainer reader = add("load-proxies");
        change(reader, model -> model.addString("file", "data/" + file.getFileName()));
        return reader;
    }

    List<NativeNodeContainer> nodes() {
        return manager.getNodeContainers().stream()
                .map(NativeNodeContainer.class::cast)
                .toList();
    }

    void run() {
        boolean executed = manager.executeAllAndWaitUntilDone();
        assertThat(executed)
                .as(() -> nodes().stream()
                        .map(node -> node.getNameWithID() + ": " + message(node))
                        .toList()
                        .toString())
                .isTrue();
    }

    /** Saves and closes it, moves it, and opens it again. */
    Project reopened() throws Exception {
        manager.save(folder.toFile(), new ExecutionMonitor(), true);
        close();
        return open(folder);
    }

    @Override
    public void close() {
        if (WorkflowManager.ROOT.containsNodeContainer(manager.getID())) {
            WorkflowManager.ROOT.removeProject(manager.getID());
        }
    }
}
