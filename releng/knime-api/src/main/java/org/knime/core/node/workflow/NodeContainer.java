package org.knime.core.node.workflow;

public abstract class NodeContainer {
    NodeContainer() {}

    public native WorkflowManager getParent();

    public native NodeID getID();

    public abstract NodeOutPort getOutPort(int index);

    public abstract int getNrInPorts();

    public abstract int getNrOutPorts();

    public abstract FlowObjectStack getFlowObjectStack();

    public native NodeContainerParent getDirectNCParent();
}
