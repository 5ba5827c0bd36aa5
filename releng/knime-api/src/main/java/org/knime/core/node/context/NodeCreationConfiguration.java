package org.knime.core.node.context;

import java.util.Optional;
import org.knime.core.node.context.ports.PortsConfiguration;

public class NodeCreationConfiguration {
    private NodeCreationConfiguration() {}

    public native Optional<? extends PortsConfiguration> getPortConfig();
}
