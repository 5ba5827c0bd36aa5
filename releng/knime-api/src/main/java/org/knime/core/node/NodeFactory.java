package org.knime.core.node;

import org.knime.core.node.config.ConfigRO;

public abstract class NodeFactory<T extends NodeModel> {
    protected NodeFactory() {}

    public abstract T createNodeModel();

    protected abstract int getNrNodeViews();

    public abstract NodeView<T> createNodeView(int index, T model);

    protected abstract boolean hasDialog();

    protected abstract NodeDialogPane createNodeDialogPane();

    public native void init();

    public native void loadAdditionalFactorySettings(ConfigRO config) throws InvalidSettingsException;
}
