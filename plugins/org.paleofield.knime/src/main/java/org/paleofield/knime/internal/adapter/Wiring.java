package org.paleofield.knime.internal.adapter;

import java.util.Optional;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.node.workflow.WorkflowManager;

/** What is connected to a node's inputs, counted from 0 as in its declaration. */
record Wiring(NodeContainer container) {
    /** Call this where KNIME has set the node's context. Empty for a node that is in no workflow. */
    static Optional<Wiring> ofCurrentNode() {
        return Optional.ofNullable(NodeContext.getContext())
                .map(NodeContext::getNodeContainer)
                .map(Wiring::new);
    }

    boolean isConnected(int input) {
        return connection(input).isPresent();
    }

    /** Empty unless the input is connected to a node that has run. */
    Optional<PortObject> object(int input) {
        return source(input).map(NodeOutPort::getPortObject);
    }

    Optional<NodeOutPort> source(int input) {
        return connection(input).map(this::source);
    }

    Optional<CatalogueModel> model() {
        return container instanceof NativeNodeContainer node && node.getNodeModel() instanceof CatalogueModel model
                ? Optional.of(model)
                : Optional.empty();
    }

    private Optional<ConnectionContainer> connection(int input) {
        int afterFlowVariablePort = input + 1;
        return Optional.ofNullable(
                container.getParent().getIncomingConnectionFor(container.getID(), afterFlowVariablePort));
    }

    private NodeOutPort source(ConnectionContainer connection) {
        WorkflowManager parent = container.getParent();
        boolean entersMetanode = connection.getSource().equals(parent.getID());
        return entersMetanode
                ? parent.getWorkflowIncomingPort(connection.getSourcePort())
                : parent.getNodeContainer(connection.getSource()).getOutPort(connection.getSourcePort());
    }
}
