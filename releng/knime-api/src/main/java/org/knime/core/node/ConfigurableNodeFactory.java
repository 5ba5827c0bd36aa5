package org.knime.core.node;

import java.util.Optional;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.port.PortType;

public abstract class ConfigurableNodeFactory<T extends NodeModel> extends NodeFactory<T> {
    protected ConfigurableNodeFactory(boolean lazy) {}

    @Override
    public native T createNodeModel();

    @Override
    protected native NodeDialogPane createNodeDialogPane();

    protected abstract Optional<PortsConfigurationBuilder> createPortsConfigBuilder();

    protected abstract T createNodeModel(NodeCreationConfiguration configuration);

    protected abstract NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration);

    protected static final class PortsConfigurationBuilder {
        public PortsConfigurationBuilder() {}

        public native void addFixedInputPortGroup(String id, PortType... types);

        public native void addFixedOutputPortGroup(String id, PortType... types);

        public native void addExtendableInputPortGroupWithDefault(
                String id, PortType[] fixed, PortType[] initial, PortType... supported);

        public native void addOptionalInputPortGroupWithDefault(String id, PortType initial, PortType... supported);

        public native void addOptionalOutputPortGroupWithDefault(String id, PortType initial, PortType... supported);
    }
}
