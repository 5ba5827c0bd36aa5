package org.knime.core.node.workflow;

import org.knime.core.node.NodeModel;

public abstract class NativeNodeContainer extends SingleNodeContainer {
    private NativeNodeContainer() {}

    public native NodeModel getNodeModel();
}
