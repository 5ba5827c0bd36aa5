package org.paleofield.batch.internal.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Settings;

/**
 * Copies a workflow's own files with other settings. The layout and the annotations stay. What an execution left is
 * dropped, or KNIME would show the old results as those of the new data.
 */
public final class WorkflowCopy {
    private static final String METADATA = "workflow-metadata.xml";
    private static final String OTHER_DATA =
            "This copy was saved with data of its own, so what is said of example data does not hold for them.";

    private WorkflowCopy() {}

    /**
     * Writes all but the data.
     *
     * @param settings by the number of the node
     * @param otherData whether the copy gets input files that the original does not hold
     */
    public static void write(
            WorkflowFolder folder, Workflow workflow, Map<Integer, Settings> settings, boolean otherData, Path to)
            throws IOException {
        Path main = folder.path().resolve(WorkflowFolder.MAIN_FILE);
        for (Config entry : Config.read(main, WorkflowFolder.MAIN_FILE)
                .child("nodes")
                .children()
                .values()) {
            String name = entry.text("node_settings_file").replace('\\', '/');
            Path file = WorkflowFolder.inside(folder.path(), name).orElseThrow();
            WorkflowNode node = workflow.node(entry.number("id"));
            node(ConfigEditor.open(file, name), node, Objects.requireNonNull(settings.get(node.number())))
                    .write(to.resolve(folder.path().relativize(file)));
        }
        // An older KNIME refuses in batch what a newer one says it made. Logins are not for handing over.
        ConfigEditor top = ConfigEditor.open(main, WorkflowFolder.MAIN_FILE)
                .put("state", "xstring", "CONFIGURED")
                .remove("created_by", "created_by_nightly")
                .empty("workflow_credentials");
        if (otherData && !folder.description().isEmpty()) {
            top.put("customDescription", "xstring", noted(folder.description()));
        }
        top.write(to.resolve(WorkflowFolder.MAIN_FILE));
        if (Files.isRegularFile(folder.path().resolve(METADATA))) {
            ConfigEditor metadata = ConfigEditor.open(folder.path().resolve(METADATA), METADATA);
            var description =
                    metadata.config().getElementsByTagNameNS("*", "description").item(0);
            if (otherData
                    && description != null
                    && !description.getTextContent().isBlank()) {
                description.setTextContent(noted(description.getTextContent()));
            }
            metadata.write(to.resolve(METADATA));
        }
    }

    private static String noted(String description) {
        return description.contains(OTHER_DATA) ? description : description + " " + OTHER_DATA;
    }

    private static ConfigEditor node(ConfigEditor file, WorkflowNode node, Settings settings) {
        file.put("state", "xstring", "CONFIGURED")
                .put("hasContent", "xboolean", "false")
                .remove("node_message", "internalObjects", "internalTables", "isInactive")
                .empty("ports", "flow_stack", "filestores")
                .child("filestores")
                .putNull("file_store_location");
        ConfigEditor model = file.child("model");
        for (Parameter<?> parameter : node.node().parameters()) {
            model.put(parameter.key(), storedType(parameter.domain()), settings.text(parameter));
        }
        return file;
    }

    private static String storedType(Domain<?> domain) {
        if (domain instanceof Domain.Flag) {
            return "xboolean";
        }
        if (domain instanceof Domain.Whole) {
            return "xint";
        }
        return domain instanceof Domain.Real ? "xdouble" : "xstring";
    }
}
