package org.knime.core.node.workflow;

import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

public abstract class WorkflowManager extends NodeContainer {
    private WorkflowManager() {}

    public native NodeOutPort getWorkflowIncomingPort(int index);

    public native NodeContainer getNodeContainer(NodeID id);

    public native ConnectionContainer getIncomingConnectionFor(NodeID node, int port);

    public native WorkflowContextV2 getContextV2();
}
