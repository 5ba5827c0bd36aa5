package org.paleofield.batch.internal.workflow;

import java.util.Map;
import org.paleofield.nodes.api.Node;

/**
 * A catalogue node at its place in a workflow.
 *
 * @param number KNIME's number for it, unique in the workflow
 * @param label the text under the node, on one line; empty if there is none
 * @param saved its settings as the file has them, not yet checked
 */
public record WorkflowNode(int number, Node node, String label, Map<String, String> saved) {
    /** How messages name it, such as: Load Proxies (#2, "Fossil pollen"). */
    public String title() {
        return title(node.name(), number, label);
    }

    static String title(String name, int number, String label) {
        return name + " (#" + number + (label.isEmpty() ? "" : ", \"" + label + "\"") + ")";
    }
}
