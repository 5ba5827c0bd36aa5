package org.paleofield.knime.internal.adapter;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeView;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.port.PortType;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;

/** Makes a KNIME node of a declaration. The build generates a subclass for each, since workflows name nodes by class. */
public abstract class CatalogueFactory extends ConfigurableNodeFactory<CatalogueModel>
        implements NodeDialogFactory, NodeViewFactory<CatalogueModel> {
    private final Node node;
    private boolean isLoaded;

    protected CatalogueFactory(String id) {
        this(Catalogue.find(id).orElseThrow());
    }

    protected CatalogueFactory(Node node) {
        super(true);
        this.node = node;
        init();
    }

    /** KNIME calls this first for a node that it saved itself. */
    @Override
    public void loadAdditionalFactorySettings(ConfigRO config) {
        isLoaded = true;
    }

    /**
     * KNIME gives the same ports to a new node and to one that was saved without a word on its ports. The first release's
     * workflows have no factory settings either, so that only the caller tells their nodes from new ones.
     */
    private boolean isSaved() {
        return isLoaded
                || StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getMethodName().equals("loadCreationConfig")));
    }

    @Override
    @SuppressWarnings("NullAway") // KNIME takes null for an optional port that is not there.
    protected Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
        if (node.rows().stream().allMatch(PortRow::isFixed)
                && node.outputs().stream().noneMatch(Port::optional)) {
            return Optional.empty();
        }
        boolean saved = isSaved();
        var builder = new PortsConfigurationBuilder();
        for (PortRow<?> row : node.rows()) {
            PortType type = Ports.plainType(row.port(0));
            int count = saved ? row.whenAbsent() : row.initially();
            if (row.isFixed()) {
                // Not by the row's name, under which KNIME would save a count of none.
                builder.addFixedInputPortGroup(row.name() + " (fixed)", type);
            } else if (row.most() == 1) {
                builder.addOptionalInputPortGroupWithDefault(row.name(), count == 0 ? null : type, type);
            } else {
                builder.addExtendableInputPortGroupWithDefault(
                        row.name(),
                        new PortType[0],
                        Collections.nCopies(count, type).toArray(PortType[]::new),
                        type);
            }
        }
        for (Port<?> port : node.outputs()) {
            PortType type = Ports.plainType(port);
            if (port.optional()) {
                builder.addOptionalOutputPortGroupWithDefault(Node.rowOf(port), saved ? null : type, type);
            } else {
                builder.addFixedOutputPortGroup(Node.rowOf(port) + " (fixed)", type);
            }
        }
        return Optional.of(builder);
    }

    @Override
    protected CatalogueModel createNodeModel(NodeCreationConfiguration configuration) {
        return new CatalogueModel(withPorts(configuration));
    }

    /** One, since KNIME's modern interface opens only the first. It does not count the web view. */
    @Override
    protected int getNrNodeViews() {
        return WebInterface.IS_USABLE ? 0 : 1;
    }

    @Override
    public NodeView<CatalogueModel> createNodeView(int index, CatalogueModel model) {
        return new CatalogueView(model);
    }

    @Override
    protected boolean hasDialog() {
        return true;
    }

    @Override
    protected NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration) {
        return new CatalogueDialog(withPorts(configuration));
    }

    @Override
    public boolean hasNodeDialog() {
        return WebInterface.IS_USABLE;
    }

    @Override
    public NodeDialog createNodeDialog() {
        return WebDialog.ofCurrentNode();
    }

    @Override
    public boolean hasNodeView() {
        return WebInterface.IS_USABLE;
    }

    @Override
    public org.knime.core.webui.node.view.NodeView createNodeView(CatalogueModel model) {
        return WebView.of(model);
    }

    private Node withPorts(NodeCreationConfiguration configuration) {
        Map<String, Integer> counts = new HashMap<>();
        configuration.getPortConfig().ifPresent(ports -> {
            node.rows().forEach(row -> counts.put(row.name(), 0));
            List.of(ports.getInputPortLocation(), ports.getOutputPortLocation())
                    .forEach(side -> side.forEach((name, places) -> counts.put(name, places.length)));
        });
        return node.withPorts(counts);
    }
}
