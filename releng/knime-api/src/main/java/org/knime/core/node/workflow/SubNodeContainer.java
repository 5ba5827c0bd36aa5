package org.knime.core.node.workflow;

public abstract class SubNodeContainer extends SingleNodeContainer implements NodeContainerParent {
    private SubNodeContainer() {}

    public native WorkflowManager getWorkflowManager();

    public native NodeID getVirtualInNodeID();

    public native NodeID getVirtualOutNodeID();
}
